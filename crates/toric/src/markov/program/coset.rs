//! An integer program in the coordinates in which its methods work.

use crate::markov::recession::Vector;
use std::ops::Range;

/// The points `start` plus an integer combination of `rows`. A point lists its costs, and then its variables.
///
/// The best point has nonnegative variables, the least costs in turn, and then the greatest variables in turn. Every
/// ray must make a point worse, so that there is a best one if there is any.
pub(super) struct Coset {
    /// They stay independent without the costs.
    pub(super) rows: Vec<Vector>,
    pub(super) start: Vector,
    /// The number of costs, which is at least 1.
    pub(super) costs: usize,
}

impl Coset {
    /// The places of the variables.
    pub(super) fn variables(&self) -> Range<usize> {
        self.costs..self.start.len()
    }
}
