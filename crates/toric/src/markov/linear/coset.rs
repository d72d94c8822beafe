//! An integer program in the coordinates in which its methods work.

use super::number::Number;
use crate::BigInt;
use std::ops::Range;

/// The points `start` plus an integer combination of `rows`. A point lists its costs, and then its variables.
///
/// The best point has nonnegative variables, the least costs in turn, and then the greatest variables in turn. Every
/// ray must make a point worse, so that there is a best one if there is any.
pub(crate) struct Coset {
    /// They stay independent without the costs.
    pub(crate) rows: Vec<Vec<BigInt>>,
    pub(crate) start: Vec<BigInt>,
    /// The number of costs, which is at least 1.
    pub(crate) costs: usize,
}

impl Coset {
    /// The places of the variables.
    pub(crate) fn variables(&self) -> Range<usize> {
        self.costs..self.start.len()
    }

    /// The point whose costs and negated variables are these.
    pub(crate) fn point(&self, estimate: &[Number]) -> Vec<BigInt> {
        estimate.iter().enumerate().map(|(j, x)| if j < self.costs { x.big() } else { -x.big() }).collect()
    }
}
