//! Inequalities as conditions on the parameter of a rational univariate representation.

use super::univariate::{RationalUnivariate, numbers};
use crate::{Control, Error, ErrorKind, Field, Inequality, Rationals, Result};
use escalier_arith::Univariate;
use escalier_roots::SignCondition;

/// The largest degree in the parameter that an inequality may reach.
const MAX_DEGREE: u64 = 4_000_000;

/// The inequality in the parameter: for g of degree d, the polynomial f′ᵈ · g(N₁/f′, …, Nₙ/f′) over f′ᵈ. It is not
/// reduced modulo f, which would make the coefficients far longer.
pub(super) fn condition<F: Field>(
    inequality: &Inequality<F>,
    solutions: &RationalUnivariate<F>,
    control: &Control,
) -> Result<SignCondition> {
    let (g, field) = (inequality.polynomial(), &solutions.field);
    let degree = g.degree().unwrap_or(0);
    if degree.saturating_mul(solutions.distinct_solution_count() as u64) > MAX_DEGREE {
        let message = format!("the degree of an inequality times the number of solutions exceeds {MAX_DEGREE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let polynomial = |coefficients: &[F::Element]| Univariate::new(Rationals, numbers(field, coefficients));
    let slope = polynomial(solutions.minimal_polynomial()).derivative();
    let mut sum = polynomial(&[]);
    for (c, monomial) in g.terms() {
        let (mut term, mut missing) = (polynomial(std::slice::from_ref(c)), degree);
        for (x, exponent) in monomial.powers() {
            term = times_power(term, &polynomial(&solutions.numerators()[x]), exponent.into(), control)?;
            missing -= u64::from(exponent);
        }
        sum = &sum + &times_power(term, &slope, missing, control)?;
    }
    let denominator = times_power(polynomial(&[field.one()]), &slope, degree, control)?.into_coefficients();
    Ok(SignCondition { numerator: sum.into_coefficients(), denominator, signs: inequality.signs().to_vec() })
}

fn times_power(
    factor: Univariate<Rationals>,
    base: &Univariate<Rationals>,
    exponent: u64,
    control: &Control,
) -> Result<Univariate<Rationals>> {
    control.check()?;
    let factor = if exponent % 2 == 1 { &factor * base } else { factor };
    if exponent < 2 { Ok(factor) } else { times_power(factor, &(base * base), exponent / 2, control) }
}
