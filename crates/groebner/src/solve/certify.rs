//! Proof that a lifted univariate representation is right.
//!
//! Its polynomial f is squarefree and of full degree, because its image at the confirming prime is. If each root t
//! gives a solution at which the linear form is t, these solutions are distinct, and there is no room for others.

use crate::{Control, Field, Polynomial, Progress, Rational, Rationals, Result};
use escalier_arith::Univariate;
use num_integer::Integer;

/// Whether that holds for f and the numerators, which follow it in `vectors`.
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
