//! The group relaxation (Gomory 1965), tightened by one sign at a time (Wolsey 1971).
//!
//! At first only the variables that vanish at the optimum of the linear relaxation must be nonnegative. The best such
//! point is a normal form (Conti and Traverso 1991). While it has a negative variable, that one is lifted.

use crate::markov::completion::Pace;
use crate::markov::lifting::Stage;
use crate::markov::linear::Coset;
use crate::markov::recession::Vector;
use crate::width::{AtAnyWidth, Entry, Halt};
use crate::{BigInt, Control};
use num_traits::Signed;
use std::cmp::Ordering;

pub(super) struct GroupRelaxation<'a> {
    /// Its rows are short.
    pub(super) coset: &'a Coset,
    /// A triangular basis on the variables that vanish at the optimum of the linear relaxation.
    pub(super) triangle: Vec<(usize, Vector)>,
    /// Positive on the variables. They schedule the pairs.
    pub(super) weights: &'a [BigInt],
    pub(super) pace: Pace<'a>,
    pub(super) control: &'a Control,
}

impl AtAnyWidth for GroupRelaxation<'_> {
    /// The best point, if there is any.
    type Output = Option<Vector>;

    fn run<T: Entry>(&self) -> Result<Self::Output, Halt> {
        let Coset { rows, start, costs } = self.coset;
        let leading = |j| (j, if j < *costs { Ordering::Greater } else { Ordering::Less });
        let order: Vec<_> = (0..start.len()).map(leading).collect();
        let mut stage = Stage::<T>::new(rows, start.len(), &self.triangle, Some(start), self.pace, self.control)?;
        loop {
            stage.reorder(order.clone(), self.weights)?;
            let Some(point) = &stage.point else { return Ok(None) };
            let violated = self.coset.variables().filter(|&j| point[j].is_negative());
            let Some(next) = violated.min_by_key(|&j| &point[j]) else { return Ok(stage.point) };
            if !stage.lift(next)? {
                return Ok(None);
            }
        }
    }
}
