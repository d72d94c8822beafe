//! Change of order in dimension zero, by linear algebra in the quotient (Faugère, Gianni, Lazard and Mora 1993).
//!
//! `quotient` gives coordinates and multiplication matrices. If the powers of the least variable span the quotient,
//! `krylov` finds the whole new basis from that variable's matrix. Otherwise `classical` tries monomials one by one.

pub(super) mod classical;
pub(crate) mod krylov;
pub(crate) mod quotient;
pub(crate) mod relation;
#[cfg(test)]
mod tests;

use crate::Context;
use crate::Native;
use crate::{Control, Field, Monomial, Polynomial, Result, Ring};
use escalier_control::{Arrange, Collect};
use escalier_monomial::StandardMonomials;
use quotient::Quotient;
use relation::{Relation, polynomials, positions};

/// The standard monomials of a Gröbner basis in increasing order, unless there are more than `cap`.
#[inline(never)]
pub(crate) fn staircase<F: Field>(ring: &Ring<F>, basis: &[Polynomial<F>], cap: usize) -> Option<Vec<Monomial>> {
    let leads = basis.iter().filter_map(Polynomial::leading_monomial);
    let standard = StandardMonomials::new(ring.variables().len(), positions(ring), leads);
    // The cap bounds the work.
    let mut staircase = standard.all(cap, &Control::new()).ok()?;
    staircase.arrange_by(|a, b| ring.term_order().compare(a, b));
    Some(staircase)
}

/// The reduced basis in `target` of what a reduced basis in `ring` spans. The rings differ in their orders only.
/// Random choices affect the time and never the result.
pub(crate) fn convert<F: Native>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    staircase: &[Monomial],
    target: &Ring<F>,
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    let [ring, target] = &[ring, target].map(|ring| ring.with_kernel(context.options.kernel));
    let mut quotient = Quotient::new(ring, basis, staircase, context);
    let variables = increasing_variables(target);
    match shape_basis(&mut quotient, &variables, target, &context.control)? {
        Some(basis) => Ok(basis),
        None => classical::convert(&mut quotient, &variables, target, &context.control),
    }
}

pub(super) fn increasing_variables<F: Field>(ring: &Ring<F>) -> Vec<usize> {
    let mut variables: Vec<usize> = (0..ring.variables().len()).collect();
    variables.arrange_by(|&a, &b| ring.term_order().compare(&Monomial::variable(a), &Monomial::variable(b)));
    variables
}

/// The basis f(t), xᵢ − gᵢ(t) for the least of the increasing `variables`, if it is found to have that shape.
fn shape_basis<F: Native>(
    quotient: &mut Quotient<F>,
    variables: &[usize],
    target: &Ring<F>,
    control: &Control,
) -> Result<Option<Vec<Polynomial<F>>>> {
    let (field, order, dimension) = (target.field(), target.term_order(), quotient.dimension());
    let Some((&least, others)) = variables.split_first() else { return Ok(None) };
    // Over an infinite field the terms of the sequence grow far beyond those of the result.
    if dimension == 0 || positions(target) > 1 || !field.is_finite() {
        return Ok(None);
    }
    let powers = (0..=dimension as u32).map(|e| Monomial::from_powers([(least, e)])).try_collect_vec()?;
    let others: Vec<_> = others.iter().map(|&variable| Monomial::variable(variable)).collect();
    if others.first().is_some_and(|next| order.compare(next, &powers[dimension]).is_lt()) {
        return Ok(None);
    }
    let forms = quotient.forms(&others)?;
    let Some(shape) = krylov::shape(field, quotient.multiplication(least)?, &forms, control)? else { return Ok(None) };
    let coordinates = shape.coordinates(field, None, control)?;
    let mut eliminant: Vec<_> = shape.minimal_polynomial.coefficients().iter().map(|c| field.neg(c)).collect();
    eliminant.truncate(dimension);
    let relations = [(powers[dimension].clone(), eliminant)].into_iter().chain(others.into_iter().zip(coordinates));
    let relations = relations.map(|(lead, coefficients)| Relation::new(field, lead, &coefficients)).collect();
    Ok(Some(polynomials(target, powers, relations)))
}
