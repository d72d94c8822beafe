//! The way into the fast algorithms. They are compiled once, in this crate, for each type of field that has its own
//! arithmetic. A caller's polynomials are converted to that type at the start of an operation, and back at its end.

use super::arithmetic::Arithmetic;
use super::divisor::Divisor;
use super::finite::Factoring;
use super::{Univariate, rational};
use crate::{BigUint, Control, DynElement, DynField, Field, FieldKind, Result, TableField};
use std::sync::Arc;

/// A polynomial on its way between two types of field.
pub(super) type Erased = Vec<DynElement>;

impl<F: Field> Univariate<F> {
    #[inline(never)]
    pub(super) fn erased(&self) -> Erased {
        self.coefficients.iter().map(|c| self.field.erase(c.clone())).collect()
    }

    #[inline(never)]
    pub(super) fn restored(field: &F, f: Erased) -> Self {
        Self { field: field.clone(), coefficients: f.into_iter().map(|c| field.restore(c)).collect() }
    }

    /// The fast algorithms for the field of this polynomial.
    pub(super) fn algorithms(&self) -> Box<dyn Algorithms> {
        algorithms(self.field.kind())
    }
}

/// The operations of [`Arithmetic`] and [`Factoring`], for any type of field.
pub(super) trait Algorithms {
    fn product(&self, a: Erased, b: Erased) -> Erased;
    fn division(&self, a: Erased, b: Erased) -> [Erased; 2];
    fn common_divisor(&self, a: Erased, b: Erased, control: &Control) -> Result<Erased>;
    fn common_divisor_with_cofactor(&self, a: Erased, b: Erased, control: &Control) -> Result<[Erased; 2]>;
    fn evaluate(&self, f: Erased, points: Vec<DynElement>, control: &Control) -> Result<Vec<DynElement>>;
    fn residues(&self, modulus: Erased) -> Arc<dyn Residues>;
    fn linear_factors(&self, monic: Erased, control: &Control) -> Result<Vec<Erased>>;
    fn irreducible_factors(&self, squarefree: Erased, control: &Control) -> Result<Vec<Erased>>;
    fn factor_degrees(&self, squarefree: Erased, control: &Control) -> Result<Vec<usize>>;
}

/// The operations of a [`Divisor`], for any type of field.
pub(super) trait Residues: Send + Sync {
    fn remainder(&self, a: Erased) -> Erased;
    fn product(&self, a: Erased, b: Erased) -> Erased;
    fn power(&self, base: Erased, exponent: &BigUint, control: &Control) -> Result<Erased>;
    fn composition(&self, outer: Erased, inner: Erased, control: &Control) -> Result<Erased>;
}

#[inline(never)]
fn algorithms(kind: FieldKind) -> Box<dyn Algorithms> {
    // Making tables would cost more than many an operation, so they are used only if they are there.
    if let Some(field) = TableField::if_ready(&kind) {
        return Box::new(Arithmetic::of_tables(field));
    }
    match kind {
        FieldKind::SmallPrime(field) => Box::new(Arithmetic::of_prime(field, 32)),
        FieldKind::WordPrime(field) => Box::new(Arithmetic::of_prime(field, 48)),
        FieldKind::WidePrime(field) => Box::new(Arithmetic::of_prime(field, 16)),
        FieldKind::LargePrime(_) | FieldKind::Rationals(_) | FieldKind::Extension(_) | FieldKind::Functions(_) => {
            Box::new(Arithmetic::of_any(&kind.into()))
        }
    }
}

/// The product of two polynomials that are not short.
#[inline(never)]
pub(super) fn product(kind: FieldKind, a: Erased, b: Erased) -> Erased {
    let field = DynField::from(kind.clone());
    if field.is_finite() {
        return algorithms(kind).product(a, b);
    }
    let [a, b] = [a, b].map(|f| Univariate::restored(&field, f));
    let fast = if field.parameters().is_empty() { rational::product(&a, &b) } else { None };
    fast.unwrap_or_else(|| a.schoolbook_product(&b)).coefficients
}

impl<K: Field> Arithmetic<K> {
    fn own(&self, f: Erased) -> Univariate<K> {
        Univariate::restored(&self.field, f)
    }
}

impl<K: Field> Algorithms for Arithmetic<K> {
    fn product(&self, a: Erased, b: Erased) -> Erased {
        let (is_square, a) = (a == b, self.own(a));
        if is_square { self.mul(&a, &a) } else { self.mul(&a, &self.own(b)) }.erased()
    }

    fn division(&self, a: Erased, b: Erased) -> [Erased; 2] {
        let (quotient, remainder) = self.div_rem(&self.own(a), &self.own(b));
        [quotient.erased(), remainder.erased()]
    }

    fn common_divisor(&self, a: Erased, b: Erased, control: &Control) -> Result<Erased> {
        Ok(self.gcd(&self.own(a), &self.own(b), control)?.erased())
    }

    fn common_divisor_with_cofactor(&self, a: Erased, b: Erased, control: &Control) -> Result<[Erased; 2]> {
        Ok(self.gcd_with_cofactor(&self.own(a), &self.own(b), control)?.map(|f| f.erased()))
    }

    fn evaluate(&self, f: Erased, points: Vec<DynElement>, control: &Control) -> Result<Vec<DynElement>> {
        let points: Vec<_> = points.into_iter().map(|point| self.field.restore(point)).collect();
        Ok(self.values(&self.own(f), &points, control)?.into_iter().map(|value| self.field.erase(value)).collect())
    }

    fn residues(&self, modulus: Erased) -> Arc<dyn Residues> {
        Arc::new(self.divisor(&self.own(modulus)))
    }

    fn linear_factors(&self, monic: Erased, control: &Control) -> Result<Vec<Erased>> {
        Ok(Factoring::new(self, control).linear_factors(&self.own(monic))?.iter().map(Univariate::erased).collect())
    }

    fn irreducible_factors(&self, squarefree: Erased, control: &Control) -> Result<Vec<Erased>> {
        let (factoring, mut factors) = (Factoring::new(self, control), Vec::new());
        for (product, degree) in factoring.by_degree(&self.own(squarefree))? {
            factors.extend(factoring.split(product, degree)?.iter().map(Univariate::erased));
        }
        Ok(factors)
    }

    fn factor_degrees(&self, squarefree: Erased, control: &Control) -> Result<Vec<usize>> {
        let products = Factoring::new(self, control).by_degree(&self.own(squarefree))?;
        Ok(products.iter().flat_map(|(product, degree)| vec![*degree; (product.len() - 1) / degree]).collect())
    }
}

impl<K: Field> Residues for Divisor<K> {
    fn remainder(&self, a: Erased) -> Erased {
        self.reduce(self.arithmetic.own(a)).erased()
    }

    fn product(&self, a: Erased, b: Erased) -> Erased {
        self.mul(&self.arithmetic.own(a), &self.arithmetic.own(b)).erased()
    }

    fn power(&self, base: Erased, exponent: &BigUint, control: &Control) -> Result<Erased> {
        Ok(self.pow(&self.arithmetic.own(base), exponent, control)?.erased())
    }

    fn composition(&self, outer: Erased, inner: Erased, control: &Control) -> Result<Erased> {
        let table = self.substitution(&self.arithmetic.own(inner), outer.len(), control)?;
        Ok(self.compose(&self.arithmetic.own(outer), &table, control)?.erased())
    }
}
