//! A polynomial in one variable as a list of terms that is only added up now and then.
//!
//! The recursion appends to one list. A call that must multiply its share remembers where that share starts.

use crate::{Control, Error, ErrorKind};
use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedMul, Signed, ToPrimitive};

/// The most terms of a numerator or of a part of it.
const MAX_TERMS: usize = 1 << 26;

/// A degree or a coefficient. Degrees are known to fit, and coefficients are checked.
pub(super) trait Number:
    Clone + Ord + Send + Sync + Signed + CheckedAdd + CheckedMul + ToPrimitive + From<i64> + Into<BigInt>
{
}

impl Number for i64 {}
impl Number for i128 {}
impl Number for BigInt {}

pub(super) enum Failure {
    /// A coefficient needs a wider type.
    Overflow,
    /// The work has turned out to be worth sharing between threads.
    Long,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Overflow => Self::new(ErrorKind::Overflow, "a coefficient is out of range"),
            Failure::Long => Self::new(ErrorKind::Limit, "the work is too long for one thread"),
            Failure::Error(error) => error,
        }
    }
}

pub(super) struct Sum<N> {
    /// Degrees and coefficients.
    pub(super) terms: Vec<(N, N)>,
    dense: Vec<N>,
}

impl<N: Number> Sum<N> {
    pub(super) fn new() -> Self {
        Self { terms: Vec::new(), dense: Vec::new() }
    }

    /// Adds up the terms from `start` on, and leaves them by increasing degree.
    pub(super) fn collect(&mut self, start: usize) -> Result<(), Failure> {
        let degrees = self.terms[start..].iter().map(|term| &term.0);
        let (Some(least), Some(most)) = (degrees.clone().min().cloned(), degrees.max().cloned()) else { return Ok(()) };
        let span = (most - least.clone()).to_usize().filter(|&span| span / 16 < self.terms.len() - start);
        if let Some(span) = span {
            self.dense.resize(span + 1, N::zero());
            for (degree, coefficient) in self.terms.drain(start..) {
                let total = &mut self.dense[(degree - least.clone()).to_usize().unwrap_or(0)];
                *total = total.checked_add(&coefficient).ok_or(Failure::Overflow)?;
            }
            let totals = (0..).zip(self.dense.drain(..)).filter(|(_, total)| !total.is_zero());
            self.terms.extend(totals.map(|(degree, total)| (least.clone() + N::from(degree), total)));
        } else {
            let mut terms = self.terms.split_off(start);
            terms.sort_by(|a, b| a.0.cmp(&b.0));
            for run in terms.chunk_by(|a, b| a.0 == b.0) {
                let total = run
                    .iter()
                    .try_fold(N::zero(), |total, term| total.checked_add(&term.1))
                    .ok_or(Failure::Overflow)?;
                self.terms.extend((!total.is_zero()).then(|| (run[0].0.clone(), total)));
            }
        }
        if self.terms.len() - start > MAX_TERMS {
            return Err(Error::new(ErrorKind::Limit, "the numerator has more than the limit of 2^26 terms").into());
        }
        Ok(())
    }

    /// Multiplies the terms from `start` on by `factor`.
    pub(super) fn multiply(&mut self, start: usize, factor: &[(N, N)], control: &Control) -> Result<(), Failure> {
        if (self.terms.len() - start) * factor.len() > 32 {
            self.collect(start)?;
        }
        let (own, mut limit) = (self.terms.split_off(start), 1 << 16);
        for (shift, scale) in factor {
            for (degree, coefficient) in &own {
                self.terms
                    .push((degree.clone() + shift.clone(), coefficient.checked_mul(scale).ok_or(Failure::Overflow)?));
            }
            self.tidy(start, &mut limit, control)?;
        }
        Ok(())
    }

    /// Adds up the terms from `start` on if they are more than `limit`, and raises that to keep the cost linear.
    #[inline]
    pub(super) fn tidy(&mut self, start: usize, limit: &mut usize, control: &Control) -> Result<(), Failure> {
        if self.terms.len() - start > *limit {
            control.check()?;
            self.collect(start)?;
            *limit = (*limit).max(2 * (self.terms.len() - start));
        }
        Ok(())
    }
}
