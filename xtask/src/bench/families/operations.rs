//! Eliminations, intersections, products and saturations of forms with seeded one-digit coefficients.
//!
//! A name is a family, the numbers of variables and of quadrics, and a field: `projection8x5`, `union7x5-q`.
//! In `product` the forms are quintics, and in `sparse` the second number bounds the exponents.

use super::{Group, systems};
use crate::bench::Job;
use crate::bench::operation::{Operation, Verb};
use crate::bench::system::{Polynomial, System, Terms, product};
use fastrand::Rng;

pub(super) const ELIMINATION: Group = Group {
    name: "elimination",
    by_default: true,
    problems: &["projection8x5", "projection6x4-q", "union8x7", "union7x5-q", "residual10x8", "residual7x5-q"],
};

pub(super) fn job(name: &str) -> Option<Job> {
    let (stem, characteristic) = systems::split_field(name)?;
    let (stem, count) = stem.split_once('x')?;
    let (family, n) = systems::split_size(stem).filter(|&(_, n)| n >= 3)?;
    let k: usize = count.parse().ok().filter(|k| (2..=100).contains(k))?;
    let rng = &mut Rng::with_seed(n as u64);
    let system = |polynomials| System { variables: n, characteristic: characteristic.clone(), polynomials };
    let mut quadrics = |count| system((0..count).map(|_| form(rng, n, 2).into_iter().collect()).collect());
    let (ideal, verb) = match family {
        "projection" => (quadrics(k), Verb::Eliminate(vec![1, 2])),
        "union" => (quadrics(k / 2), Verb::Intersect(quadrics(k - k / 2))),
        "product" => {
            let mut quintics = || system((0..k).map(|_| form(rng, n, 5).into_iter().collect()).collect());
            (quintics(), Verb::Product(quintics()))
        }
        "sparse" if n > 3 => {
            let mut term = || (-rng.i64(1..10), [vec![1], vec![2; rng.usize(..=k)], vec![3; rng.usize(..=k)]].concat());
            let graph = (4..=n).map(|v| [(1, vec![v]), term()].into_iter().chain((v < n).then(&mut term)).collect());
            (system(graph.collect()), Verb::Eliminate(vec![1]))
        }
        "residual" => {
            let linear = [(); 3].map(|()| form(rng, n, 1));
            let members = (0..k).map(|_| linear.iter().flat_map(|l| product(l, &form(rng, n, 1))).collect());
            (system(members.collect()), Verb::Saturate(system(linear.map(Polynomial::from_iter).into())))
        }
        _ => return None,
    };
    Some(Job::Operation(Operation { ideal, verb }))
}

/// Every monomial of a degree, with a coefficient from ±1 to ±9.
pub(super) fn form(rng: &mut Rng, variables: usize, degree: usize) -> Terms {
    let extend = |m: &Vec<usize>| {
        (m.last().copied().unwrap_or(1)..=variables).map(|v| [&m[..], &[v]].concat()).collect::<Vec<_>>()
    };
    let monomials = (0..degree).fold(vec![vec![]], |monomials, _| monomials.iter().flat_map(extend).collect());
    monomials.into_iter().map(|monomial| (rng.i64(1..10) * if rng.bool() { 1 } else { -1 }, monomial)).collect()
}
