//! Numbers as bare 64-bit limbs, least significant first, for loops that cannot afford an allocation at each step.
//!
//! Products are summed column by column (Comba 1990), so that a carry stays in registers.

use crate::{BigInt, BigUint};
use num_bigint::Sign;
use smallvec::SmallVec;

/// Limbs that need no allocation while they are few.
pub(crate) type Limbs = SmallVec<[u64; 8]>;

/// A sign and a magnitude without leading zeros.
#[derive(Clone, Default)]
pub(crate) struct Signed {
    pub(crate) negative: bool,
    pub(crate) limbs: Limbs,
}

impl From<&BigInt> for Signed {
    fn from(n: &BigInt) -> Self {
        Self { negative: n.sign() == Sign::Minus, limbs: n.iter_u64_digits().collect() }
    }
}

impl From<&Signed> for BigInt {
    #[inline]
    fn from(n: &Signed) -> Self {
        Self::from_biguint(if n.negative { Sign::Minus } else { Sign::Plus }, from_limbs(&n.limbs))
    }
}

/// A sum of products of limbs.
#[derive(Clone, Copy, Default)]
pub struct Column {
    low: u128,
    high: u64,
}

impl Column {
    /// Adds two limbs.
    #[inline(always)]
    pub fn add(&mut self, n: u128) {
        let (low, overflow) = self.low.overflowing_add(n);
        (self.low, self.high) = (low, self.high + u64::from(overflow));
    }

    /// Adds the terms aᵢbⱼ of a product with i + j = `place`.
    #[inline(always)]
    pub fn convolve(&mut self, a: &[u64], b: &[u64], place: usize) {
        let (start, end) = ((place + 1).saturating_sub(b.len()), a.len().min(place + 1));
        if start < end {
            let (a, b) = (&a[start..end], &b[place + 1 - end..][..end - start]);
            a.iter().zip(b.iter().rev()).for_each(|(&a, &b)| self.add(wide(a, b)));
        }
    }

    /// Takes the lowest limb, and leaves the carry into the next column.
    #[inline(always)]
    pub fn pop(&mut self) -> u64 {
        let limb = self.low as u64;
        *self = Self { low: u128::from(self.high) << 64 | self.low >> 64, high: 0 };
        limb
    }
}

/// The number with these limbs.
#[inline]
pub fn from_limbs(limbs: &[u64]) -> BigUint {
    if let [limb] = limbs {
        return (*limb).into();
    }
    let (mut short, mut long) = ([[0; 2]; 16], Vec::new());
    let halves = short.get_mut(..limbs.len()).unwrap_or_else(|| {
        long.resize(limbs.len(), [0; 2]);
        &mut long
    });
    halves.iter_mut().zip(limbs).for_each(|(pair, &limb)| *pair = [limb as u32, (limb >> 32) as u32]);
    BigUint::from_slice(halves.as_flattened())
}

/// The bits of a digit for the vector kernels, which multiply half words.
pub(super) const DIGIT: usize = 28;

/// The digits of the number with these limbs, and then zeros without end.
#[inline(always)]
pub(super) fn digits(mut limbs: impl Iterator<Item = u64>) -> impl Iterator<Item = i32> {
    let (mut pending, mut bits) = (0u64, 0);
    std::iter::repeat_with(move || {
        let mut digit = pending;
        if bits < DIGIT {
            let limb = limbs.next().unwrap_or(0);
            (digit, pending, bits) = (pending | limb << bits, limb >> (DIGIT - bits), bits + 64 - DIGIT);
        } else {
            (pending, bits) = (pending >> DIGIT, bits - DIGIT);
        }
        digit as i32 & ((1 << DIGIT) - 1)
    })
}

/// The full product of two limbs.
#[inline(always)]
pub(crate) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The number of limbs up to the last that is not zero.
#[inline]
pub(crate) fn significant(limbs: &[u64]) -> usize {
    limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)
}

#[inline]
pub(crate) fn trim(limbs: &mut Limbs) {
    limbs.truncate(significant(limbs));
}

/// The bit length, if there are no leading zeros.
#[inline]
pub(crate) fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// Changes the sign of a number in two's complement.
#[inline]
pub fn negate(limbs: &mut [u64]) {
    let mut carry = true;
    limbs.iter_mut().for_each(|limb| (*limb, carry) = (!*limb).overflowing_add(carry.into()));
}

/// Subtracts modulo the length of `a`, which is at least that of `b`.
#[inline]
pub fn subtract(a: &mut [u64], b: &[u64]) {
    let mut borrow = 0;
    for (i, a) in a.iter_mut().enumerate() {
        let difference = i128::from(*a) - i128::from(b.get(i).copied().unwrap_or(0)) + borrow;
        (*a, borrow) = (difference as u64, difference >> 64);
    }
}

/// Multiplies by a word that is not zero.
pub(crate) fn scale(limbs: &mut Limbs, factor: u64) {
    let mut carry = 0;
    for limb in limbs.iter_mut() {
        let product = wide(*limb, factor) + u128::from(carry);
        (*limb, carry) = (product as u64, (product >> 64) as u64);
    }
    if carry > 0 {
        limbs.push(carry);
    }
}

/// The exponent of 2 in a number that is not zero.
#[inline]
pub(crate) fn twos(limbs: &[u64]) -> usize {
    limbs.iter().position(|&limb| limb != 0).map_or(0, |low| 64 * low + limbs[low].trailing_zeros() as usize)
}

/// Divides by a power of 2.
#[inline]
pub(crate) fn halve(limbs: &mut Limbs, exponent: usize) {
    let all = &mut limbs[..];
    for i in 0..all.len() {
        let limb = |k: usize| u128::from(all.get(i + exponent / 64 + k).copied().unwrap_or(0));
        all[i] = ((limb(1) << 64 | limb(0)) >> (exponent % 64)) as u64;
    }
    trim(limbs);
}
