//! Polynomials in fixed point on [−1, 1], where no rounding error is ever magnified.

use crate::BigInt;
use num_traits::Zero;

/// ⌊n · 2^exponent⌋.
pub(super) fn shifted(n: &BigInt, exponent: i64) -> BigInt {
    if exponent < 0 { n >> exponent.unsigned_abs() } else { n << exponent }
}

/// The bit length of the magnitude, signed for use in exponents.
pub(super) fn length(n: &BigInt) -> i64 {
    n.bits() as i64
}

/// The bit length of the largest coefficient of f(2^scale y).
pub(super) fn height(f: &[BigInt], scale: i64) -> i64 {
    f.iter().zip(0..).filter(|(c, _)| !c.is_zero()).map(|(c, i)| length(c) + scale * i).max().unwrap_or(0)
}

/// The coefficients of f(2^scale y), rounded down to units of 2^(height − precision).
pub(super) struct Fixed(Vec<BigInt>);

impl Fixed {
    pub(super) fn new(f: &[BigInt], scale: i64, precision: i64) -> Self {
        let exponent = precision - height(f, scale);
        Self(f.iter().zip(0..).map(|(c, i)| shifted(c, exponent + scale * i)).collect())
    }

    /// Values are wrong by less than 2 to this power: by 2 for each step of Horner's rule, or by 2i + 1 for the term
    /// of degree i in a sum over powers, and 1 for the sum.
    pub(super) fn noise(terms: usize) -> i64 {
        2 * i64::from((terms + 1).ilog2() + 1)
    }

    /// The value at y / 2^bits.
    pub(super) fn value(&self, y: &BigInt, bits: i64) -> BigInt {
        self.0.iter().rev().fold(BigInt::zero(), |sum, c| ((sum * y) >> bits) + c)
    }

    /// The value anywhere in the interval of `powers`, whose `bits` are the precision.
    pub(super) fn value_from(&self, powers: &[BigInt], bits: i64) -> BigInt {
        self.0.iter().zip(powers).map(|(c, power)| c * power).sum::<BigInt>() >> bits
    }
}

/// The first powers of any number in [y, y + 1] / 2^bits, in units of 2^−bits. The i-th is wrong by at most 2i.
pub(super) fn powers(y: &BigInt, bits: i64, count: usize) -> Vec<BigInt> {
    std::iter::successors(Some(BigInt::from(1) << bits), |power| Some((power * y) >> bits)).take(count).collect()
}
