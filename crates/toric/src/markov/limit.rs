//! An upper bound on a weighted degree.

use crate::BigInt;
use num_traits::{Signed, Zero};

/// Nonnegative weights of the columns, and the greatest degree that is wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Limit {
    pub(super) weights: Vec<BigInt>,
    pub(super) most: BigInt,
}

impl Limit {
    /// Whether the entries of this sign make a monomial within the limit.
    pub(super) fn admits(&self, vector: &[BigInt], positive: bool) -> bool {
        let terms = vector.iter().zip(&self.weights).filter(|(entry, _)| entry.is_positive() == positive);
        terms.map(|(entry, weight)| entry.abs() * weight).sum::<BigInt>() <= self.most
    }

    /// A limit on some of the variables that this one implies: itself if it weighs no others, and else one for their
    /// `grading`, of which a multiple lies below these weights.
    pub(super) fn on(&self, variables: &[usize], grading: &[BigInt]) -> Option<Self> {
        if self.weights.iter().enumerate().all(|(j, weight)| weight.is_zero() || variables.contains(&j)) {
            return Some(self.clone());
        }
        let pairs = grading.iter().zip(&self.weights).filter(|(degree, _)| degree.is_positive());
        let bounds = pairs.map(|(degree, weight)| weight.is_positive().then(|| degree * &self.most / weight));
        let most = bounds.collect::<Option<Vec<_>>>()?.into_iter().max()?;
        Some(Self { weights: grading.to_vec(), most })
    }
}
