//! Eliminations, intersections and saturations of dense forms with seeded one-digit coefficients.
//!
//! A name is a family, a size and a field, as for the square systems: `projection8`, `union6-q`.

use super::{Group, systems};
use crate::bench::Job;
use crate::bench::operation::{Operation, Verb};
use crate::bench::system::{Polynomial, System, Terms, product};
use fastrand::Rng;

pub(super) const ELIMINATION: Group = Group {
    name: "elimination",
    by_default: true,
    problems: &["projection8", "projection7-q", "union8", "union6-q", "residual10", "residual7-q"],
};

pub(super) fn job(name: &str) -> Option<Job> {
    let (family, n, characteristic) = systems::split_name(name).filter(|&(_, n, _)| n >= 4)?;
    let rng = &mut Rng::with_seed(n as u64);
    let system = |polynomials| System { variables: n, characteristic, polynomials };
    let mut quadrics = |count| system((0..count).map(|_| form(rng, n, 2).into_iter().collect()).collect());
    let (ideal, verb) = match family {
        "projection" => (quadrics(n - 3), Verb::Eliminate(vec![1, 2])),
        "union" => (quadrics(n / 2), Verb::Intersect(quadrics(n - n / 2))),
        "residual" => {
            let linear = [(); 3].map(|()| form(rng, n, 1));
            let members = (0..n - 2).map(|_| linear.iter().flat_map(|l| product(l, &form(rng, n, 1))).collect());
            (system(members.collect()), Verb::Saturate(system(linear.map(Polynomial::from_iter).into())))
        }
        _ => return None,
    };
    Some(Job::Operation(Operation { ideal, verb }))
}

/// Every monomial of a degree, with a coefficient from ±1 to ±9.
fn form(rng: &mut Rng, variables: usize, degree: usize) -> Terms {
    let extend = |m: &Vec<usize>| {
        (m.last().copied().unwrap_or(1)..=variables).map(|v| [&m[..], &[v]].concat()).collect::<Vec<_>>()
    };
    let monomials = (0..degree).fold(vec![vec![]], |monomials, _| monomials.iter().flat_map(extend).collect());
    monomials.into_iter().map(|monomial| (rng.i64(1..10) * if rng.bool() { 1 } else { -1 }, monomial)).collect()
}
