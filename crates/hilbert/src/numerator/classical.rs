//! The classical recursion, N(I + m) = N(I) − z^deg(m) N(I : m). It is the reference for the fast one.

use super::Terms;
use crate::{Control, Result};
use escalier_monomial::{Grading, Monomial};
use num_traits::Zero;

pub(crate) fn numerator(generators: &[Monomial], grading: &Grading, control: &Control) -> Result<Terms> {
    control.check()?;
    let Some((last, rest)) = generators.split_last() else { return Ok([(vec![0; grading.rank()], 1.into())].into()) };
    let mut colon: Vec<Monomial> = Vec::new();
    for quotient in rest.iter().map(|monomial| monomial.colon(last)) {
        if !colon.iter().any(|other| other.divides(&quotient)) {
            colon.retain(|other| !quotient.divides(other));
            colon.push(quotient);
        }
    }
    let (mut terms, shift) = (numerator(rest, grading, control)?, grading.degree(last)?);
    for (degree, coefficient) in numerator(&colon, grading, control)? {
        *terms.entry(degree.iter().zip(&shift).map(|(a, b)| a + b).collect()).or_default() -= coefficient;
    }
    terms.retain(|_, coefficient| !coefficient.is_zero());
    Ok(terms)
}
