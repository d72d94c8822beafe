//! Polynomials in fixed point on [−1, 1], where no rounding error is ever magnified.
//!
//! Numbers are rows of limbs in two's complement, so an evaluation allocates next to nothing. A negative argument is
//! turned into signs of the coefficients.

use crate::BigInt;
use escalier_arith::integer::limbs::{Column, from_limbs, negate, subtract};
use num_traits::{Signed, Zero};

/// ⌊n · 2^exponent⌋.
pub(crate) fn shifted(n: &BigInt, exponent: i64) -> BigInt {
    if exponent < 0 { n >> exponent.unsigned_abs() } else { n << exponent }
}

/// The bit length of the magnitude, signed for use in exponents.
pub(crate) fn length(n: &BigInt) -> i64 {
    n.bits() as i64
}

/// The bit length of the largest coefficient of f(2^scale y).
pub(crate) fn height(f: &[BigInt], scale: i64) -> i64 {
    f.iter().zip(0..).filter(|(c, _)| !c.is_zero()).map(|(c, i)| length(c) + scale * i).max().unwrap_or(0)
}

/// The coefficients of f(±2^scale y), rounded towards zero to units of 2^(height − precision).
pub(crate) struct Fixed {
    limbs: Vec<u64>,
    width: usize,
}

impl Fixed {
    /// The polynomial for arguments y ≥ 0, or if `mirrored` for y ≤ 0. They may have up to `precision` bits.
    pub(crate) fn new(f: &[BigInt], scale: i64, mirrored: bool, precision: i64) -> Self {
        // There is room for the sum of all terms, and for a sign.
        let width = (precision as usize + (f.len() + 1).ilog2() as usize + 3).div_ceil(64);
        let (mut limbs, exponent) = (vec![0; width * f.len()], precision - height(f, scale));
        for ((row, c), i) in limbs.chunks_exact_mut(width).zip(f).zip(0..) {
            write_shifted(c, exponent + scale * i, row);
            if c.is_negative() != (mirrored && i % 2 == 1) {
                negate(row);
            }
        }
        Self { limbs, width }
    }

    /// The error of a value is less than 2 to this power. Each step of Horner's rule adds at most 3 units, and the term
    /// of degree i in a sum over powers adds at most 2i + 3.
    pub(crate) fn noise(terms: usize) -> i64 {
        2 * i64::from((terms + 1).ilog2() + 1)
    }

    /// The value at y / 2^bits.
    pub(crate) fn value(&self, y: &BigInt, bits: i64) -> BigInt {
        let y = if length(y) > bits { vec![u64::MAX; self.width] } else { fraction(y, bits, bits) };
        let (mut sum, mut next) = (vec![0; self.width], vec![0; self.width]);
        for c in self.limbs.chunks_exact(self.width).rev() {
            next.copy_from_slice(c);
            add_signed_product(&mut next, &sum, &y);
            std::mem::swap(&mut sum, &mut next);
        }
        to_integer(sum)
    }

    /// The value anywhere in the interval of `powers`, whose bits are the precision.
    pub(crate) fn value_from(&self, powers: &Powers) -> BigInt {
        let mut sum = vec![0; self.width];
        for (c, power) in self.limbs.chunks_exact(self.width).zip(powers.limbs.chunks_exact(powers.width)) {
            add_signed_product(&mut sum, c, power);
        }
        to_integer(sum)
    }
}

/// The first powers of the absolute value of any number in [y, y + 1] / 2^bits, where |y| < 2^bits. The i-th power has
/// an error of at most 2i + 1/2 units of 2^−bits.
pub(crate) struct Powers {
    limbs: Vec<u64>,
    width: usize,
}

impl Powers {
    pub(crate) fn new(y: &BigInt, bits: i64, count: usize) -> Self {
        let y = fraction(y, bits, bits + 1);
        let (width, mut limbs) = (y.len(), vec![0; y.len() * count]);
        let mut rows = limbs.chunks_exact_mut(width);
        if let Some(mut last) = rows.next() {
            last.fill(u64::MAX);
            for power in rows {
                add_product(power, last, &y);
                last = power;
            }
        }
        Self { limbs, width }
    }
}

/// The limbs after the point of |y| / 2^bits, which is less than 1. They have at least `room` bits.
fn fraction(y: &BigInt, bits: i64, room: i64) -> Vec<u64> {
    let mut limbs = vec![0; (room as usize).div_ceil(64)];
    write_shifted(y, 64 * limbs.len() as i64 - bits, &mut limbs);
    limbs
}

/// Writes ⌊|n| · 2^exponent⌋ into limbs that are zero.
#[inline]
fn write_shifted(n: &BigInt, exponent: i64, row: &mut [u64]) {
    let (skipped, shift) = ((-exponent).div_euclid(64), (-exponent).rem_euclid(64));
    let mut digits = n.iter_u64_digits();
    let mut low = usize::try_from(skipped).ok().and_then(|skipped| digits.nth(skipped)).unwrap_or(0);
    for limb in row.iter_mut().skip((-skipped - 1).max(0) as usize) {
        let high = digits.next().unwrap_or(0);
        (*limb, low) = (((u128::from(high) << 64 | u128::from(low)) >> shift) as u64, high);
    }
}

/// Adds a natural number of the same width times a fraction. Truncation makes the result too small by hardly more than
/// a unit.
#[inline(always)]
fn add_product(sum: &mut [u64], a: &[u64], fraction: &[u64]) {
    let mut column = Column::default();
    for place in fraction.len().saturating_sub(2)..fraction.len() {
        column.convolve(a, fraction, place);
        column.pop();
    }
    for (limb, place) in sum.iter_mut().zip(fraction.len()..) {
        column.add((*limb).into());
        column.convolve(a, fraction, place);
        *limb = column.pop();
    }
}

/// The same for a signed number, which is at least as wide as the fraction.
#[inline(always)]
fn add_signed_product(sum: &mut [u64], a: &[u64], fraction: &[u64]) {
    add_product(sum, a, fraction);
    if is_negative(a) {
        subtract(&mut sum[a.len() - fraction.len()..], fraction);
    }
}

fn is_negative(limbs: &[u64]) -> bool {
    limbs.last().is_some_and(|top| top >> 63 == 1)
}

fn to_integer(mut limbs: Vec<u64>) -> BigInt {
    if !is_negative(&limbs) {
        return from_limbs(&limbs).into();
    }
    negate(&mut limbs);
    -BigInt::from(from_limbs(&limbs))
}
