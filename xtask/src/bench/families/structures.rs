//! Ideals with many components, and systems with parameters.
//!
//! A system or an ideal of quadrics with the suffix `-primes` or `-decompose` stands for its minimal primes or its primary
//! components, and so does `adjacentMxN`. `genericNinK` is N quadrics in N variables and K parameters.

use super::{Group, operations::form, resolutions, systems};
use crate::bench::Job;
use crate::bench::structure::{Structure, Wanted};
use crate::bench::system::{Polynomial, System};
use fastrand::Rng;

pub(super) const DECOMPOSE: Group = Group {
    name: "decompose",
    by_default: true,
    problems: &[
        "adjacent3x5-q-primes",
        "cyclic6-p32003-primes",
        "permanents3x4-p32003-primes",
        "adjacent3x3-q-decompose",
        "adjacent2x7-p32003-decompose",
        "permanents3x3-q-decompose",
        "cyclic5-q-decompose",
    ],
};

pub(super) const PARAMETERS: Group = Group {
    name: "parameters",
    by_default: true,
    problems: &["generic3in2-q", "generic3in3-q", "generic4in1-q", "generic4in1-p32003"],
};

pub(super) fn job(name: &str) -> Option<Job> {
    let (stem, wanted) = match name.rsplit_once('-') {
        Some((stem, "primes")) => (stem, Wanted::MinimalPrimes),
        Some((stem, "decompose")) => (stem, Wanted::Components),
        _ => return generic(name).map(Job::Structure),
    };
    let system = adjacent(stem).or_else(|| systems::system(stem)).or_else(|| resolutions::system(stem))?;
    Some(Job::Structure(Structure { system, wanted }))
}

/// The two sizes in a name such as `adjacent3x5`.
fn sizes(stem: &str, family: &str, separator: &str) -> Option<(usize, usize)> {
    let size = |text: &str| text.parse().ok().filter(|n: &usize| (1..=30).contains(n));
    stem.strip_prefix(family)?.split_once(separator).and_then(|(m, n)| size(m).zip(size(n)))
}

/// The 2 × 2 minors in adjacent rows and columns of a generic matrix.
fn adjacent(name: &str) -> Option<System> {
    let (stem, characteristic) = systems::split_field(name)?;
    let (rows, columns) = sizes(stem, "adjacent", "x")?;
    let corners = (0..rows - 1).flat_map(|row| (1..columns).map(move |column| row * columns + column));
    let minor = |x| Polynomial::from_iter([(1, vec![x, x + columns + 1]), (-1, vec![x + 1, x + columns])]);
    Some(System { variables: rows * columns, characteristic, polynomials: corners.map(minor).collect() })
}

/// Dense quadrics, in which about a third of the coefficients also have a parameter.
fn generic(name: &str) -> Option<Structure> {
    let (stem, characteristic) = systems::split_field(name)?;
    let (n, parameters) = sizes(stem, "generic", "in")?;
    let rng = &mut Rng::with_seed(n as u64);
    let mut quadric = || {
        let mut terms = Vec::from_iter((0..=2).flat_map(|degree| form(rng, n, degree)));
        for (_, monomial) in terms.clone() {
            let parameter = (rng.u8(..3) == 0).then(|| n + rng.usize(1..=parameters));
            terms.extend(parameter.map(|parameter| (1, [monomial, vec![parameter]].concat())));
        }
        Polynomial::from_iter(terms)
    };
    let system = System { variables: n + parameters, characteristic, polynomials: (0..n).map(|_| quadric()).collect() };
    Some(Structure { system, wanted: Wanted::GenericBasis(parameters) })
}
