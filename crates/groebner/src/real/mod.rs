//! The real solutions of a system over Q, from its rational univariate representation xᵢ = Nᵢ(t) / f′(t), f(t) = 0.
//!
//! The rational roots of f are divided out first, and give the rational points. No root is then left at the end of
//! an interval, so enough precision decides every sign. Integer polynomials are slices, constant first.

mod bernstein;
mod fixed;
mod isolate;
mod rational;
mod root;
#[cfg(test)]
mod tests;

use crate::{BigInt, Control, Error, ErrorKind, Field, Ideal, Rational, Rationals, Result};
use escalier_arith::integer::common_denominator;
use escalier_arith::parallel;
use num_traits::Signed;
use root::Root;

const MAX_DIGITS: u32 = 1_000_000;

/// From this degree on, the roots are shared among threads.
const PARALLEL_DEGREE: usize = 64;

/// Coordinates are known to this many bits beyond their last decimal before they are rounded.
const GUARD_BITS: u64 = 64;

/// Where rounding turns upwards, in units of 2⁻⁶⁴: about a half, but far from every simple fraction. So the digits
/// depend on the point, and not on the approximation that the separating form led to.
const ROUNDING: u64 = 0x8000_9e37_79b9_7f4b;

/// A box with rational ends that holds exactly one real solution. See [`Ideal::real_solutions`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealSolution {
    pub(crate) intervals: Vec<(Rational, Rational)>,
}

impl RealSolution {
    /// The lower and upper end for each variable. They are equal if the point is rational.
    pub fn intervals(&self) -> &[(Rational, Rational)] {
        &self.intervals
    }

    /// The coordinates, if all of them are rational.
    pub fn exact(&self) -> Option<Vec<Rational>> {
        self.intervals.iter().map(|(lower, upper)| (lower == upper).then(|| lower.clone())).collect()
    }
}

impl Ideal<Rationals> {
    /// The distinct real solutions, in disjoint boxes whose sides are shorter than 10^−`digits`.
    ///
    /// Rational points are exact. Any other box reaches one unit of the last place to each side of a decimal
    /// approximation. The list is in lexicographic order of the approximations.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rational, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let solutions = Ideal::parse(&ring, "x^3 - 2*x, y - x - 1")?.real_solutions(3)?;
    /// assert_eq!(solutions.len(), 3);
    /// assert!(solutions[1].exact().is_some());
    /// assert_eq!(solutions[2].intervals()[0].0, Rational::new(14141.into(), 10000.into()));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Infinite`] if there are infinitely many complex solutions, [`ErrorKind::Limit`] for more than a
    /// million digits, or if the control stops the work.
    pub fn real_solutions(&self, digits: u32) -> Result<Vec<RealSolution>> {
        Ok(self.distinct_count_and_real_solutions(digits)?.1)
    }

    /// The number of distinct complex solutions as well, which comes at no further cost.
    ///
    /// # Errors
    /// As for [`real_solutions`](Self::real_solutions).
    #[doc(hidden)]
    pub fn distinct_count_and_real_solutions(&self, digits: u32) -> Result<(usize, Vec<RealSolution>)> {
        if digits > MAX_DIGITS {
            return Err(Error::new(ErrorKind::Limit, format!("{digits} digits are more than the limit, {MAX_DIGITS}")));
        }
        let representation = self.rational_univariate()?;
        let (f, numerators) = (representation.minimal_polynomial(), representation.numerators());
        Ok((representation.distinct_solution_count(), solutions(f, numerators, digits, &self.context.control)?))
    }
}

fn solutions(
    f: &[Rational],
    numerators: &[Vec<Rational>],
    digits: u32,
    control: &Control,
) -> Result<Vec<RealSolution>> {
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
        points.sort_by(|a, b| a.0.cmp(&b.0));
        if are_apart(&points, control)? {
            let unit = Rational::from(unit).recip();
            let end = |n: BigInt| Rationals.mul(&n.into(), &unit);
            let intervals = |(centre, exact): (Vec<BigInt>, Option<&Vec<Rational>>)| match exact {
                Some(point) => point.iter().map(|x| (x.clone(), x.clone())).collect(),
                None => centre.iter().map(|n| (end(n - 1), end(n + 1))).collect(),
            };
            return Ok(points.into_iter().map(|point| RealSolution { intervals: intervals(point) }).collect());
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

fn derivative(f: &[BigInt]) -> Vec<BigInt> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}
