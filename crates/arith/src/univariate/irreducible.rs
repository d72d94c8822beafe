//! Proofs of irreducibility. Over a finite field the degrees of the factors are enough, and otherwise the factors
//! themselves are found.

use super::Univariate;
use crate::{Control, DynField, Field, FieldKind, Rational, Result};

impl<F: Field> Univariate<F> {
    /// Whether the polynomial is irreducible. Either answer is proved.
    ///
    /// # Errors
    /// As for [`factors`](Self::factors).
    pub fn is_irreducible(&self, control: &Control) -> Result<bool> {
        if self.coefficients.len() <= 2 {
            Ok(!self.is_constant())
        } else if self.field.is_finite() {
            self.has_one_factor(control)
        } else {
            Ok(matches!(self.factors(control)?[..], [(_, 1)]))
        }
    }

    fn has_one_factor(&self, control: &Control) -> Result<bool> {
        Ok(self.factor_degrees(control)?.is_some_and(|degrees| degrees.len() == 1))
    }

    /// The coefficients as numbers. They must lie in the prime field.
    pub(crate) fn rational_coefficients(&self) -> Vec<Rational> {
        self.coefficients.iter().filter_map(|c| self.field.to_rational(c)).collect()
    }

    /// The image of a polynomial with integer coefficients.
    fn from_integers(field: F, integers: &[Rational]) -> Self {
        Self::new(field.clone(), integers.iter().map(|c| field.big_integer(c.numer())))
    }
}

/// Tests a polynomial of positive degree over Q or GF(p).
pub(crate) fn is_irreducible_over_prime_field(field: FieldKind, f: &[Rational]) -> Result<bool> {
    let control = &Control::new();
    match field {
        FieldKind::Rationals(field) => Univariate::new(field, f.to_vec()).is_irreducible(control),
        FieldKind::SmallPrime(field) => Univariate::from_integers(field, f).has_one_factor(control),
        other => Univariate::from_integers(DynField::from(other), f).has_one_factor(control),
    }
}
