//! The decimal grid to which solutions are rounded.

use crate::{BigInt, Control, Field, Rational, Rationals, Result};
use num_traits::Signed;

/// Coordinates are known to this many bits beyond their last decimal before they are rounded.
const GUARD_BITS: u64 = 64;

/// A bound on the error of such a coordinate, in units of its last bit.
const ERROR: u32 = 1 << 8;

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

    /// The number of steps to the grid point nearest to x / 2^bits. A tie is rounded up.
    pub(crate) fn round(&self, x: &BigInt) -> BigInt {
        (((x * &self.unit) >> (self.bits() - 1)) + 1) >> 1u8
    }

    /// The same for a number that x / 2^bits only approximates. If it may lie on either side of the point midway between
    /// two grid points, the error is the number of steps to the upper one.
    pub(crate) fn try_round(&self, x: &BigInt) -> std::result::Result<BigInt, BigInt> {
        let (lower, upper) = (self.round(&(x - ERROR)), self.round(&(x + ERROR)));
        if lower == upper { Ok(upper) } else { Err(upper) }
    }

    /// The point half a step below a grid point.
    pub(crate) fn midpoint_below(&self, steps: &BigInt) -> Rational {
        Rational::new(2 * steps - 1, 2 * &self.unit)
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
