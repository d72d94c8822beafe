//! The roots and factors of a polynomial over a finite field, Q or a number field. The algorithms are in `finite`
//! and `integral`.

use super::{Univariate, integral};
use crate::{Control, Error, ErrorKind, Field, Result};
use escalier_control::Arrange;
use num_traits::Zero;

impl<F: Field> Univariate<F> {
    /// The distinct roots in the field, in no particular order.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] for the zero polynomial and over a field with parameters, or if `control` stops the work.
    #[inline(never)]
    pub fn roots(&self, control: &Control) -> Result<Vec<F::Element>> {
        self.check_factorable()?;
        if self.field.characteristic().is_zero() {
            let linear = self.factors(control)?.into_iter().filter(|(factor, _)| factor.len() == 2);
            return Ok(linear.map(|(factor, _)| self.field.neg(&factor.coefficients[0])).collect());
        }
        let factors = self.algorithms().linear_factors(self.monic().erased(), control)?;
        Ok(factors.iter().map(|factor| self.field.neg(&self.field.restore(factor[0].clone()))).collect())
    }

    /// The monic irreducible factors with their multiplicities, by increasing degree.
    ///
    /// ```
    /// use escalier_arith::{Control, Field, Rationals, Univariate};
    ///
    /// let f = Univariate::new(Rationals, [4, 0, 0, 0, 1].map(|n| Rationals.integer(n)));
    /// let factors: Vec<_> = f.factors(&Control::new())?.iter().map(|(factor, _)| factor.display("x")).collect();
    /// assert_eq!(factors, ["x^2-2*x+2", "x^2+2*x+2"]);
    /// # Ok::<(), escalier_arith::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`roots`](Self::roots). In characteristic zero both can fail with [`ErrorKind::Limit`] if an irreducible
    /// factor splits into about 500 or more modulo every prime.
    #[inline(never)]
    pub fn factors(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        self.check_factorable()?;
        let mut factors = match self.over_numbers() {
            Some(f) => self.restored_all(integral::factors(&f, control)?),
            None => self.finite_factors(control)?,
        };
        factors.arrange_by_key(|(factor, multiplicity)| (factor.degree(), *multiplicity));
        Ok(factors)
    }

    fn finite_factors(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        let (algorithms, mut factors) = (self.algorithms(), Vec::new());
        for (part, multiplicity) in self.squarefree_factors(control)? {
            let found = algorithms.irreducible_factors(part.erased(), control)?;
            factors.extend(found.into_iter().map(|factor| (Self::restored(&self.field, factor), multiplicity)));
        }
        Ok(factors)
    }

    fn check_factorable(&self) -> Result<()> {
        if self.is_zero() {
            return Err(Error::new(ErrorKind::Invalid, "the zero polynomial has no factorisation"));
        } else if !self.field.parameters().is_empty() {
            return Err(Error::new(ErrorKind::Invalid, "over a field with parameters, factor a `Polynomial` instead"));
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
