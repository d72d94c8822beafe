//! From a span to its initial ideal, and from a monomial ideal back to a span.

use crate::{Element, Field, GroebnerBasis, Monomial, MonomialIdeal, Polynomial, Result, Span};

impl<E: Element> GroebnerBasis<E> {
    /// The initial ideal or submodule, which the leading monomials generate. It inherits the control.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let initial = Ideal::parse(&ring, "x^2 - y^2, x*y")?.groebner_basis()?.initial();
    /// assert_eq!(initial.display(ring.variables()).to_string(), "(x^2, x*y, y^3)");
    /// assert!(Ideal::from_monomials(&ring, &initial)?.equals(&Ideal::parse(&ring, "x^2, x*y, y^3")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    pub fn initial(&self) -> MonomialIdeal {
        let ring = E::flat_ring(&self.parent);
        let leads = self.leading_monomials().cloned().collect();
        MonomialIdeal::from_minimal(ring.variables().len(), ring.shifts().len(), leads)
            .with_control(self.context.control.clone())
    }
}

impl<E: Element> Span<E> {
    /// The span of the minimal generators of a monomial ideal or submodule.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) unless `parent` has the same number of variables and the same rank.
    pub fn from_monomials(parent: &E::Parent, monomials: &MonomialIdeal) -> Result<Self> {
        let ring = E::flat_ring(parent);
        monomials.check_shape(ring.variables().len(), ring.shifts().len())?;
        let term = |m: &Monomial| Polynomial::from_sorted(ring, vec![m.clone()], vec![ring.field().one()]);
        Self::new(parent, monomials.generators().iter().map(|m| E::from_flat(parent, term(m))))
    }
}
