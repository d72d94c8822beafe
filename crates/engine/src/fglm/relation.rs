//! The elements of the new basis, as linear relations among monomials.

use crate::{Field, Monomial, Polynomial, Ring};
use escalier_poly::MonomialTable;

/// A monomial minus a combination of standard ones, which are known by their numbers.
pub(crate) struct Relation<F: Field> {
    lead: Monomial,
    tail: Vec<u32>,
    values: Vec<F::Element>,
}

impl<F: Field> Relation<F> {
    /// From the coefficients of `lead` in terms of the first standard monomials.
    pub(crate) fn new(field: &F, lead: Monomial, coefficients: &[F::Element]) -> Self {
        let tail: Vec<_> =
            (0..coefficients.len() as u32).rev().filter(|&k| !field.is_zero(&coefficients[k as usize])).collect();
        let values = std::iter::once(field.one()).chain(tail.iter().map(|&k| field.neg(&coefficients[k as usize])));
        Self { lead, values: values.collect(), tail }
    }
}

/// The relations as polynomials, given the `standard` monomials in increasing order.
pub(crate) fn polynomials<F: Field>(
    ring: &Ring<F>,
    standard: Vec<Monomial>,
    relations: Vec<Relation<F>>,
) -> Vec<Polynomial<F>> {
    let first = standard.len() as u32;
    let table = MonomialTable::new(standard.into_iter().chain(relations.iter().map(|r| r.lead.clone())).collect());
    let polynomial = |(Relation { tail, values, .. }, lead): (Relation<F>, u32)| {
        Polynomial::from_table(ring, table.clone(), std::iter::once(lead).chain(tail).collect(), values)
    };
    relations.into_iter().zip(first..).map(polynomial).collect()
}

pub(crate) fn positions<F: Field>(ring: &Ring<F>) -> usize {
    // A ring has no places, and nor has the module of rank zero.
    if ring.shifts().is_empty() { 0 } else { ring.term_order().places().len().max(1) }
}
