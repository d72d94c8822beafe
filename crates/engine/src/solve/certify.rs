//! Proof that a lifted univariate representation is right.
//!
//! Its polynomial f is squarefree and of full degree, because the image of f at the confirming prime is. Suppose that
//! each root t gives a solution at which the linear form is t. Then these solutions are distinct, and they are all the
//! solutions, since their number is the dimension of the algebra.

use crate::{Control, Field, Polynomial, Progress, Rational, Rationals, Result};
use escalier_arith::Univariate;
use num_integer::Integer;

/// Whether each root of f gives such a solution. `vectors` holds f and then the numerators.
pub(super) fn solves(
    vectors: &[Vec<Rational>],
    form: &[Rational],
    equations: &[Polynomial<Rationals>],
    control: &Control,
) -> Result<bool> {
    // With integer coefficients, products take no gcd.
    let common = Rational::from_integer(vectors.iter().flatten().fold(1.into(), |d, c| c.denom().lcm(&d)));
    let polynomial = |coefficients: &[Rational]| Univariate::new(Rationals, coefficients.to_vec());
    let scaled: Vec<_> = vectors.iter().map(|vector| polynomial(vector).scale(&common)).collect();
    let (f, numerators, denominator) = (&scaled[0], &scaled[1..], scaled[0].derivative());

    let t = &polynomial(&[Rationals.zero(), Rationals.one()]) * &denominator;
    if !numerators.iter().zip(form).fold(t, |rest, (x, c)| &rest - &x.scale(c)).remainder(f).is_zero() {
        return Ok(false);
    }
    for (done, equation) in equations.iter().enumerate() {
        control.report(Progress::new("certifying", done).waiting(equations.len() - done))?;
        let (mut value, degree) = (polynomial(&[]), equation.degree().unwrap_or(0));
        for (c, monomial) in equation.terms() {
            let powers = monomial.powers().map(|(i, exponent)| (&numerators[i], u64::from(exponent)));
            let mut term = polynomial(&[Rationals.one()]);
            for (factor, exponent) in powers.chain([(&denominator, degree - monomial.degree())]) {
                term = (0..exponent).try_fold(term, |term, _| control.check().map(|()| &term * factor))?;
            }
            value = &value + &term.scale(c);
        }
        if !value.remainder(f).is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ring;

    #[test]
    fn certification_rejects_a_wrong_numerator_or_form() {
        let equations = Ring::new(Rationals, ["x", "y"]).unwrap().parse_list("x*y - 3, y^2 - 2").unwrap();
        let numbers = |values: &[i64]| values.iter().map(|&n| Rationals.integer(n)).collect::<Vec<_>>();
        let holds = |x, form: [i64; 2]| {
            let vectors = [numbers(&[-2, 0, 1]), numbers(&[x]), numbers(&[4])];
            solves(&vectors, &numbers(&form), &equations, &Control::new()).unwrap()
        };
        assert!(holds(6, [0, 1]) && !holds(5, [0, 1]) && !holds(6, [1, 0]));
    }
}
