//! What a span has only if it is an ideal: formulas as generators, the test for 1, and change of field.

use crate::{Field, Formula, Ideal, Monomial, Polynomial, Result, Ring};
use escalier_control::Collect;

impl<F: Field> Ideal<F> {
    /// The ideal of some [`Formula`]s, or of anything that makes one: polynomials, references to them, and the results
    /// of their operators.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// let [x, y, z] = &ring.symbols()?;
    /// let roots = Ideal::generated_by(&ring, [x + y + z, x * y + y * z + z * x, x * y * z - 1])?;
    /// assert!(roots.contains(&ring.expand(x.pow(3) - 1)?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// The first error among the generators, or as [`new`](Self::new).
    pub fn generated_by(ring: &Ring<F>, generators: impl IntoIterator<Item = impl Into<Formula<F>>>) -> Result<Self> {
        Self::new(ring, generators.into_iter().map(|f| ring.expand(f.into())).try_collect_vec()?)
    }

    /// Whether this is the whole ring. By the Nullstellensatz, that is when it has no zero over the algebraic closure.
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn is_unit(&self) -> Result<bool> {
        Ok(self.generators().iter().any(Polynomial::is_unit)
            || self.some_leading_monomials()?.iter().any(Monomial::is_one))
    }

    /// The ideal of the same generators over another field, each as [`Polynomial::change_field`] gives it.
    ///
    /// From Q to GF(p) the result depends on the generators, and not only on the ideal: (p·x) and (x) have different
    /// images. Two lists of generators disagree for finitely many p at most.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, PrimeField, Rationals, Ring};
    ///
    /// let ideal = Ideal::parse(&Ring::new(Rationals, ["x"])?, "x^2 + 1, x - 2")?;
    /// assert!(ideal.is_unit()?);
    /// assert!(!ideal.change_field(PrimeField::new(5)?)?.is_unit()?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Polynomial::change_field`], under the control of this ideal.
    pub fn change_field<G: Field>(&self, field: G) -> Result<Ideal<G>> {
        let target = self.parent().change_field(field)?;
        self.spanned(&target, self.parent().images_over(&target, self.generators(), self.control())?)
    }
}
