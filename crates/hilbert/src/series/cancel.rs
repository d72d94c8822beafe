//! Cancelling factors 1 − z^w. Along each line in the direction w, the quotient's coefficients are the partial sums
//! of the numerator's. So the factor divides if every line sums to zero, and the quotient's size is known beforehand.

use super::{HilbertSeries, LIMIT, within_limit};
use crate::numerator::Terms;
use crate::{BigInt, Result};
use escalier_control::Arrange;
use num_traits::Zero;
use std::cmp::Reverse;

impl HilbertSeries {
    /// The same series without the factors 1 − z^w of the denominator that divide the numerator, the greatest first.
    /// In the standard grading, that is the fraction in lowest terms.
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit) if the numerator would have more than 2²¹ terms.
    pub fn cancelled(&self) -> Result<Self> {
        let (series, refused) = self.cancel_within(LIMIT)?;
        within_limit(refused, "the cancelled numerator")?;
        Ok(series)
    }

    /// The coefficients of the cancelled numerator, from the [initial degree](Self::initial_degree) up.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless the grading is standard, and
    /// [`Limit`](crate::ErrorKind::Limit) if there are more than 2²¹.
    pub fn h_vector(&self) -> Result<Vec<BigInt>> {
        self.check_standard("the h-vector")?;
        let (Some((low, high)), Some(dimension)) = (self.extent(), self.dimension()?) else { return Ok(Vec::new()) };
        let codimension = self.grading.variable_count() - dimension;
        let length = within_limit(i128::from(high) - i128::from(low) + 1 - codimension as i128, "the h-vector")?;
        self.expand(&vec![1; codimension], low, length)
    }

    /// Cancels what leaves at most `limit` terms. Also gives the most terms that were refused, or 0.
    pub(super) fn cancel_within(&self, limit: usize) -> Result<(Self, u128)> {
        let mut columns = self.columns();
        columns.arrange_by_key(|column| (Reverse(self.height(column)), column.clone()));
        let (mut terms, mut kept, mut refused) = (self.terms.clone(), Vec::new(), 0);
        for column in columns {
            self.control.check()?;
            let runs = if kept.last() == Some(&column) { None } else { quotient(&terms, &column) };
            let size = runs.iter().flatten().map(|run| run.length).sum();
            match runs {
                Some(runs) if size <= limit as u128 => terms = runs.iter().flat_map(|run| run.terms(&column)).collect(),
                _ => {
                    refused = refused.max(size);
                    kept.push(column);
                }
            }
        }
        kept.reverse();
        Ok((self.over(&kept, terms)?, refused))
    }
}

/// Terms with one coefficient, at equal steps.
struct Run<'a> {
    start: &'a [i64],
    length: u128,
    coefficient: BigInt,
}

impl Run<'_> {
    /// Each degree lies between two of the numerator, so it fits.
    fn terms(&self, step: &[i64]) -> impl Iterator<Item = (Vec<i64>, BigInt)> {
        (0..self.length as i128).map(move |k| {
            let degree = self.start.iter().zip(step).map(|(&a, &w)| (i128::from(a) + k * i128::from(w)) as i64);
            (degree.collect(), self.coefficient.clone())
        })
    }
}

/// The quotient by 1 − z^step, if it is exact.
fn quotient<'a>(terms: &'a Terms, step: &[i64]) -> Option<Vec<Run<'a>>> {
    let pivot = step.iter().position(|&entry| entry != 0)?;
    let locate = |(degree, coefficient): (&'a Vec<i64>, &'a BigInt)| {
        let place = i128::from(degree[pivot]).div_euclid(step[pivot].into());
        let line: Vec<_> = degree.iter().zip(step).map(|(&a, &w)| i128::from(a) - place * i128::from(w)).collect();
        (line, place, degree, coefficient)
    };
    let mut points: Vec<_> = terms.iter().map(locate).collect();
    points.arrange();
    let (mut runs, mut sum) = (Vec::new(), BigInt::zero());
    for (i, (line, place, start, coefficient)) in points.iter().enumerate() {
        sum += *coefficient;
        if !sum.is_zero() {
            let next = points.get(i + 1).filter(|next| next.0 == *line)?;
            runs.push(Run { start, length: next.1.abs_diff(*place), coefficient: sum.clone() });
        }
    }
    Some(runs)
}
