//! Resultants and discriminants. The algorithms are in `escalier-factor`.

use super::factors::TermLists;
use crate::{Error, ErrorKind, Field, Polynomial, Result};

impl<F: Field> Polynomial<F> {
    /// The determinant of Sylvester's matrix of two polynomials in the variable with this index.
    ///
    /// It vanishes where the two have a common root in that variable, or where both leading coefficients vanish. It is
    /// zero if either polynomial is, and otherwise 1 if the variable occurs in neither.
    ///
    /// ```
    /// use escalier_poly::{Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["t", "x", "y"])?;
    /// let (f, g) = (ring.parse("t^2 - x")?, ring.parse("t^3 - y")?);
    /// assert_eq!(f.resultant(&g, 0)?, ring.parse("y^2 - x^3")?);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the rings differ or lack the variable, its degree is above 2²⁴, an exponent overflows, or the ring's control
    /// stops it.
    pub fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        let (ring, lists) = (self.ring(), TermLists::new(&[self, other])?);
        ring.check_variable(variable)?;
        let Ok(variable) = lists.variables.binary_search(&variable) else {
            return Ok(if self.is_zero() || other.is_zero() { ring.zero() } else { ring.one() });
        };
        let (a, b) = (lists.terms(self), lists.terms(other));
        lists.polynomial(&escalier_factor::resultant(&lists.field, &a, &b, variable, ring.control())?)
    }

    /// The discriminant in the variable with this index. For degree n and leading coefficient c, it is c²ⁿ⁻² times the
    /// squares of the differences of the roots.
    ///
    /// ```
    /// use escalier_poly::{Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "a", "b", "c"])?;
    /// assert_eq!(ring.parse("a*x^2 + b*x + c")?.discriminant(0)?, ring.parse("b^2 - 4*a*c")?);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) if the variable does not occur, or as for [`resultant`](Self::resultant).
    pub fn discriminant(&self, variable: usize) -> Result<Self> {
        let (ring, lists) = (self.ring(), TermLists::new(&[self])?);
        ring.check_variable(variable)?;
        let Ok(index) = lists.variables.binary_search(&variable) else {
            let message = format!("there is no discriminant in `{}`, which does not occur", ring.variables()[variable]);
            return Err(Error::new(ErrorKind::Invalid, message));
        };
        lists.polynomial(&escalier_factor::discriminant(&lists.field, &lists.terms(self), index, ring.control())?)
    }
}
