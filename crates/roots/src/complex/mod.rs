//! The complex solutions of a system over Q, from its rational univariate representation xᵢ = Nᵢ(t) / f′(t), f(t) = 0.
//!
//! `aberth` approximates the roots of f in floating point, and `enclose` proves and refines them in integers.

mod aberth;
mod dyadic;
mod enclose;
mod evaluate;
mod float;
#[cfg(test)]
mod tests;

use crate::grid::{Grid, are_apart};
use crate::polynomial::{PARALLEL_DEGREE, derivative, multiple};
use crate::{BigInt, Control, Rational, Result, rational};
use dyadic::Dyadic;
use enclose::{Equation, Root};
use escalier_arith::integer::common_denominator;
use escalier_arith::{Error, ErrorKind};
use escalier_control::{Arrange, parallel};
use evaluate::Prepared;
use num_traits::{ToPrimitive, Zero};

/// The lower and upper ends of the real part and of the imaginary part, for each coordinate.
pub type ComplexBox = Vec<[(Rational, Rational); 2]>;

/// The points (N₁(t)/f′(t), …, Nₙ(t)/f′(t)) for all roots t of a squarefree polynomial f, in disjoint boxes whose sides
/// are shorter than 10^−`digits`. Coefficients go from the constant up, and the points must be distinct.
///
/// Each point comes with the value of `multiplicities`/f′ at its root, which must be a natural number.
///
/// Rational points are exact, and so are the imaginary parts of real points. Any other side reaches one unit of the
/// last place to each side of a correctly rounded decimal. Real points come first, and both kinds are in lexicographic order.
///
/// ```
/// use escalier_arith::{Control, Field, Rational, Rationals};
///
/// // At the roots t of f = t² + 2, the quotient −4/f′(t) is t itself, and 2t/f′(t) is 1.
/// let [f, x, ones] = [&[2, 0, 1][..], &[-4], &[0, 2]].map(|g| Vec::from_iter(g.iter().map(|&c| Rationals.integer(c))));
/// let points = escalier_roots::complex_points(&f, &[x], &ones, 3, &Control::new())?;
/// let [_, imaginary] = &points[1].0[0];
/// assert_eq!(imaginary.0, Rational::new(14141.into(), 10000.into()));
/// # Ok::<(), escalier_arith::Error>(())
/// ```
///
/// # Errors
/// If a numerator does not have fewer coefficients than f, or if the control stops the work.
pub fn complex_points(
    f: &[Rational],
    numerators: &[Vec<Rational>],
    multiplicities: &[Rational],
    digits: u32,
    control: &Control,
) -> Result<Vec<(ComplexBox, usize)>> {
    if f.len() < 2 {
        return Ok(Vec::new());
    }
    let numerators = || numerators.iter().map(Vec::as_slice).chain([multiplicities]);
    if numerators().any(|g| g.len() >= f.len()) {
        return Err(Error::new(ErrorKind::Invalid, "a numerator must have a lower degree than the polynomial"));
    }
    let common = common_denominator(f.iter().chain(numerators().flatten()), control)?;
    let rationals = rational::remove_roots(&mut multiple(f, &common_denominator(f, control)?), control)?;
    let (f, numerators) = (multiple(f, &common), Vec::from_iter(numerators().map(|g| multiple(g, &common))));
    let (equation, denominator, threads) = (Equation::new(&f), derivative(&f), f.len() > PARALLEL_DEGREE);
    let prepared: Vec<_> = numerators.iter().map(|g| Prepared::new(g)).collect();
    let mut roots = equation.isolate(&f, control)?;
    let exact = parallel::try_map_into(roots.iter().collect(), threads, |root: &Root| {
        let t = rationals.iter().find(|t| root.is(t));
        control.check().map(|()| t.map(|t| rational::quotients(&numerators, &denominator, t)))
    })?;

    let (mut grid, mut size) = (Grid::new(digits + 1), 8);
    loop {
        let locate = |root: &mut Root| equation.quotients(root, &prepared, (grid.bits() as i64, size), control);
        let values = parallel::try_map_into(roots.iter_mut().collect(), threads, locate)?;
        // The error bound holds if no value at any root exceeds 2^size, which the values themselves then show.
        let largest = values.iter().flatten().map(Dyadic::size).fold(0, i64::max) + 2;
        if largest > size {
            size = largest + 8;
            continue;
        }
        // No number lies midway between two points of this grid and also between two of a finer one.
        let is_open = |z: &Dyadic| grid.try_round(&z.re).is_err() || grid.try_round(&z.im).is_err();
        if values.iter().zip(&exact).any(|(values, exact)| exact.is_none() && values.iter().any(is_open)) {
            grid = grid.finer();
            continue;
        }
        let mut points = Vec::new();
        for ((root, values), exact) in roots.iter().zip(&values).zip(&exact) {
            let Some((multiplicity, values)) = values.split_last() else { continue };
            let multiplicity = ((&multiplicity.rounded(-1).re + 1u8) >> 1u8).to_usize().unwrap_or(0);
            for sign in if root.is_real() { &[1][..] } else { &[1, -1] } {
                let parts = values.iter().flat_map(|z| [grid.round(&z.re), grid.round(&z.im) * sign]);
                points.push((Vec::<BigInt>::from_iter(parts), (root.is_real(), exact, multiplicity)));
            }
        }
        points.arrange_by(|a, b| a.0.cmp(&b.0));
        if are_apart(&points, control)? {
            points.arrange_by(|a, b| (!a.1.0, &a.0).cmp(&(!b.1.0, &b.0)));
            let boxes = points.into_iter().map(|(centre, (is_real, exact, multiplicity))| {
                let sides = |(k, z): (usize, &[BigInt])| {
                    let re = exact.as_ref().map_or_else(|| grid.interval(&z[0]), |x| (x[k].clone(), x[k].clone()));
                    [re, if is_real { (Rational::zero(), Rational::zero()) } else { grid.interval(&z[1]) }]
                };
                (centre.chunks(2).enumerate().map(sides).collect(), multiplicity)
            });
            return Ok(boxes.collect());
        }
        grid = grid.finer();
    }
}
