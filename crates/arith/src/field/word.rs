//! GF(p) for p below 2⁶⁴, on plain words.
//!
//! Remainders multiply by a reciprocal of p (Möller and Granlund 2011), and a sum of products is kept in three
//! words, so that it needs no remainder until its end.

use super::{DynElement, Field, FieldKind, Variant, sealed::Sealed};
use crate::{BigInt, BigUint, Kernel, Rational, Result};
use num_bigint::Sign;
use std::fmt;

/// GF(p) for a prime between 2³¹ and 2⁶⁴, as the engines and [`DynField`](super::DynField) hold it. Elements lie in [0, p).
#[derive(Clone, Copy, Debug)]
pub struct WordField {
    p: u64,
    /// The leading zeros of p.
    shift: u32,
    /// ⌊(2¹²⁸ − 1)/d⌋ − 2⁶⁴ for d = p·2^shift.
    reciprocal: u64,
    /// The instructions for its matrices. Equality ignores them.
    kernel: Kernel,
}

/// The number low + 2¹²⁸·carries.
#[derive(Clone, Copy, Default)]
pub struct WordSum {
    low: u128,
    carries: u64,
}

impl WordField {
    pub(super) fn of_prime(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64, kernel: Kernel::best() }
    }

    /// The instructions for loops over vectors.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The remainder of a number below 2⁶⁴·p.
    #[inline(always)]
    pub(crate) fn reduce(&self, n: u128) -> u64 {
        let (n, divisor) = (n << (self.shift & 63), self.p << self.shift);
        let estimate = ((n >> 64) * u128::from(self.reciprocal)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    /// The remainder of a number with these digits, the highest first.
    #[inline]
    fn reduce_digits(&self, digits: impl IntoIterator<Item = u64>) -> u64 {
        digits.into_iter().fold(0, |rest, digit| self.reduce(u128::from(rest) << 64 | u128::from(digit)))
    }

    /// The residue of the number with these limbs, the least significant first.
    #[inline]
    pub fn from_limbs(&self, limbs: &[u64]) -> u64 {
        match *limbs {
            [low, high] if high < self.p => self.reduce(u128::from(high) << 64 | u128::from(low)),
            _ => self.reduce_digits(limbs.iter().rev().copied()),
        }
    }

    fn balanced(&self, a: u64) -> i64 {
        (if a > self.p / 2 { a.wrapping_sub(self.p) } else { a }) as i64
    }
}

impl Sealed for WordField {}

impl Field for WordField {
    type Element = u64;
    type Sum = WordSum;

    own_prime_field!();

    fn normalize(&self, a: u64) -> Result<u64> {
        Ok(self.reduce(a.into()))
    }

    fn to_rational(&self, a: &u64) -> Option<Rational> {
        Some(Rational::from_integer(self.balanced(*a).into()))
    }

    fn characteristic(&self) -> BigUint {
        self.p.into()
    }

    fn big_integer(&self, n: &BigInt) -> u64 {
        let residue = self.reduce_digits(n.iter_u64_digits().rev());
        if n.sign() == Sign::Minus { self.neg(&residue) } else { residue }
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let room = self.p - b;
        if *a >= room { a - room } else { a + b }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        // The cofactors alternate in sign, so their sizes are enough.
        let (mut remainders, mut sizes, mut negative) = ((self.p, *a), (0, 1), true);
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            sizes = (sizes.1, sizes.0 + quotient * sizes.1);
            negative = !negative;
        }
        (remainders.0 == 1).then(|| if negative { self.p - sizes.0 } else { sizes.0 })
    }

    fn with_kernel(&self, kernel: Kernel) -> Self {
        Self { kernel, ..*self }
    }

    fn write_signed(&self, a: &u64, text: &mut String) {
        let value = self.balanced(*a);
        text.push(if value < 0 { '-' } else { '+' });
        text.push_str(itoa::Buffer::new().format(value.unsigned_abs()));
    }

    #[inline]
    fn random(&self, rng: &mut fastrand::Rng) -> u64 {
        rng.u64(..self.p)
    }

    #[inline]
    fn accumulate(&self, sum: &mut WordSum, a: &u64, b: &u64) {
        let (low, carry) = sum.low.overflowing_add(u128::from(*a) * u128::from(*b));
        *sum = WordSum { low, carries: sum.carries + u64::from(carry) };
    }

    #[inline]
    fn total(&self, sum: WordSum) -> u64 {
        let high = (sum.low >> 64) as u64;
        if sum.carries == 0 && high < self.p {
            return self.reduce(sum.low);
        }
        self.reduce_digits([sum.carries, high, sum.low as u64])
    }

    fn add_multiple(&self, target: &mut [u64], factor: &u64, source: &[u64]) {
        for (t, s) in target.iter_mut().zip(source) {
            *t = self.reduce(u128::from(*factor) * u128::from(*s) + u128::from(*t));
        }
    }

    fn kind(&self) -> FieldKind {
        FieldKind::WordPrime(*self)
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        if let FieldKind::WordPrime(field) = kind { Some(*field) } else { None }
    }

    erased_as_itself!();
}

impl PartialEq for WordField {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

impl Eq for WordField {}

impl fmt::Display for WordField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.p.fmt(f)
    }
}
