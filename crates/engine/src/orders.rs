//! Facts about the order and the degrees of polynomials, by which the engines choose their way.

use crate::{Context, Degrees, Field, Order, Polynomial, Result, Ring};
use escalier_control::Arrange;
use escalier_monomial::{Place, Step};

/// Sorts polynomials that are not zero by increasing leading monomial.
pub fn sort_by_leads<F: Field>(ring: &Ring<F>, polynomials: &mut [Polynomial<F>]) {
    polynomials.arrange_by(|f, g| {
        let leads = f.leading_monomial().zip(g.leading_monomial());
        leads.map_or(std::cmp::Ordering::Equal, |(f, g)| ring.term_order().compare(f, g))
    });
}

/// Positive degrees in which the polynomials are homogeneous, if there are any.
#[inline(never)]
pub fn positive_degrees<F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Option<Degrees>> {
    let (variables, positions) = (ring.variables().len(), ring.term_order().places().len().max(1));
    let found = escalier_monomial::homogeneous_weights(
        variables,
        positions,
        polynomials.iter().map(Polynomial::monomials),
        &context.control,
    )?;
    Ok(found.map(|(weights, shifts)| Degrees { weights, shifts }))
}

/// As [`positive_degrees`], but the weights that the order compares first are preferred, and found without a search.
pub(crate) fn leading_degrees<F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Option<Degrees>> {
    if let Some(Step::Weight(row)) = ring.term_order().steps().first()
        && row.len() == ring.variables().len()
        && row.iter().zip(0..).all(|(&(variable, weight), place)| variable == place && weight > 0)
    {
        let degrees = Degrees { weights: row.iter().map(|entry| entry.1).collect(), ..Degrees::total(ring) };
        let is_form =
            |f: &Polynomial<F>| f.monomials().map(|m| degrees.of(m)).min().is_none_or(|d| d == degrees.top(f));
        if polynomials.iter().all(is_form) {
            return Ok(Some(degrees));
        }
    }
    positive_degrees(ring, polynomials, context)
}

/// Whether a term of greater total degree is always the greater.
pub fn refines_degree<F: Field>(ring: &Ring<F>) -> bool {
    let (order, variables) = (ring.term_order(), ring.variables().len());
    let by_degree = match order.steps().first() {
        Some(Step::Weight(weights)) => weights.len() == variables && weights.iter().all(|w| w.1 == weights[0].1),
        _ => variables <= 1,
    };
    by_degree && order.places().windows(2).all(|pair| pair[0].class == pair[1].class)
}

/// The same ring or module in grevlex, term over position.
pub(crate) fn grevlex<F: Field>(ring: &Ring<F>) -> Result<Ring<F>> {
    let (variables, places) = (ring.variables().len(), ring.term_order().places());
    let ranks = (0..places.len() as u32).rev();
    let places = places.iter().zip(ranks).map(|(place, rank)| Place { class: 0, offset: place.offset.clone(), rank });
    Ok(Ring::internal(ring.field().clone(), variables, Order::grevlex().on(variables)?.with_places(places.collect())))
}
