//! The decimal grid to which solutions are rounded.

use crate::{BigInt, Control, Field, Rational, Rationals, Result};
use num_traits::Signed;

/// Coordinates are known to this many bits beyond their last decimal before they are rounded.
const GUARD_BITS: u64 = 64;

/// The fraction from which a number is rounded up, in units of 2⁻⁶⁴. It is about a half, but far from every simple
/// fraction, so that no likely coordinate lies on it. The digits then depend only on the point, and not on the
/// approximation that the separating form led to.
const ROUNDING: u64 = 0x8000_9e37_79b9_7f4b;

/// The multiples of 10^−places.
pub(crate) struct Grid {
    places: u32,
    unit: BigInt,
    step: Rational,
}

impl Grid {
    pub(crate) fn new(places: u32) -> Self {
        let unit = BigInt::from(10).pow(places);
        Self { places, step: Rational::from(unit.clone()).recip(), unit }
    }

    pub(crate) fn finer(&self) -> Self {
        Self::new(2 * self.places)
    }

    /// The bits after the point to which a coordinate must be known, up to a few units.
    pub(crate) fn bits(&self) -> u64 {
        self.unit.bits() + GUARD_BITS
    }

    /// The number of steps to the grid point nearest to x / 2^bits.
    pub(crate) fn round(&self, x: &BigInt) -> BigInt {
        (((x * &self.unit) >> (self.bits() - 64)) + ROUNDING) >> 64u32
    }

    /// The interval that reaches one step to each side of a grid point.
    pub(crate) fn interval(&self, steps: &BigInt) -> (Rational, Rational) {
        let end = |n: BigInt| Rationals.mul(&n.into(), &self.step);
        (end(steps - 1), end(steps + 1))
    }
}

/// Whether the cubes of radius 1 around sorted centres are disjoint.
pub(crate) fn are_apart<T>(points: &[(Vec<BigInt>, T)], control: &Control) -> Result<bool> {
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
