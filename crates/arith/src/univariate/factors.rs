//! The roots and factors of a polynomial over a finite field. The algorithms are in `finite`.

use super::Univariate;
use crate::{Control, Error, ErrorKind, Field, Result};
use escalier_control::Arrange;
use num_traits::Zero;

impl<F: Field> Univariate<F> {
    /// The distinct roots in a finite field, in no particular order.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] for the zero polynomial and in characteristic zero, or if `control` stops the work.
    pub fn roots(&self, control: &Control) -> Result<Vec<F::Element>> {
        self.check_factorable()?;
        let factors = self.algorithms().linear_factors(self.monic().erased(), control)?;
        Ok(factors.iter().map(|factor| self.field.neg(&self.field.restore(factor[0].clone()))).collect())
    }

    /// The monic irreducible factors over a finite field with their multiplicities, by increasing degree.
    ///
    /// # Errors
    /// As for [`roots`](Self::roots).
    pub fn factors(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        self.check_factorable()?;
        let (algorithms, mut factors) = (self.algorithms(), Vec::new());
        for (part, multiplicity) in self.squarefree_factors(control)? {
            let found = algorithms.irreducible_factors(part.erased(), control)?;
            factors.extend(found.into_iter().map(|factor| (Self::restored(&self.field, factor), multiplicity)));
        }
        factors.arrange_by_key(|(factor, multiplicity)| (factor.degree(), *multiplicity));
        Ok(factors)
    }

    fn check_factorable(&self) -> Result<()> {
        if self.is_zero() || self.field.characteristic().is_zero() {
            return Err(Error::new(ErrorKind::Invalid, "factoring needs a nonzero polynomial over a finite field"));
        }
        Ok(())
    }

    /// The degrees of the irreducible factors over a finite field, unless a factor is repeated.
    pub(super) fn factor_degrees(&self, control: &Control) -> Result<Option<Vec<usize>>> {
        if !self.gcd(&self.derivative(), control)?.is_constant() {
            return Ok(None);
        }
        self.algorithms().factor_degrees(self.monic().erased(), control).map(Some)
    }
}
