//! The classical square systems, in any size and over any prime field.
//!
//! A name is a family and its number of variables, then `-q` for the rationals or `-pP` for GF(P):
//! `cyclic8`, `katsura10-q`, `reimer7-p32003`. A few primes go by name, as in `katsura11-goldilocks`.
//! With `-solve` instead, the job is to find the real solutions.

use super::Group;
use crate::bench::Job;
use crate::bench::system::{Polynomial, System};
use num_bigint::BigUint;

/// The first prime above 2^30, for names that give no field.
const DEFAULT_PRIME: u32 = 1_073_741_827;

/// The primes 2^64 − 2^32 + 1 and 2^61 − 1, and the order of the group of the curve BN254.
const NAMED_PRIMES: [(&str, &str); 3] = [
    ("goldilocks", "18446744069414584321"),
    ("mersenne61", "2305843009213693951"),
    ("bn254", "21888242871839275222246405745257275088548364400416034343698204186575808495617"),
];

pub(super) const QUICK: Group = Group {
    name: "quick",
    by_default: false,
    problems: &["cyclic6", "katsura8", "eco9", "noon6", "reimer5", "quadrics7"],
};

pub(super) const GFP: Group = Group {
    name: "gfp",
    by_default: true,
    problems: &[
        "cyclic8",
        "katsura12-p2147483647",
        "katsura12-p32003",
        "eco13",
        "noon9",
        "reimer7-p32003",
        "quadrics11-p2147483647",
    ],
};

pub(super) const QQ: Group = Group {
    name: "qq",
    by_default: true,
    problems: &["katsura10-q", "cyclic7-q", "eco11-q", "noon8-q", "quadrics7-q"],
};

pub(super) const LARGE: Group = Group { name: "large", by_default: false, problems: &["cyclic9", "katsura13"] };

pub(super) const SOLVE: Group = Group {
    name: "solve",
    by_default: true,
    problems: &["katsura9-solve", "eco10-solve", "noon5-solve", "cyclic6-solve"],
};

pub(super) fn job(name: &str) -> Option<Job> {
    match name.strip_suffix("-solve") {
        Some(stem) => system(&format!("{stem}-q")).map(Job::Solve),
        None => system(name).map(Job::Basis),
    }
}

/// What comes before the field, and the characteristic.
pub(super) fn split_field(name: &str) -> Option<(&str, BigUint)> {
    match name.split_once('-') {
        None => Some((name, DEFAULT_PRIME.into())),
        Some((stem, "q")) => Some((stem, BigUint::ZERO)),
        Some((stem, field)) => {
            let named = NAMED_PRIMES.iter().find(|(name, _)| *name == field).map(|(_, digits)| *digits);
            let prime: BigUint = named.or(field.strip_prefix('p'))?.parse().ok()?;
            (prime.bits() > 1).then_some((stem, prime))
        }
    }
}

/// The family and the number of variables.
pub(super) fn split_size(stem: &str) -> Option<(&str, usize)> {
    let (family, size) = stem.split_at(stem.find(|c: char| c.is_ascii_digit())?);
    Some((family, size.parse().ok().filter(|n| (2..=100).contains(n))?))
}

pub(super) fn system(name: &str) -> Option<System> {
    let (stem, characteristic) = split_field(name)?;
    let (family, variables) = split_size(stem)?;
    let equation = match family {
        "cyclic" => cyclic,
        "katsura" => katsura,
        "eco" => eco,
        "noon" => noon,
        "reimer" => reimer,
        "quadrics" => quadric,
        _ => return None,
    };
    let polynomials = (1..=variables).map(|k| equation(variables, k)).collect();
    Some(System { variables, characteristic, polynomials })
}

// Each function below gives equation k, from 1 to n, of the system in n variables.

/// The sum of the products of k cyclically consecutive variables; the product of all is 1.
fn cyclic(n: usize, k: usize) -> Polynomial {
    if k == n {
        return Polynomial::from_iter([(1, (1..=n).collect()), (-1, vec![])]);
    }
    (0..n).map(|start| (1, (start..start + k).map(|i| i % n + 1).collect())).collect()
}

/// With u(i) = u(-i) = x(i+1), and zero beyond: the sum of all u(i) is 1, and that of u(i) u(m-i) is u(m).
fn katsura(n: usize, k: usize) -> Polynomial {
    let u = |i: isize| Some(i.unsigned_abs() + 1).filter(|&variable| variable <= n);
    let indices = -(n as isize)..n as isize;
    if k == 1 {
        return indices.filter_map(|i| Some((1, vec![u(i)?]))).chain([(-1, vec![])]).collect();
    }
    let m = k as isize - 2;
    indices.filter_map(|i| Some((1, vec![u(i)?, u(m - i)?]))).chain([(-1, vec![k - 1])]).collect()
}

/// (x(k) + the sum of x(i) x(i+k) for i + k < n) x(n) = k, and the variables before x(n) sum to -1.
fn eco(n: usize, k: usize) -> Polynomial {
    if k == n {
        return (1..n).map(|i| (1, vec![i])).chain([(1, vec![])]).collect();
    }
    (1..n - k).map(|i| (1, vec![i, i + k, n])).chain([(1, vec![k, n]), (-(k as i64), vec![])]).collect()
}

/// x(k) (the sum of the other squares - 1.1) + 1, times 10.
fn noon(n: usize, k: usize) -> Polynomial {
    (1..=n).filter(|&i| i != k).map(|i| (10, vec![k, i, i])).chain([(-11, vec![k]), (10, vec![])]).collect()
}

/// The alternating sum of the (k+1)-th powers is 1/2.
fn reimer(n: usize, k: usize) -> Polynomial {
    (1..=n).map(|i| (if i % 2 == 1 { 2 } else { -2 }, vec![i; k + 1])).chain([(-1, vec![])]).collect()
}

/// A dense quadric with coefficients of 16 bits, the same on every run.
fn quadric(n: usize, k: usize) -> Polynomial {
    let mut random = fastrand::Rng::with_seed((n * n + k) as u64);
    // Index 0 stands for the constant 1.
    let monomials = (0..=n).flat_map(|i| (i..=n).map(move |j| [i, j].into_iter().filter(|&v| v > 0).collect()));
    monomials.map(|monomial| (random.i16(..).into(), monomial)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_members_match_their_definitions() {
        for (name, expected) in [
            ("cyclic3", "x1+x2+x3, x1*x2+x1*x3+x2*x3, x1*x2*x3-1"),
            ("katsura3", "x1+2*x2+2*x3-1, x1^2+2*x2^2+2*x3^2-x1, 2*x1*x2+2*x2*x3-x2"),
            ("eco3", "x1*x2*x3+x1*x3-1, x2*x3-2, x1+x2+1"),
            ("noon2", "10*x1*x2^2-11*x1+10, 10*x1^2*x2-11*x2+10"),
            ("reimer2", "2*x1^2-2*x2^2-1, 2*x1^3-2*x2^3-1"),
        ] {
            assert_eq!(system(name).unwrap().generators().replace('\n', " "), expected);
        }
    }

    #[test]
    fn the_name_gives_the_field() {
        let characteristics = ["eco4", "eco4-q", "eco4-p7", "eco4-goldilocks", "eco4-mersenne61"]
            .map(|name| system(name).unwrap().characteristic);
        assert_eq!(
            characteristics,
            [DEFAULT_PRIME.into(), 0, 7, u64::MAX - (1 << 32) + 2, (1 << 61) - 1].map(BigUint::from)
        );
    }
}
