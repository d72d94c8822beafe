//! Faugère's F4 (1999): all pairs of the least degree are reduced at once, as the rows of a sparse matrix.
//!
//! Monomials are packed into words (`packing`) and numbered (`table`). The *support* of a polynomial is its list of
//! monomials. Supports are kept in the `store`, where several may share one list (`blocks`). A polynomial is known by
//! its index in the store, which is called its *source* because the rows of a matrix are multiples of it.
//!
//! Pairs are chosen in `basis`, or by `signatures`. `symbolic` builds a matrix from `rows` and their `products`, and
//! `layout` numbers its columns for `escalier-linalg` to reduce. Only `run`, `finish` and `trace` see coefficients.
//! `main_loop` repeats these steps degree by degree.

mod basis;
mod blocks;
mod finish;
mod layout;
mod main_loop;
mod packing;
mod plan;
mod products;
mod rows;
mod run;
mod signatures;
mod store;
mod symbolic;
mod table;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use trace::Trace;

use crate::{Basis, Context, Request};
use escalier_control::parallel;
use escalier_control::{Error, ErrorKind, Result};
use escalier_linalg::LinearAlgebra;
use escalier_poly::{Census, Polynomial, Ring};
use packing::{MAX_BITS, Packing};
use plan::{Halt, Plan};
use run::Run;
use store::Store;

/// Does `work` with exponents as narrow as `inputs` suggest, and starts again with wider ones if they overflow.
/// Returns nothing if the budget is spent.
fn widening<F: LinearAlgebra, T>(
    ring: &Ring<F>,
    inputs: &[&[Polynomial<F>]],
    plan: &Plan,
    work: impl Fn(Run<F>) -> Result<T, Halt>,
) -> Result<Option<T>> {
    let (order, mut used, mut largest) = (ring.term_order(), vec![false; ring.variables().len()], 0);
    let monomials = Census::new(inputs.iter().copied().flatten()).monomials;
    for monomial in monomials.into_iter().chain(order.places().iter().map(|place| &place.offset)) {
        for (variable, exponent) in monomial.powers() {
            (used[variable], largest) = (true, largest.max(exponent));
        }
    }
    let overflow = |what: &str| Error::new(ErrorKind::Overflow, format!("the computation needs {what}"));
    let mut bits = (u32::BITS - largest.leading_zeros() + 2).clamp(6, MAX_BITS);
    // Monomials of a single word are much the quickest, and small exponents seldom grow past five bits.
    if largest < 4 && Packing::new(order, &used, 5).is_some_and(|packing| packing.words() == 1) {
        bits = 5;
    }
    loop {
        let packing = Packing::new(order, &used, bits).ok_or_else(|| overflow("weighted degrees above 2^63"))?;
        bits = packing.bits;
        match work(Run::new(ring, plan, Store::new(packing))) {
            Ok(result) => return Ok(Some(result)),
            Err(Halt::Error(error)) => return Err(error),
            Err(Halt::Budget) => return Ok(None),
            Err(Halt::ExponentOverflow) if bits == MAX_BITS => return Err(overflow("an exponent above 2^31 - 1")),
            Err(Halt::ExponentOverflow) => bits = (2 * bits).min(MAX_BITS),
        }
    }
}

/// As `widening`, with no budget.
fn complete<F: LinearAlgebra, T>(
    ring: &Ring<F>,
    inputs: &[&[Polynomial<F>]],
    request: &Request,
    context: &Context,
    work: impl Fn(Run<F>) -> Result<T, Halt>,
) -> Result<T> {
    let result = widening(ring, inputs, &Plan::new(ring, request, context), work)?;
    result.ok_or_else(|| Error::new(ErrorKind::Limit, "the matrices have more entries than a word can count"))
}

/// The reduced Gröbner basis of what nonzero polynomials generate.
pub(crate) fn basis<F: LinearAlgebra>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    request: &Request,
    context: &Context,
) -> Result<Basis<F>> {
    Ok(complete(ring, &[generators], request, context, |run| main_loop::basis(run, generators, false))?.0)
}

/// As [`basis()`], but gives up once the matrices have had `budget` entries.
pub(crate) fn attempt<F: LinearAlgebra>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    request: &Request,
    context: &Context,
    budget: usize,
) -> Result<Option<Basis<F>>> {
    let plan = Plan { budget, ..Plan::new(ring, request, context) };
    Ok(widening(ring, &[generators], &plan, |run| main_loop::basis(run, generators, false))?.map(|result| result.0))
}

/// As [`basis()`], with a record of the work that was useful.
pub(crate) fn learn<F: LinearAlgebra>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    request: &Request,
    context: &Context,
) -> Result<(Basis<F>, Trace)> {
    complete(ring, &[generators], request, context, |run| main_loop::basis(run, generators, true))
}

/// As [`learn`], but gives up once the matrices have had `budget` entries.
pub(crate) fn learn_within<F: LinearAlgebra>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    request: &Request,
    context: &Context,
    budget: usize,
) -> Result<Option<(Basis<F>, Trace)>> {
    let plan = Plan { budget, ..Plan::new(ring, request, context) };
    widening(ring, &[generators], &plan, |run| main_loop::basis(run, generators, true))
}

/// What is requested of the reduced basis, from any monic Gröbner basis.
pub(crate) fn interreduce<F: LinearAlgebra>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    request: &Request,
    context: &Context,
) -> Result<Basis<F>> {
    complete(ring, &[basis], request, context, |run| run.interreduce(basis))
}

/// The normal forms of polynomials modulo a monic Gröbner basis.
pub(crate) fn normal_forms<F: LinearAlgebra>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    complete(ring, &[basis, polynomials], &Request::default(), context, |run| run.remainders(basis, polynomials))
}

/// Buchberger's criterion for monic polynomials, with no random choice.
pub(crate) fn is_groebner_basis<F: LinearAlgebra>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    context: &Context,
) -> Result<bool> {
    let mut elements = elements.to_vec();
    super::sort_by_leads(ring, &mut elements);
    elements.reverse();
    complete(ring, &[&elements], &Request::default(), context, |run| run.pairs_vanish(&elements))
}
