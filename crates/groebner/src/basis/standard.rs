//! Monomial bases of quotients. By Macaulay's theorem the monomials outside the initial ideal form one.

use crate::{Element, GroebnerBasis, Monomial, Result, Ring};
use escalier_control::Arrange;
use escalier_monomial::StandardMonomials;

/// The most monomials that are listed.
const LIMIT: usize = 4_000_000;

impl<E: Element> GroebnerBasis<E> {
    /// The monomials that no leading monomial divides, in increasing order: a basis of the quotient over the field.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Monomial, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let ideal = Ideal::parse(&ring, "x^2 - y^2, x*y")?;
    /// let basis = ideal.groebner_basis()?;
    /// assert_eq!(basis.standard_monomials()?.len(), 4);
    /// assert_eq!(basis.standard_monomials_in_degree(&[2])?, [Monomial::new([0, 2])?]);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Infinite`](crate::ErrorKind::Infinite) if the quotient has infinite dimension,
    /// [`Limit`](crate::ErrorKind::Limit) if its dimension is above 4,000,000, or if the control stops the run.
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        self.list(|standard, _| standard.all(LIMIT, &self.context.control))
    }

    /// The standard monomials of one degree, which has an entry for each row of the ring's grading. Shifts count.
    /// If the span is homogeneous, they are a basis of that degree of the quotient.
    ///
    /// # Errors
    /// [`NotPositive`](crate::ErrorKind::NotPositive) unless the grading is of positive type,
    /// [`Invalid`](crate::ErrorKind::Invalid) if the degree has the wrong length, [`Limit`](crate::ErrorKind::Limit)
    /// if there are more than 4,000,000 or the search takes 16 times as many steps, or if an exponent overflows or
    /// the control stops the run.
    pub fn standard_monomials_in_degree(&self, degree: &[i64]) -> Result<Vec<Monomial>> {
        self.list(|standard, ring| {
            standard.in_degree(ring.grading(), ring.shifts(), degree, LIMIT, &self.context.control)
        })
    }

    fn list(
        &self,
        find: impl FnOnce(&StandardMonomials, &Ring<E::Field>) -> Result<Vec<Monomial>>,
    ) -> Result<Vec<Monomial>> {
        let ring = E::flat_ring(&self.parent);
        let standard = StandardMonomials::new(ring.variables().len(), ring.shifts().len(), self.leading_monomials());
        let mut monomials = find(&standard, ring)?;
        monomials.arrange_by(|a, b| ring.term_order().compare(a, b));
        Ok(monomials)
    }
}
