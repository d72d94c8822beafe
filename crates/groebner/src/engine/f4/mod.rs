//! Faugère's F4 (1999): all pairs of the least degree are reduced at once, as the rows of a sparse matrix.
//!
//! Only `run` sees coefficients. Monomials are packed (`packing`) and interned (`table`), polynomials are supports
//! (`store`, `blocks`), pairs are chosen in `basis`, and `symbolic` lays out the matrix for `escalier-arith` to reduce.

mod basis;
mod blocks;
mod packing;
mod run;
mod store;
mod symbolic;
mod table;

pub(crate) use basis::Degrees;

use super::Context;
use escalier_arith::Field;
use escalier_control::{Error, ErrorKind, Result};
use escalier_monomial::Step;
use escalier_poly::{Polynomial, Ring};
use packing::{MAX_BITS, Packing};
use run::Run;
use store::Store;

/// What a run is to do, whatever its field.
pub(crate) struct Plan<'a> {
    context: &'a Context,
    degrees: Degrees,
    /// Whether pairs go by sugar (Giovini et al. 1991). Where the order refines the degree, that alone is better.
    sugar: bool,
    /// The most matrix entries that the run may build.
    budget: usize,
}

impl<'a> Plan<'a> {
    fn new<F: Field>(ring: &Ring<F>, context: &'a Context) -> Self {
        let (order, degrees) = (ring.term_order(), Degrees::standard(ring.variables().len()));
        let weights = degrees.weights.iter().copied().enumerate();
        let graded = matches!(order.steps().first(), Some(Step::Weight(first)) if first.iter().copied().eq(weights));
        Self { context, degrees, sugar: !graded, budget: usize::MAX }
    }
}

/// Why a run ended early.
enum Halt {
    Error(Error),
    /// An exponent has outgrown its lane.
    Narrow,
    /// The budget is spent.
    Budget,
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Does `work` with exponents as narrow as `inputs` suggest, and starts again with wider ones if they overflow.
fn widening<F: Field, T>(
    ring: &Ring<F>,
    inputs: &[&[Polynomial<F>]],
    plan: &Plan,
    work: impl Fn(Run<F>) -> Result<T, Halt>,
) -> Result<T> {
    let (order, mut used, mut largest) = (ring.term_order(), vec![false; ring.variables().len()], 0);
    let monomials = inputs.iter().copied().flatten().flat_map(|polynomial| polynomial.monomials());
    for monomial in monomials.chain(order.places().iter().map(|place| &place.offset)) {
        for (variable, exponent) in monomial.powers() {
            (used[variable], largest) = (true, largest.max(exponent));
        }
    }
    let overflow = |what: &str| Error::new(ErrorKind::Overflow, format!("the computation needs {what}"));
    let mut bits = (u32::BITS - largest.leading_zeros() + 2).clamp(6, MAX_BITS);
    loop {
        let packing = Packing::new(order, &used, bits).ok_or_else(|| overflow("weighted degrees above 2^63"))?;
        bits = packing.bits;
        match work(Run::new(ring, plan, Store::new(packing))) {
            Ok(result) => return Ok(result),
            Err(Halt::Error(error)) => return Err(error),
            Err(Halt::Budget) => return Err(Error::new(ErrorKind::Limit, "the computation is too large")),
            Err(Halt::Narrow) if bits == MAX_BITS => return Err(overflow("an exponent above 2^31 - 1")),
            Err(Halt::Narrow) => bits = (2 * bits).min(MAX_BITS),
        }
    }
}

/// The reduced Gröbner basis, by increasing leading monomial.
pub(crate) fn reduced_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    widening(ring, &[&generators], &Plan::new(ring, context), |run| run.reduced_basis(&generators))
}

/// The normal forms of polynomials modulo a monic Gröbner basis.
pub(crate) fn normal_forms<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    widening(ring, &[basis, polynomials], &Plan::new(ring, context), |run| run.remainders(basis, polynomials))
}

/// Buchberger's criterion, with no random choice.
pub(crate) fn is_groebner_basis<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    context: &Context,
) -> Result<bool> {
    let mut elements: Vec<_> = elements.iter().filter(|f| !f.is_zero()).map(Polynomial::monic).collect();
    elements.sort_by(|f, g| {
        f.leading_monomial()
            .zip(g.leading_monomial())
            .map_or(std::cmp::Ordering::Equal, |(f, g)| ring.term_order().compare(g, f))
    });
    widening(ring, &[&elements], &Plan::new(ring, context), |run| run.pairs_vanish(&elements))
}
