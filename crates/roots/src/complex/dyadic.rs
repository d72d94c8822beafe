//! Exact complex numbers whose denominator is a power of two.

use super::float::{NOTHING, Plain, Scaled};
use crate::BigInt;
use crate::fixed::{length, shifted};
use num_traits::{Signed, ToPrimitive, Zero};

/// Logarithms have this many bits after the point.
pub(super) const LOG_BITS: i64 = 20;

/// The number (re + i · im) · 2^exponent.
#[derive(Clone, Default)]
pub(super) struct Dyadic {
    pub(super) re: BigInt,
    pub(super) im: BigInt,
    pub(super) exponent: i64,
}

impl Dyadic {
    pub(super) fn from_float(z: Scaled) -> Self {
        let Plain(re, im) = z.mantissa.shifted(60);
        let exponent = if z.exponent == NOTHING { 0 } else { z.exponent - 60 };
        Self { re: (re as i64).into(), im: (im as i64).into(), exponent }
    }

    /// The first 52 bits, which a float holds exactly.
    pub(super) fn to_float(&self) -> Scaled {
        let excess = length(&self.re).max(length(&self.im)) - 52;
        let part = |n: &BigInt| shifted(n, -excess).to_i64().unwrap_or(0) as f64;
        Scaled::new(Plain(part(&self.re), part(&self.im)), self.exponent + excess)
    }

    /// The least e for which both parts are below 2^e. The absolute value lies between 2^(e − 1) and 2^(e + 1).
    pub(super) fn size(&self) -> i64 {
        if self.re.is_zero() && self.im.is_zero() {
            return NOTHING;
        }
        length(&self.re).max(length(&self.im)) + self.exponent
    }

    /// Both parts, rounded down to multiples of 2^exponent.
    pub(super) fn rounded(&self, exponent: i64) -> Self {
        let shift = self.exponent - exponent;
        Self { re: shifted(&self.re, shift), im: shifted(&self.im, shift), exponent }
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.rounded(exponent), other.rounded(exponent));
        Self { re: a.re - b.re, im: a.im - b.im, exponent }
    }

    /// The quotient by a nonzero number, whose parts are rounded towards zero to multiples of 2^exponent.
    pub(super) fn over(&self, other: &Self, exponent: i64) -> Self {
        let (Self { re: a, im: b, .. }, Self { re: c, im: d, .. }) = (self, other);
        let shift = self.exponent - other.exponent - exponent;
        let norm = shifted(&(c * c + d * d), (-shift).max(0));
        let part = |n: BigInt| shifted(&n, shift.max(0)) / &norm;
        Self { re: part(a * c + b * d), im: part(b * c - a * d), exponent }
    }
}

/// A close upper bound on log₂ |n| for n ≠ 0, with [`LOG_BITS`] bits after the point.
pub(super) fn logarithm(n: &BigInt) -> i64 {
    let mut exponent = length(n) - 60;
    let mut top = shifted(&n.abs(), -exponent).to_u128().unwrap_or(0) + 1;
    for _ in 0..LOG_BITS {
        let excess = (top * top).ilog2() - 59;
        (top, exponent) = (((top * top) >> excess) + 1, 2 * exponent + i64::from(excess));
    }
    exponent + i64::from(top.ilog2()) + 1
}
