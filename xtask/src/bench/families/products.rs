//! Polynomials to factor.

use super::Group;
use crate::bench::Job;
use crate::bench::product::Product;
use fastrand::Rng;
use num_bigint::{BigInt, BigUint};

pub(super) const FACTOR: Group = Group {
    name: "factor",
    by_default: true,
    problems: &[
        "factor-difference420",
        "factor-swinnerton8",
        "factor-univariate600",
        "factor-univariate2000-p32003",
        "factor-bivariate40",
        "factor-bivariate60-p32003",
        "factor-dense12",
        "factor-sparse100",
        "factor-sparse150-p32003",
    ],
};

/// `factor-FAMILYn` is over Q, and `factor-FAMILYn-p7` over GF(7).
pub(super) fn job(name: &str) -> Option<Job> {
    let name = name.strip_prefix("factor-")?;
    let (name, characteristic): (_, BigUint) = match name.split_once("-p") {
        Some((name, p)) => (name, p.parse().ok()?),
        None => (name, BigUint::ZERO),
    };
    let (family, size) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let (n, rng) = (size.parse().ok().filter(|n| (1..=10_000).contains(n))?, &mut Rng::with_seed(1));
    let (variables, formula) = match family {
        "difference" => (1, format!("(x1+1)^{n}-x1^{n}")),
        "swinnerton" if n <= 10 => (1, swinnerton_dyer(n)),
        "univariate" => (1, two_factors(rng, |_| (0..=n / 2).map(|k| vec![k]).collect())),
        "bivariate" if n <= 1000 => {
            (2, two_factors(rng, |_| (0..=n / 2).flat_map(|i| (0..=n / 2 - i).map(move |j| vec![i, j])).collect()))
        }
        "dense" => (4, format!("((1+x1+x2+x3+x4)^{n}+1)*((1+x1+x2+x3+x4)^{n}+2)")),
        "sparse" => (6, two_factors(rng, |rng| (0..n).map(|_| (0..6).map(|_| rng.usize(..10)).collect()).collect())),
        _ => return None,
    };
    Some(Job::Factor(Product { variables, characteristic, formula }))
}

/// The product of two polynomials with random coefficients of two digits.
fn two_factors(rng: &mut Rng, monomials: impl Fn(&mut Rng) -> Vec<Vec<usize>>) -> String {
    let [f, g] = [(); 2].map(|()| {
        let monomials = monomials(rng);
        let term = |exponents: &Vec<usize>| {
            let powers: String = (1..).zip(exponents).map(|(i, e)| format!("*x{i}^{e}")).collect();
            format!("{}{}{powers}", if rng.bool() { '+' } else { '-' }, rng.u8(1..100))
        };
        monomials.iter().map(term).collect::<String>()
    });
    format!("({})*({})", f.trim_start_matches('+'), g.trim_start_matches('+'))
}

/// The irreducible polynomial whose roots are all sums of ±√p for the first n primes.
fn swinnerton_dyer(n: usize) -> String {
    let mut f = vec![BigInt::ZERO, BigInt::from(1)];
    for p in &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29][..n] {
        // f(x + √p) = a + b√p, and the next polynomial is a² − pb².
        let (mut a, mut b) = (vec![BigInt::ZERO; f.len()], vec![BigInt::ZERO; f.len()]);
        for c in f.iter().rev() {
            for k in (0..f.len()).rev() {
                let below = if k == 0 { (c, &BigInt::ZERO) } else { (&a[k - 1], &b[k - 1]) };
                (a[k], b[k]) = (below.0 + &b[k] * p, below.1 + &a[k]);
            }
        }
        f = vec![BigInt::ZERO; 2 * a.len() - 1];
        (0..a.len()).for_each(|i| (0..a.len()).for_each(|j| f[i + j] += &a[i] * &a[j] - &b[i] * &b[j] * p));
    }
    let terms = f.iter().enumerate().rev().filter(|(_, c)| **c != BigInt::ZERO).map(|(k, c)| format!("{c:+}*x1^{k}"));
    terms.collect::<String>().split_off(1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_second_polynomial_of_swinnerton_dyer() {
        assert_eq!(super::swinnerton_dyer(2), "1*x1^4-10*x1^2+1*x1^0");
    }
}
