//! Long products in which many products of terms share each monomial. `escalier-factor` adds them in an array, and
//! over Q on integers of one or two words where it can.

use super::factors::TermLists;
use crate::{Field, Monomial, Polynomial, Result};

/// With fewer products of terms than this, the conversions cost more than they save.
const FEW_PRODUCTS: f64 = 16384.0;

/// The products of terms for each possible monomial, from which on a product counts as dense.
const CROWDED: f64 = 8.0;

/// The product, if it is long and dense, and lies in a ring of polynomials.
pub(super) fn product<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Option<Result<Polynomial<F>>> {
    let (products, monomials) = (a.len() as f64 * b.len() as f64, || a.monomials().chain(b.monomials()));
    if products < FEW_PRODUCTS || monomials().any(|monomial| monomial.position() > 0) {
        return None;
    }
    let lists = TermLists::new(&[a, b]).ok().filter(|lists| lists.variables.len() <= 32)?;
    let degree_in =
        |f: &Polynomial<F>, v| f64::from(f.monomials().map(|m: &Monomial| m.exponent(v)).max().unwrap_or(0));
    let in_box: f64 = lists.variables.iter().map(|&v| degree_in(a, v) + degree_in(b, v) + 1.0).product();
    let degree = a.degree()? as f64 + b.degree()? as f64;
    let in_simplex: f64 = (1..=lists.variables.len()).map(|k| (degree + k as f64) / k as f64).product();
    (CROWDED * in_box.min(in_simplex) <= products).then(|| {
        lists.polynomial(&escalier_factor::mul(&lists.field, &lists.terms(a), &lists.terms(b), a.ring().control())?)
    })
}
