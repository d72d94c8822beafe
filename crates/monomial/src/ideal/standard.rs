//! The monomials outside a monomial ideal.

use super::{MonomialIdeal, canonical};
use crate::{Grading, Monomial, Result, StandardMonomials};

impl MonomialIdeal {
    /// The monomials outside it, which are a basis of the quotient, sorted as [`generators`](Self::generators) are.
    ///
    /// # Errors
    /// [`Infinite`](crate::ErrorKind::Infinite), [`Limit`](crate::ErrorKind::Limit), or if the control stops the run.
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        self.outside(|standard| standard.all(Self::LIMIT, &self.control))
    }

    /// The monomials outside it that have this degree. The basis vectors of a free module have degree 0.
    ///
    /// # Errors
    /// [`NotPositive`](crate::ErrorKind::NotPositive) unless the grading is of positive type,
    /// [`Invalid`](crate::ErrorKind::Invalid) if it or the degree has the wrong size,
    /// [`Limit`](crate::ErrorKind::Limit), or if an exponent overflows or the control stops the run.
    pub fn standard_monomials_in_degree(&self, grading: &Grading, degree: &[i64]) -> Result<Vec<Monomial>> {
        let shifts = vec![vec![0; grading.rank()]; self.rank];
        self.outside(|standard| standard.in_degree(grading, &shifts, degree, Self::LIMIT, &self.control))
    }

    fn outside(&self, find: impl FnOnce(StandardMonomials) -> Result<Vec<Monomial>>) -> Result<Vec<Monomial>> {
        let mut monomials = find(StandardMonomials::new(self.variables, self.rank, self.generators()))?;
        monomials.sort_unstable_by(canonical);
        Ok(monomials)
    }
}
