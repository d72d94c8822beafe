//! The algorithms for one type of field, offered to the same field in another type.

use crate::request::{Basis, Engine, Request};
use crate::solve::{Algebra, Representation, Solver, Vectors};
use crate::{Context, Field, Locus, Polynomial, Result, Ring};
use escalier_control::parallel;

/// The least number of terms for each thread.
const GRAIN: usize = 1 << 14;

/// An engine or a solver, and its field.
pub(crate) struct Converted<K, Inner: ?Sized> {
    pub(crate) field: K,
    pub(crate) inner: Box<Inner>,
}

#[inline(never)]
pub(crate) fn polynomials<F: Field, G: Field>(polynomials: Vec<Polynomial<F>>, ring: &Ring<G>) -> Vec<Polynomial<G>> {
    let threads = parallel::pays(polynomials.iter().map(Polynomial::len).sum(), GRAIN);
    parallel::map_into(polynomials, threads, |f| f.into_field_type(ring))
}

pub(crate) fn vector<F: Field, G: Field>(vector: Vec<F::Element>, from: &F, to: &G) -> Vec<G::Element> {
    vector.into_iter().map(|a| to.restore(from.erase(a))).collect()
}

pub(crate) fn vectors<F: Field, G: Field>(vectors: Vectors<F>, from: &F, to: &G) -> Vectors<G> {
    vectors.into_iter().map(|entries| vector(entries, from, to)).collect()
}

fn algebra<F: Field, G: Field>(algebra: Algebra<F>, field: &G) -> Algebra<G> {
    let Algebra { ring, basis, staircase, context } = algebra;
    let ring = ring.over(field.with_kernel(context.options.kernel));
    Algebra { basis: polynomials(basis, &ring), ring, staircase, context }
}

impl<F: Field, K: Field> Engine<F> for Converted<K, dyn Engine<K>> {
    fn basis(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<F>> {
        let own = ring.over(self.field.clone());
        let Basis { elements, minimal } =
            self.inner.basis(&own, &polynomials(generators.into(), &own), request, context)?;
        Ok(Basis { elements: polynomials(elements, ring), minimal })
    }

    fn normal_forms(
        &self,
        ring: &Ring<F>,
        basis: &[Polynomial<F>],
        dividends: &[Polynomial<F>],
        context: &Context,
    ) -> Result<Vec<Polynomial<F>>> {
        let own = ring.over(self.field.clone());
        let [basis, dividends] = [basis, dividends].map(|list| polynomials(list.into(), &own));
        Ok(polynomials(self.inner.normal_forms(&own, &basis, &dividends, context)?, ring))
    }

    fn is_basis(&self, ring: &Ring<F>, elements: &[Polynomial<F>], context: &Context) -> Result<bool> {
        let own = ring.over(self.field.clone());
        self.inner.is_basis(&own, &polynomials(elements.into(), &own), context)
    }
}

impl<F: Field, K: Field> Solver<F> for Converted<K, dyn Solver<K>> {
    fn reduced(&self, given: Algebra<F>) -> Result<Algebra<F>> {
        let field = given.ring.field().clone();
        Ok(algebra(self.inner.reduced(algebra(given, &self.field))?, &field))
    }

    fn minimal_polynomial(&self, given: Algebra<F>, form: &[F::Element]) -> Result<Vec<F::Element>> {
        let (field, own) = (&given.ring.field().clone(), &self.field);
        Ok(vector(self.inner.minimal_polynomial(algebra(given, own), &vector(form.to_vec(), field, own))?, own, field))
    }

    fn representation(&self, given: Algebra<F>, equations: &[Polynomial<F>]) -> Result<Representation<F>> {
        let (field, own) = (&given.ring.field().clone(), &self.field);
        // The equations may belong to a ring with another order.
        let equations: Vec<_> =
            equations.iter().map(|f| f.clone().into_field_type(&f.ring().over(own.clone()))).collect();
        let found = self.inner.representation(algebra(given, own), &equations)?;
        Ok(Representation {
            minimal_polynomial: vector(found.minimal_polynomial, own, field),
            numerators: vectors(found.numerators, own, field),
            form: vector(found.form, own, field),
            count: found.count,
        })
    }

    fn points(&self, given: Algebra<F>) -> Result<Vectors<F>> {
        let field = given.ring.field().clone();
        Ok(vectors(self.inner.points(algebra(given, &self.field))?, &self.field, &field))
    }

    fn vanishing_ideal(&self, locus: &Locus<F>, context: &Context) -> Result<Vec<Polynomial<F>>> {
        let ring = locus.ring.over(self.field.with_kernel(context.options.kernel));
        let points = vectors(locus.points.clone(), locus.ring.field(), ring.field());
        let basis = self.inner.vanishing_ideal(&Locus { ring, points, projective: locus.projective }, context)?;
        Ok(polynomials(basis, &locus.ring))
    }
}
