//! Monomial ideals, for Hilbert numerators.
//!
//! `knights7` and `queens8` are the edge ideals of the moves on a square board. `random10x150` has 150 generators in
//! 10 variables. `degree8in14` has random generators of degree 8 in 14 variables; `degree8in14x50` has 50 of them.

use super::Group;
use crate::bench::Job;
use crate::bench::system::{Polynomial, System};
use fastrand::Rng;
use std::collections::BTreeSet;

pub(super) const HILBERT: Group = Group {
    name: "hilbert",
    by_default: true,
    problems: &["knights7", "queens8", "random10x150", "degree100in6", "degree8in14x80"],
};

/// The greatest exponent in the family `random`.
const MAX_EXPONENT: usize = 30;

/// Each monomial is the list of its variables, with repeats.
type Monomials = BTreeSet<Vec<usize>>;

pub(super) fn job(name: &str) -> Option<Job> {
    let number = |text: &str, most: usize| text.parse().ok().filter(|n| (2..=most).contains(n));
    let (family, size) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let (size, count) = match size.split_once('x') {
        Some((size, count)) => (size, Some(number(count, 100_000)?)),
        None => (size, None),
    };
    let mut rng = Rng::with_seed(1);
    let (variables, monomials) = match (family, count) {
        ("knights", None) => board(number(size, 30).filter(|&side| side > 2)?, |across, up| across * up == 2),
        ("queens", None) => board(number(size, 30)?, |across, up| across * up == 0 || across == up),
        ("random", Some(count)) => {
            let n = number(size, 100)?;
            let mut draw = || (1..=n).flat_map(|i| vec![i; rng.usize(..=MAX_EXPONENT)]).collect();
            (n, (0..count).map(|_| draw()).collect())
        }
        ("degree", _) => {
            let (degree, n) = size.split_once("in")?;
            let (degree, n) = (number(degree, 1000)?, number(n, 100)?);
            // More variables make each generator dearer.
            let count = count.unwrap_or(if n < 10 { 2500 } else { 600 });
            (n, (0..count).map(|_| of_degree(degree, n, &mut rng)).collect())
        }
        _ => return None,
    };
    let polynomials = monomials.into_iter().map(|monomial| Polynomial::from_iter([(1, monomial)])).collect();
    Some(Job::Numerator(System { variables, characteristic: 0u32.into(), polynomials }))
}

/// A variable for each square, and a product for each two that are a move apart.
fn board(side: usize, is_move: fn(usize, usize) -> bool) -> (usize, Monomials) {
    let pairs = (0..side * side).flat_map(|b| (0..b).map(move |a| (a, b)));
    let moves = pairs.filter(|(a, b)| is_move((a % side).abs_diff(b % side), b / side - a / side));
    (side * side, moves.map(|(a, b)| vec![a + 1, b + 1]).collect())
}

/// A uniformly random monomial: a shuffle of `degree` stars and n − 1 bars.
fn of_degree(degree: usize, n: usize, rng: &mut Rng) -> Vec<usize> {
    let mut is_star: Vec<_> = (0..degree + n - 1).map(|place| place < degree).collect();
    rng.shuffle(&mut is_star);
    (0..is_star.len()).filter(|&place| is_star[place]).enumerate().map(|(stars, place)| place - stars + 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A board of side n has 4(n − 1)(n − 2) knight's moves and n(n − 1)(5n − 1)/3 queen's moves.
    #[test]
    fn boards_have_all_their_moves() {
        for (name, moves) in [("knights7", 120), ("queens8", 728)] {
            assert!(matches!(job(name), Some(Job::Numerator(system)) if system.polynomials.len() == moves));
        }
    }
}
