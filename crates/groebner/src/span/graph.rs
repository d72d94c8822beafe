//! The graph of a map of free modules, from which cofactors and kernels are read.
//!
//! For g₁, …, gₖ in F, the vectors (gᵢ | eᵢ) span all (Σ qᵢgᵢ | q) in F ⊕ Sᵏ. Let every term of F be greater than every
//! term of Sᵏ. Then the elements of the reduced basis that lead in F are the reduced basis of the span of the gᵢ, each
//! beside its cofactors, and the others are the reduced basis of the syzygies. In Sᵏ the order is the one that the gᵢ
//! induce (Schreyer), so that a cofactor weighs as much as the multiple that it stands for.
//!
//! Further vectors (h | 0) make all of this hold modulo the span of the h, which gives intersections and quotients.

use crate::engine::{self, Context, Keep};
use crate::list::same_parent;
use crate::span::graded::first_degrees;
use crate::{Element, Field, FreeModule, Monomial, Polynomial, Result, Ring, Span, Submodule, Vector};
use escalier_control::parallel;
use escalier_poly::{Census, MonomialTable, map_each};
use std::ops::Range;

/// The reduced basis of the graph of Sᵏ → F/M. Elements of F come and go as flat polynomials.
#[derive(Clone, Debug)]
pub struct Graph<F: Field> {
    target: Ring<F>,
    source: FreeModule<F>,
    sum: Ring<F>,
    /// By increasing leading monomial, so the syzygies come first.
    basis: Vec<Polynomial<F>>,
    pub(crate) context: Context,
}

impl<E: Element> Span<E> {
    /// The graph of the map that sends the basis vectors to the generators, modulo the span of `modulo`.
    #[doc(hidden)]
    pub fn graph(&self, modulo: &[E]) -> Result<Graph<E::Field>> {
        self.graph_by(modulo, |sum, rows, _| engine::reduced_basis(sum, rows, &self.context))
    }

    /// The kernel of that map, in the order that the generators induce. Its generators are its reduced basis, or for
    /// homogeneous input and a `limit` the part up to that degree.
    #[doc(hidden)]
    pub fn kernel_modulo(&self, modulo: &[E], limit: Option<i64>) -> Result<Submodule<E::Field>> {
        let graph = self.graph_by(modulo, |sum, rows, keep| match limit {
            Some(limit) => {
                engine::truncated_basis(sum, rows, first_degrees(sum)?, limit.into(), Some(keep), &self.context)
            }
            None => engine::reduced_part(sum, rows, keep, &self.context),
        })?;
        let kernel = graph.split(&graph.basis).into_iter().map(|parts| parts.1);
        Ok(Submodule::new(&graph.source, kernel)?.with_control(self.control().clone()).with_options(self.options()))
    }

    /// The graph with the part of its basis that `find` gives. That is told which leading monomials are of syzygies.
    fn graph_by(
        &self,
        modulo: &[E],
        find: impl FnOnce(&Ring<E::Field>, &[Polynomial<E::Field>], Keep) -> Result<Vec<Polynomial<E::Field>>>,
    ) -> Result<Graph<E::Field>> {
        modulo.iter().try_for_each(|element| same_parent::<E>(self.parent(), element.parent()))?;
        let (target, source) = (E::free_module(self.parent()), FreeModule::schreyer(self.parent(), self.generators())?);
        let (sum, boundary) = (Vector::flat_ring(&target.above(&source)?).clone(), target.rank() as u32);
        let unit = |k: usize| (k < source.rank()).then_some(boundary + k as u32);
        let rows = map_each(self.generators().iter().chain(modulo).map(E::flat), |k, f| embed(&sum, f, unit(k)));
        let basis = find(&sum, &rows, &|lead| lead.position() >= boundary)?;
        Ok(Graph { target: E::flat_ring(self.parent()).clone(), source, sum, basis, context: self.context.clone() })
    }
}

impl<F: Field> Graph<F> {
    /// Sᵏ, with the degrees and the order that the generators induce.
    pub fn source(&self) -> &FreeModule<F> {
        &self.source
    }

    /// The reduced basis of the image plus M, each element with a preimage.
    pub fn image(&self) -> impl Iterator<Item = (Polynomial<F>, Vector<F>)> {
        self.split(&self.basis[self.syzygies()..]).into_iter()
    }

    /// For each f, its normal form r and the q with f = r + Σ qᵢgᵢ modulo M that is reduced modulo the kernel.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn divide(&self, elements: &[Polynomial<F>]) -> Result<Vec<(Polynomial<F>, Vector<F>)>> {
        let rows: Vec<_> = elements.iter().map(|f| embed(&self.sum, f, None)).collect();
        let forms = engine::normal_forms(&self.sum, &self.basis, &rows, &self.context)?;
        Ok(self.split(&forms).into_iter().map(|(remainder, q)| (remainder, -q)).collect())
    }

    fn boundary(&self) -> u32 {
        self.target.shifts().len() as u32
    }

    /// How many elements of the basis are syzygies.
    fn syzygies(&self) -> usize {
        self.basis.partition_point(|row| row.leading_monomial().is_some_and(|lead| lead.position() >= self.boundary()))
    }

    /// The two summands of each row. All share one table of monomials.
    fn split(&self, rows: &[Polynomial<F>]) -> Vec<(Polynomial<F>, Vector<F>)> {
        let (boundary, census) = (self.boundary(), Census::new(rows));
        let lowered = |m: &Monomial| m.at(m.position().checked_sub(boundary).unwrap_or(m.position()));
        let table =
            MonomialTable::new(parallel::map(census.monomials.len(), 1 << 10, |k| lowered(census.monomials[k])));
        let places = Vec::from_iter(0..census.monomials.len() as u32);
        map_each(rows, |k, row| {
            let (ids, cut) =
                (census.look_up(k, &places), row.monomials().take_while(|m| m.position() < boundary).count());
            let part = |ring, terms: Range<usize>| {
                Polynomial::from_table(
                    ring,
                    table.clone(),
                    ids[terms.clone()].into(),
                    row.coefficients()[terms].to_vec(),
                )
            };
            let cofactors = part(Vector::flat_ring(&self.source), cut..row.len());
            (part(&self.target, 0..cut), Vector::from_flat(&self.source, cofactors))
        })
    }
}

/// (f | 0), plus the basis vector at a position of the second summand.
fn embed<F: Field>(sum: &Ring<F>, f: &Polynomial<F>, unit: Option<u32>) -> Polynomial<F> {
    let monomials = f.monomials().cloned().chain(unit.map(|position| Monomial::one().at(position)));
    let coefficients = f.coefficients().iter().cloned().chain(unit.map(|_| sum.field().one()));
    Polynomial::from_sorted(sum, monomials.collect(), coefficients.collect())
}
