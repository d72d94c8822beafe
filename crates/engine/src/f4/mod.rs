//! Faugère's F4 (1999): all pairs of the least degree are reduced at once, as the rows of a sparse matrix.
//!
//! Monomials are packed into words (`packing`) and numbered (`table`). The *support* of a polynomial is its list of
//! monomials. Supports are kept in the `store`, where several may share one list (`blocks`). A polynomial is known by
//! its index in the store, which is called its *source* because the rows of a matrix are multiples of it.
//!
//! Pairs are chosen in `basis`, or by `signatures`. `symbolic` builds a matrix from `rows` and their `products`, and
//! `layout` numbers its columns for `escalier-linalg` to reduce. `main_loop` repeats these steps of a `run` degree by
//! degree, and `finish` reduces the basis.
//!
//! None of that depends on the field. Polynomials enter and leave through `storage`, and only `coefficients` and the
//! replay of a `trace` compute with their coefficients.

mod basis;
mod blocks;
mod coefficients;
mod finish;
mod layout;
mod main_loop;
mod packing;
mod plan;
mod products;
mod rows;
mod run;
mod signatures;
mod storage;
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
use storage::Storage;

/// Does `work` with exponents as narrow as `inputs` suggest, and starts again with wider ones if they overflow.
/// Returns nothing if the budget is spent.
fn widening<F: LinearAlgebra, T>(
    ring: &Ring<F>,
    inputs: &[&[Polynomial<F>]],
    plan: &Plan,
    work: &dyn Fn(Storage<F>) -> Result<T, Halt>,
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
        match work(Storage::new(ring, plan, packing)) {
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
    work: &dyn Fn(Storage<F>) -> Result<T, Halt>,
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
    Ok(complete(ring, &[generators], request, context, &|storage| main_loop::basis(storage, generators, false))?.0)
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
    Ok(widening(ring, &[generators], &plan, &|storage| main_loop::basis(storage, generators, false))?
        .map(|result| result.0))
}

/// As [`basis()`], with a record of the work that was useful.
pub(crate) fn learn<F: LinearAlgebra>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    request: &Request,
    context: &Context,
) -> Result<(Basis<F>, Trace)> {
    complete(ring, &[generators], request, context, &|storage| main_loop::basis(storage, generators, true))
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
    widening(ring, &[generators], &plan, &|storage| main_loop::basis(storage, generators, true))
}

/// What is requested of the reduced basis, from any monic Gröbner basis.
pub(crate) fn interreduce<F: LinearAlgebra>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    request: &Request,
    context: &Context,
) -> Result<Basis<F>> {
    complete(ring, &[basis], request, context, &|mut storage| {
        let sources = storage.import(basis.iter().collect())?;
        let finished = storage.run().interreduce(sources)?;
        Ok(storage.into_basis(finished)?.0)
    })
}

/// The normal forms of polynomials modulo a monic Gröbner basis.
pub(crate) fn normal_forms<F: LinearAlgebra>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    complete(ring, &[basis, polynomials], &Request::default(), context, &|mut storage| {
        // Larger elements are stored first, since their tails tend to contain those of the smaller.
        let mut basis = storage.import(basis.iter().rev().collect())?;
        basis.reverse();
        let places: Vec<_> = (0..polynomials.len()).filter(|&place| !polynomials[place].is_zero()).collect();
        let dividends = storage.import(places.iter().map(|&place| &polynomials[place]).collect())?;
        let found = storage.run().remainders(&basis, &dividends)?;
        let (places, sources): (Vec<_>, Vec<_>) =
            places.into_iter().zip(found).filter_map(|(place, source)| Some((place, source?))).unzip();
        let mut remainders = vec![ring.zero(); polynomials.len()];
        places.into_iter().zip(storage.export(&sources)?).for_each(|(place, remainder)| remainders[place] = remainder);
        Ok(remainders)
    })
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
    complete(ring, &[&elements], &Request::default(), context, &|mut storage| {
        let sources = storage.import(elements.iter().collect())?;
        storage.run().pairs_vanish(&sources)
    })
}
