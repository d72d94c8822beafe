//! Ideals of quadrics whose Betti tables are large.
//!
//! A name is a family, its sizes, and a field: `curve13`, `minors4x5-q`, `permanents3x4`, `quadrics12in9-p32003`.
//! It stands for the Betti table, or with the suffix `-resolve` for the resolution with its maps.

use super::{Group, operations::form, systems};
use crate::bench::Job;
use crate::bench::system::{Polynomial, System};
use fastrand::Rng;

pub(super) const BETTI: Group = Group {
    name: "betti",
    by_default: true,
    problems: &["curve13-p32003", "minors4x5-p32003", "permanents3x4-p32003", "quadrics12in9-p32003"],
};

pub(super) const RESOLVE: Group = Group {
    name: "resolve",
    by_default: true,
    problems: &[
        "curve12-p32003-resolve",
        "minors4x5-p32003-resolve",
        "permanents3x4-p32003-resolve",
        "quadrics8in6-p32003-resolve",
        "quadrics6in5-q-resolve",
    ],
};

pub(super) fn job(name: &str) -> Option<Job> {
    match name.strip_suffix("-resolve") {
        Some(stem) => system(stem).map(Job::Resolution),
        None => system(name).map(Job::Betti),
    }
}

pub(super) fn system(name: &str) -> Option<System> {
    let (stem, characteristic) = systems::split_field(name)?;
    let at = stem.find(|c: char| c.is_ascii_digit())?;
    let size = |text: &str| text.parse().ok().filter(|n: &usize| (2..=30).contains(n));
    let two = |separator: &str| stem[at..].split_once(separator).and_then(|(a, b)| size(a).zip(size(b)));
    let generic = |sign| two("x").map(|(m, n)| (m * n, two_by_two(m, n, n, sign)));
    let (variables, polynomials) = match &stem[..at] {
        "curve" => size(&stem[at..]).map(|degree| (degree + 1, two_by_two(2, degree, 1, -1)))?,
        "minors" => generic(-1)?,
        "permanents" => generic(1)?,
        "quadrics" => {
            let (count, n) = two("in")?;
            let rng = &mut Rng::with_seed(n as u64);
            (n, (0..count).map(|_| form(rng, n, 2).into_iter().collect()).collect())
        }
        _ => return None,
    };
    Some(System { variables, characteristic, polynomials })
}

/// The 2 × 2 minors, or with `sign` 1 the permanents, of a matrix whose rows are runs of variables `step` apart.
fn two_by_two(rows: usize, columns: usize, step: usize, sign: i64) -> Vec<Polynomial> {
    let pairs = |n: usize| (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)));
    let x = |row: usize, column: usize| row * step + column + 1;
    let corners = pairs(rows).flat_map(|(i, j)| pairs(columns).map(move |(k, l)| (i, j, k, l)));
    let terms = corners.map(|(i, j, k, l)| [(1, vec![x(i, k), x(j, l)]), (sign, vec![x(i, l), x(j, k)])]);
    terms.map(Polynomial::from_iter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_members_match_their_definitions() {
        for (name, expected) in [
            ("curve3", "x1*x3-x2^2, x1*x4-x2*x3, x2*x4-x3^2"),
            ("minors2x2", "x1*x4-x2*x3"),
            ("permanents2x2", "x1*x4+x2*x3"),
        ] {
            let Some(Job::Betti(system)) = job(name) else { panic!("{name} is no Betti table") };
            assert_eq!(system.generators().replace('\n', " "), expected);
        }
    }
}
