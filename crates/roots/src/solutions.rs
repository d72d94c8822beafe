//! The real solutions of a system over Q, from its rational univariate representation xᵢ = Nᵢ(t) / f′(t), f(t) = 0.
//!
//! The rational roots of f are divided out first, and give the rational points. No root is then left at the end of
//! an interval, so enough precision decides every sign.

use super::polynomial::{PARALLEL_DEGREE, derivative};
use super::{isolate, rational};
use crate::root::Root;
use crate::{BigInt, Control, Field, Rational, Rationals, Result};
use escalier_arith::integer::common_denominator;
use escalier_control::Arrange;
use escalier_control::parallel;
use num_traits::Signed;

/// Coordinates are known to this many bits beyond their last decimal before they are rounded.
const GUARD_BITS: u64 = 64;

/// The fraction from which a number is rounded up, in units of 2⁻⁶⁴. It is about a half, but far from every simple
/// fraction, so that no likely coordinate lies on it. The digits then depend only on the point, and not on the
/// approximation that the separating form led to.
const ROUNDING: u64 = 0x8000_9e37_79b9_7f4b;

/// The lower and the upper end of an interval for each coordinate. They are equal if the point is rational.
pub type RealBox = Vec<(Rational, Rational)>;

/// The points (N₁(t)/f′(t), …, Nₙ(t)/f′(t)) for the real roots t of a squarefree polynomial f, in disjoint boxes whose
/// sides are shorter than 10^−`digits`. Coefficients go from the constant up, and the points must be distinct.
///
/// Rational points are exact. Any other box reaches one unit of the last place to each side of a decimal
/// approximation. The list is in lexicographic order of the approximations.
///
/// # Errors
/// If the control stops the work.
pub fn real_points(
    f: &[Rational],
    numerators: &[Vec<Rational>],
    digits: u32,
    control: &Control,
) -> Result<Vec<RealBox>> {
    if f.len() < 2 {
        return Ok(Vec::new());
    }
    let common = common_denominator(f.iter().chain(numerators.iter().flatten()), control)?;
    let numerators: Vec<_> = numerators.iter().map(|numerator| multiple(numerator, &common)).collect();
    let denominator = derivative(&multiple(f, &common));
    let mut f = multiple(f, &common_denominator(f, control)?);

    let (mut exact, threads) = (Vec::new(), f.len() > PARALLEL_DEGREE);
    for t in rational::remove_roots(&mut f, control)? {
        control.check()?;
        let value = |g: &[BigInt]| Rational::from(rational::homogeneous_value(g, &t, denominator.len()));
        let inverse = value(&denominator).recip();
        exact.push(parallel::map_into(numerators.iter().collect(), threads, |g| Rationals.mul(&value(g), &inverse)));
    }
    let mut roots = isolate::roots(&f, control)?;

    let mut places = digits + 1;
    loop {
        let unit = BigInt::from(10).pow(places);
        let bits = unit.bits() + GUARD_BITS;
        let round = |x: BigInt| (((x * &unit) >> (bits - 64)) + ROUNDING) >> 64u32;
        let locate = |root: &mut Root| {
            let point = root.quotients(&numerators, &denominator, bits, control)?;
            Ok((point.into_iter().map(round).collect(), None))
        };
        let mut points: Vec<(Vec<BigInt>, Option<&Vec<Rational>>)> =
            parallel::try_map_into(roots.iter_mut().collect(), threads, locate)?;
        let centre = |point: &[Rational]| point.iter().map(|x| round((x.numer() << bits) / x.denom())).collect();
        points.extend(exact.iter().map(|point| (centre(point), Some(point))));
        points.arrange_by(|a, b| a.0.cmp(&b.0));
        if are_apart(&points, control)? {
            let unit = Rational::from(unit).recip();
            let end = |n: BigInt| Rationals.mul(&n.into(), &unit);
            let intervals = |(centre, exact): (Vec<BigInt>, Option<&Vec<Rational>>)| match exact {
                Some(point) => point.iter().map(|x| (x.clone(), x.clone())).collect(),
                None => centre.iter().map(|n| (end(n - 1), end(n + 1))).collect(),
            };
            return Ok(points.into_iter().map(intervals).collect());
        }
        places *= 2;
    }
}

/// Whether the cubes of radius 1 around sorted centres are disjoint.
fn are_apart<T>(points: &[(Vec<BigInt>, T)], control: &Control) -> Result<bool> {
    let two = BigInt::from(2);
    let near = |(x, y): (&BigInt, &BigInt)| (x - y).abs() <= two;
    for (i, (a, _)) in points.iter().enumerate() {
        control.check()?;
        let mut neighbours = points[i + 1..].iter().take_while(|(b, _)| near((&a[0], &b[0])));
        if neighbours.any(|(b, _)| a.iter().zip(b).all(near)) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn multiple(f: &[Rational], common_denominator: &BigInt) -> Vec<BigInt> {
    let threads = f.len() > PARALLEL_DEGREE;
    parallel::map_into(f.iter().collect(), threads, |c| common_denominator / c.denom() * c.numer())
}
