//! The real solutions of a system over Q, from its rational univariate representation xᵢ = Nᵢ(t) / f′(t), f(t) = 0.
//!
//! The rational roots of f are divided out first, and give the rational points. No root is then left at the end of
//! an interval, so enough precision decides every sign.

use super::grid::{Grid, are_apart};
use super::polynomial::{PARALLEL_DEGREE, derivative, multiple};
use super::{isolate, rational};
use crate::root::Root;
use crate::signs::{SignCondition, Test};
use crate::{BigInt, Control, Rational, Result};
use escalier_arith::integer::common_denominator;
use escalier_control::parallel;
use escalier_control::{Arrange, Collect};

/// The lower and the upper end of an interval for each coordinate. They are equal if the point is rational.
pub type RealBox = Vec<(Rational, Rational)>;

/// The points (N₁(t)/f′(t), …, Nₙ(t)/f′(t)) for the real roots t of a squarefree polynomial f, in disjoint boxes whose
/// sides are shorter than 10^−`digits`. Coefficients go from the constant up, and the points must be distinct.
///
/// Rational points are exact. Any other box reaches one unit of the last place to each side of a correctly rounded
/// decimal. The list is in lexicographic order of those decimals.
///
/// # Errors
/// If the control stops the work.
pub fn real_points(
    f: &[Rational],
    numerators: &[Vec<Rational>],
    digits: u32,
    control: &Control,
) -> Result<Vec<RealBox>> {
    real_points_where(f, numerators, &[], digits, control)
}

/// As [`real_points`], for only those roots that meet all the conditions. Each is decided exactly.
///
/// # Errors
/// If the control stops the work.
pub fn real_points_where(
    f: &[Rational],
    numerators: &[Vec<Rational>],
    conditions: &[SignCondition],
    digits: u32,
    control: &Control,
) -> Result<Vec<RealBox>> {
    if f.len() < 2 {
        return Ok(Vec::new());
    }
    let (minimal, coordinates) = (f, numerators);
    let tests = conditions.iter().map(|condition| Test::new(condition, f, control)).try_collect_vec()?;
    let common = common_denominator(f.iter().chain(numerators.iter().flatten()), control)?;
    let numerators: Vec<_> = numerators.iter().map(|numerator| multiple(numerator, &common)).collect();
    let denominator = derivative(&multiple(f, &common));
    let mut f = multiple(f, &common_denominator(f, control)?);

    let (mut exact, threads) = (Vec::new(), f.len() > PARALLEL_DEGREE);
    for t in rational::remove_roots(&mut f, control)? {
        control.check()?;
        if tests.iter().all(|test| test.holds_at_rational(&t)) {
            exact.push(rational::quotients(&numerators, &denominator, &t));
        }
    }
    let mut roots = isolate::roots(&f, control)?;
    for test in &tests {
        let keep = |mut root| test.holds_at(&mut root, control).map(|holds| holds.then_some(root));
        roots = parallel::try_map_into(roots, threads, keep)?.into_iter().flatten().collect();
    }

    let mut grid = Grid::new(digits + 1);
    loop {
        let bits = grid.bits();
        let round = |x: BigInt| grid.round(&x);
        let locate = |root: &mut Root| {
            let point = root.quotients(&numerators, &denominator, bits, control)?;
            let mut centre = Vec::new();
            for (x, numerator) in point.iter().zip(coordinates) {
                centre.push(grid.try_round(x).or_else(|upper| {
                    let condition = SignCondition::at_least(numerator, minimal, &grid.midpoint_below(&upper));
                    let is_above = Test::new(&condition, minimal, control)?.holds_at(root, control)?;
                    Result::Ok(if is_above { upper } else { upper - 1 })
                })?);
            }
            Ok((centre, None))
        };
        let mut points: Vec<(Vec<BigInt>, Option<&Vec<Rational>>)> =
            parallel::try_map_into(roots.iter_mut().collect(), threads, locate)?;
        let centre = |point: &[Rational]| point.iter().map(|x| round((x.numer() << bits) / x.denom())).collect();
        points.extend(exact.iter().map(|point| (centre(point), Some(point))));
        points.arrange_by(|a, b| a.0.cmp(&b.0));
        if are_apart(&points, control)? {
            let intervals = |(centre, exact): (Vec<BigInt>, Option<&Vec<Rational>>)| match exact {
                Some(point) => point.iter().map(|x| (x.clone(), x.clone())).collect(),
                None => centre.iter().map(|n| grid.interval(n)).collect(),
            };
            return Ok(points.into_iter().map(intervals).collect());
        }
        grid = grid.finer();
    }
}
