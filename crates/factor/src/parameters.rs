//! Polynomials over K(a, b, …) as polynomials over K in which the parameters are the last variables.
//!
//! By Gauss's lemma, gcds and irreducible factors are the same in both rings, apart from factors in the parameters alone.

use crate::{Poly, Terms};
use escalier_arith::{DynElement, DynField, Field, RationalFunctions};

/// A field with parameters.
pub(crate) struct Parameters(RationalFunctions);

impl Parameters {
    pub(crate) fn of(field: &DynField) -> Option<Self> {
        if field.parameters().is_empty() { None } else { RationalFunctions::of_kind(&field.kind()).map(Self) }
    }

    /// The field K.
    pub(crate) fn constants(&self) -> &DynField {
        self.0.constants()
    }

    /// The common denominator of f, and its product with f.
    pub(crate) fn cleared(&self, f: &Poly) -> (DynElement, Poly) {
        let (common, parts) =
            self.0.clear_denominators(&Vec::from_iter(f.coefficients.iter().filter_map(DynElement::function)));
        let mut product = Terms::new(f.variables + common.variables);
        for ((monomial, _), part) in f.iter().zip(parts) {
            part.iter().for_each(|(exponents, c)| product.push(&[monomial, exponents].concat(), c.clone()));
        }
        (self.element(common), product)
    }

    fn element(&self, numerator: Poly) -> DynElement {
        let one = Terms::constant(numerator.variables, self.constants().one());
        self.0.erase(self.0.of_coprime(numerator, one))
    }

    /// The polynomial with the parameters back in its coefficients.
    pub(crate) fn restored(&self, f: &Poly) -> Poly {
        let own = f.variables - self.0.parameters().len();
        let mut restored = Terms::new(own);
        for alike in Vec::from_iter(f.iter()).chunk_by(|a, b| a.0[..own] == b.0[..own]) {
            let mut numerator = Terms::new(f.variables - own);
            alike.iter().for_each(|&(monomial, c)| numerator.push(&monomial[own..], c.clone()));
            restored.push(&alike[0].0[..own], self.element(numerator));
        }
        restored
    }

    /// Those of some powers that are not constant over the field with parameters.
    pub(crate) fn powers(&self, powers: &[(Poly, u32)]) -> Vec<(Poly, u32)> {
        powers
            .iter()
            .map(|(f, multiplicity)| (self.restored(f), *multiplicity))
            .filter(|power| !power.0.is_constant())
            .collect()
    }
}
