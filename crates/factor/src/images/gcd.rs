//! The gcd of two polynomials from gcds in one variable.

use super::evaluate::{dense, random_point, times_monomials};
use super::plane::{Interpolation, Plane, check_area};
use super::zippel::{Problem, Window, interpolate, tower};
use crate::Terms;
use crate::shape::degrees;
use escalier_arith::{Control, Field, Result, Univariate};
use fastrand::Rng;

/// What is interpolated. The one of lower degree is cheaper, and the other is then a quotient.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    /// The gcd.
    Common,
    /// The quotient of the first operand by the gcd.
    Cofactor,
}

impl Part {
    fn of<F: Field>(self, a: &Univariate<F>, b: &Univariate<F>, control: &Control) -> Result<Univariate<F>> {
        let common = a.gcd(b, control)?;
        Ok(match self {
            Self::Common => common,
            Self::Cofactor => a.quotient(&common).monic(),
        })
    }
}

/// Lowers bounds on the degrees of the gcd. An image in one variable gives a true bound if an operand keeps its degree.
pub(crate) fn lower_bounds<F: Field>(
    field: &F,
    operands: [&Terms<F::Element>; 2],
    bounds: &mut [u32],
    rng: &mut Rng,
    control: &Control,
) -> Result<()> {
    // The variable that stays is scaled by its coordinate, which changes no degree.
    let point = random_point(field, bounds.len(), rng);
    let operands = operands.map(|f| (f, degrees(f), times_monomials(field, f.coefficients.clone(), f, 0, &point)));
    for (variable, bound) in bounds.iter_mut().enumerate().filter(|(_, bound)| **bound > 0) {
        let [(a, a_keeps), (b, b_keeps)] = operands.each_ref().map(|(f, degrees, values)| {
            let image = dense(field, f, values, variable);
            let keeps = image.degree() == Some(degrees[variable] as usize);
            (image, keeps)
        });
        if a_keeps || b_keeps {
            *bound = (*bound).min(a.gcd(&b, control)?.degree().unwrap_or(0) as u32);
        }
    }
    Ok(())
}

/// A candidate for the part, whose degrees in the variables after t are given. The leading coefficient of a in t
/// must be a single term.
pub(crate) fn gcd_part<F: Field>(
    field: &F,
    [a, b]: [Terms<F::Element>; 2],
    (part, degrees): (Part, &[u32]),
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Terms<F::Element>>> {
    let point = random_point(field, a.variables, rng);
    let towers = [a, b].map(|f| tower(field, f, &point));
    let [a, b] = towers.each_ref().map(|tower| dense(field, &tower[0], &tower[0].coefficients, 0));
    let start = [part.of(&a, &b, control)?];
    let mut solve = |problem: Problem<'_, '_, F>, rng: &mut Rng| {
        let degree = degrees[problem.variable] as usize;
        Ok(image(field, problem, (part, degree), rng, control)?.map(|plane| vec![plane]))
    };
    Ok(interpolate(field, &towers, (&point, &start), &mut solve, rng, control)?.and_then(|mut parts| parts.pop()))
}

/// The part in t and y, by dense interpolation in y (Brown 1971).
fn image<'a, F: Field>(
    field: &'a F,
    Problem { inputs, known: (first, known), windows, .. }: Problem<'_, '_, F>,
    (part, degree): (Part, usize),
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Plane<'a, F>>> {
    let (a, b, known) = (&inputs[0], &inputs[1], &known[0]);
    // The terms of a divisor are no further from its leading term, in either direction, than those of a.
    let (below, above) = (degree.min(a.leading_order()), degree.min(a.height() - 1 - a.leading_order()));
    let Window { lead, height } = windows.map_or(Window { lead: below, height: below + above + 1 }, |given| given[0]);
    check_area(height, known.coefficients().len())?;
    let mut interpolation = Interpolation::new(field, first, known.scale(&field.pow(first, lead as u64)));
    let mut patience = 2 + height / 4;
    while interpolation.plane.height() < height {
        let Some(y) = interpolation.fresh(rng).filter(|_| patience > 0) else { return Ok(None) };
        match part.of(&a.at(&y), &b.at(&y), control)? {
            value if value.degree() == known.degree() => interpolation.push(&y, &field.pow(&y, lead as u64), &value),
            _ => patience -= 1,
        }
    }
    Ok(Some(if windows.is_some() { interpolation.plane } else { interpolation.plane.stripped() }))
}
