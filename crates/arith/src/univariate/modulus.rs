//! Arithmetic modulo a fixed polynomial.

use super::Univariate;
use super::native::Residues;
use crate::{BigUint, Control, Field, Result};
use std::fmt;
use std::sync::Arc;

/// A polynomial that is prepared for many divisions. Over a finite field a product modulo it then costs less than
/// two plain products. As in [`Univariate::div_rem`], the modulus zero leaves every polynomial as it is.
///
/// ```
/// use escalier_arith::{Control, Field, Modulus, PrimeField, Univariate};
///
/// let field = PrimeField::new(7)?;
/// let modulus = Modulus::new(&Univariate::new(field, [1, 0, 1].map(|n| field.integer(n))));
/// let x = Univariate::new(field, [field.zero(), field.one()]);
/// let conjugate = modulus.pow(&x, &7u8.into(), &Control::new())?;
/// assert_eq!(conjugate.display("x"), "-x");
/// assert_eq!(modulus.compose(&conjugate, &conjugate, &Control::new())?, x);
/// # Ok::<(), escalier_arith::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus<F: Field> {
    field: F,
    residues: Arc<dyn Residues>,
}

impl<F: Field> Modulus<F> {
    /// Prepares for division by `f`.
    pub fn new(f: &Univariate<F>) -> Self {
        Self { field: f.field.clone(), residues: f.algorithms().residues(f.erased()) }
    }

    /// The remainder of a polynomial of any degree.
    pub fn reduce(&self, a: &Univariate<F>) -> Univariate<F> {
        Univariate::restored(&self.field, self.residues.remainder(a.erased()))
    }

    /// The remainder of a product.
    pub fn mul(&self, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
        Univariate::restored(&self.field, self.residues.product(a.erased(), b.erased()))
    }

    /// The remainder of a power.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn pow(&self, base: &Univariate<F>, exponent: &BigUint, control: &Control) -> Result<Univariate<F>> {
        Ok(Univariate::restored(&self.field, self.residues.power(base.erased(), exponent, control)?))
    }

    /// The remainder of outer(inner).
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn compose(&self, outer: &Univariate<F>, inner: &Univariate<F>, control: &Control) -> Result<Univariate<F>> {
        Ok(Univariate::restored(&self.field, self.residues.composition(outer.erased(), inner.erased(), control)?))
    }
}

impl<F: Field> fmt::Debug for Modulus<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Modulus").field("field", &self.field).finish_non_exhaustive()
    }
}
