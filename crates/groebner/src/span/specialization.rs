//! The values of the parameters at which a generic basis stays right (Kalkbrener 1997; Kapur, Sun and Wang 2010).
//!
//! The generators, cleared of denominators, have a basis in K\[x, a\] for an order that compares the terms in x first.
//! Take its elements whose leading terms in x are minimal. Wherever their leading coefficients, which are polynomials in
//! the parameters a, do not vanish, their values are a Gröbner basis of what the values of the generators span.
//! Making that basis reduced divides by nothing else.

use crate::list::flatten;
use crate::operations::terms;
use crate::{DynField, Element, Field, Monomial, Order, Polynomial, Result, Ring, Span, engine};
use escalier_control::Arrange;

impl<E: Element> Span<E> {
    /// Irreducible polynomials in the parameters, outside whose zeros the [basis](Self::groebner_basis) specialises
    /// correctly: its value is the reduced basis of the values of the generators. The values may lie in any extension
    /// of the field of constants. The basis may also be right at some of the zeros. A field without parameters gives none.
    ///
    /// ```
    /// use escalier_groebner::{Field, Ideal, Rationals, Ring};
    ///
    /// let field = Ring::new(Rationals, ["a"])?.fraction_field()?;
    /// let lines = Ideal::parse(&Ring::new(field.clone(), ["x", "y"])?, "x + a*y, x + y")?;
    /// assert_eq!(lines.groebner_basis()?.to_string(), "(y, x)");
    /// assert_eq!(field.display(&lines.specialization_conditions()?[0]), "(a-1)");
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn specialization_conditions(&self) -> Result<Vec<<E::Field as Field>::Element>> {
        let field = E::flat_ring(self.parent()).field();
        let given = E::flat_ring(self.parent()).over(DynField::of(field));
        if field.parameters().is_empty() {
            return Ok(Vec::new());
        }
        let all = given.variables().len() + field.parameters().len();
        let ring =
            Ring::internal(given.constants(), all, Order::grevlex().on(all)?).with_control(self.control().clone());
        let generators = Vec::from_iter(flatten(self.generators()).into_iter().map(|f| f.into_field_type(&given)));
        let (mut conditions, mut factors) = (Vec::new(), Vec::<Polynomial<DynField>>::new());
        for f in &generators {
            let [denominator, _] = f.without_symbols()?;
            conditions.push(denominator);
        }
        for g in engine::polynomial_basis(&given, &generators, &self.context)? {
            let [_, leading] = given.constant(g.coefficients()[0].clone()).without_symbols()?;
            conditions.push(leading);
        }
        for condition in conditions {
            factors.extend(ring.gather(condition)?.factor()?.factors().iter().map(|factor| factor.0.clone()));
        }
        factors.arrange_by_key(|f| (f.degree(), f.len(), f.monomials().map(|m| m.exponents(all)).collect::<Vec<_>>()));
        let mut found = Vec::new();
        for f in &factors {
            let value = field.restore(given.with_symbols(terms(f))?.coefficient(&Monomial::one()));
            found.extend(Some(value).filter(|value| !found.contains(value)));
        }
        Ok(found)
    }
}
