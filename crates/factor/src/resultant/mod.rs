//! Resultants and discriminants.
//!
//! `subresultants` works over any field, and its time depends on how many terms arise. `dense` evaluates and
//! interpolates, in a time that is known beforehand. So the first may use a part of that time, and then yields.

mod dense;
mod grid;
mod lanes;
mod subresultants;
#[cfg(test)]
mod tests;

use crate::arithmetic::{derivative, exact_quotient, mul, scale};
use crate::parameters::Parameters;
use crate::{Poly, Terms};
use escalier_arith::{Control, DynElement, DynField, Error, ErrorKind, Field, Result};

/// The highest degree in the variable that is eliminated. Both methods keep a coefficient for each power.
const MAX_DEGREE: usize = 1 << 24;

/// The determinant of Sylvester's matrix of a and b as polynomials in one variable. It is zero if a or b is.
///
/// # Errors
/// [`ErrorKind::Limit`] for a degree above 2²⁴ in that variable, [`ErrorKind::Overflow`] if an exponent is out of range,
/// or if `control` stops the work.
pub fn resultant(
    field: &DynField,
    a: &Terms<DynElement>,
    b: &Terms<DynElement>,
    variable: usize,
    control: &Control,
) -> Result<Terms<DynElement>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Terms::new(a.variables));
    }
    if let Some(parameters) = Parameters::of(field) {
        // The resultant is homogeneous in the coefficients of each polynomial, of the degree of the other.
        let degree = |f: &Poly| f.iter().map(|term| u64::from(term.0[variable])).max().unwrap_or(0);
        let ((below_a, cleared_a), (below_b, cleared_b)) = (parameters.cleared(a), parameters.cleared(b));
        let found = parameters.restored(&resultant(parameters.constants(), &cleared_a, &cleared_b, variable, control)?);
        let below = field.mul(&field.pow(&below_a, degree(b)), &field.pow(&below_b, degree(a)));
        return Ok(scale(field, &found, &field.inv(&below).expect("no denominator is zero")));
    }
    let (mut a, mut b) = (coefficients(a, variable)?, coefficients(b, variable)?);
    let mut sign = field.one();
    if a.len() < b.len() {
        sign = field.integer(if a.len() % 2 == 0 && b.len() % 2 == 0 { -1 } else { 1 });
        (a, b) = (b, a);
    }
    let plan = dense::Plan::new(field, [&a, &b], control)?;
    let budget = plan.as_ref().map_or(f64::INFINITY, |plan| plan.nanoseconds() / 8.0);
    let found = match (subresultants::resultant(field, &a, &b, budget, control)?, plan) {
        (Some(found), _) => found,
        (None, plan) => plan.expect("only a plan limits the budget").resultant(field, control)?,
    };
    Ok(if field.is_one(&sign) { found } else { scale(field, &found, &sign) })
}

/// The discriminant in one variable: for degree n and leading coefficient c, it is c²ⁿ⁻² times the squares of the
/// differences of the roots.
///
/// # Errors
/// [`ErrorKind::Invalid`] if the variable does not occur, or as for [`resultant`].
pub fn discriminant(
    field: &DynField,
    f: &Terms<DynElement>,
    variable: usize,
    control: &Control,
) -> Result<Terms<DynElement>> {
    let mut parts = coefficients(f, variable)?;
    let (Some(leading), degree @ 1..) = (parts.pop(), parts.len()) else {
        return Err(Error::new(ErrorKind::Invalid, "a discriminant needs a polynomial in which the variable occurs"));
    };
    let slope = derivative(field, f, variable);
    let found = resultant(field, f, &slope, variable, control)?;
    // In positive characteristic the derivative may have a lower degree than n − 1.
    let found = match degree - coefficients(&slope, variable)?.len() {
        0 => exact_quotient(field, &found, &leading, control)?,
        _ if found.is_empty() => found,
        missing => (1..missing).try_fold(found, |found, _| mul(field, &found, &leading, control))?,
    };
    Ok(if degree % 4 < 2 { found } else { scale(field, &found, &field.integer(-1)) })
}

/// The coefficient of each power of the variable, from the 0th up.
fn coefficients(f: &Poly, variable: usize) -> Result<Vec<Poly>> {
    let length = f.iter().map(|(monomial, _)| monomial[variable] as usize + 1).max().unwrap_or(0);
    if length > MAX_DEGREE + 1 {
        let message = format!("the degree {} is above the limit of 2^24 for a resultant", length - 1);
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let (mut parts, mut rest) = (vec![Terms::new(f.variables); length], vec![0; f.variables]);
    for (monomial, c) in f.iter() {
        rest.copy_from_slice(monomial);
        let power = std::mem::take(&mut rest[variable]);
        parts[power as usize].push(&rest, c.clone());
    }
    Ok(parts)
}
