//! The value of an integer polynomial at a complex point, to a given absolute error.
//!
//! Division by the real quadratic (x − z)(x − z̄) = x² − px + q takes two real products for each term:
//! bₖ = cₖ + p·bₖ₊₁ − q·bₖ₊₂, and then the value is b₀ − z̄·b₁. An error in step k is the same as a change of cₖ, so it
//! changes the value by exactly that error times zᵏ. Each step drops the limbs that this makes negligible.

use super::dyadic::{Dyadic, LOG_BITS, logarithm};
use crate::BigInt;
use crate::fixed::shifted;
use escalier_arith::integer::limbs::from_limbs;
use num_traits::{Signed, Zero};
use std::mem::swap;

/// The number ±limbs · 2^(64 · place).
#[derive(Default)]
struct Limbs {
    limbs: Vec<u64>,
    negative: bool,
    place: i64,
}

impl Limbs {
    fn new(n: &BigInt, exponent: i64) -> Self {
        let limbs = (n << exponent.rem_euclid(64)).iter_u64_digits().collect();
        Self { limbs, negative: n.is_negative(), place: exponent.div_euclid(64) }
    }

    fn end(&self) -> i64 {
        self.place + self.limbs.len() as i64
    }

    /// The number in units of 2^exponent, which is exact if they are small enough.
    fn to_integer(&self, exponent: i64) -> BigInt {
        let magnitude = shifted(&from_limbs(&self.limbs).into(), 64 * self.place - exponent);
        if self.negative { -magnitude } else { magnitude }
    }

    /// Becomes the sum of the products, with an error below 2^(64 · (place + 1)) for each limb of a second factor.
    #[inline]
    fn set_sum(&mut self, products: [(&Self, &Self); 3], place: i64, other: &mut Vec<u64>) {
        let nonzero = || products.iter().filter(|(a, b)| !a.limbs.is_empty() && !b.limbs.is_empty());
        let width = (nonzero().map(|(a, b)| a.end() + b.end()).fold(place, i64::max) - place) as usize + 1;
        for sum in [&mut self.limbs, &mut *other] {
            sum.clear();
            sum.resize(width, 0);
        }
        for (a, b) in nonzero() {
            let sum = if a.negative == b.negative { &mut self.limbs } else { &mut *other };
            for (&factor, offset) in b.limbs.iter().zip(a.place + b.place - place..) {
                if let Some(kept) = a.limbs.get((-offset).max(0) as usize..) {
                    add_multiple(&mut sum[offset.max(0) as usize..], kept, factor);
                }
            }
        }
        (self.place, self.negative) = (place, self.limbs.iter().rev().lt(other.iter().rev()));
        if self.negative {
            swap(&mut self.limbs, other);
        }
        escalier_arith::integer::limbs::subtract(&mut self.limbs, other);
        while self.limbs.last() == Some(&0) {
            self.limbs.pop();
        }
    }
}

#[inline]
fn add_multiple(sum: &mut [u64], a: &[u64], factor: u64) {
    let ((low, high), mut carry) = (sum.split_at_mut(a.len()), 0);
    for (limb, &a) in low.iter_mut().zip(a) {
        let total = u128::from(a) * u128::from(factor) + u128::from(*limb) + u128::from(carry);
        (*limb, carry) = (total as u64, (total >> 64) as u64);
    }
    for limb in high {
        let (total, overflows) = limb.overflowing_add(carry);
        (*limb, carry) = (total, 1);
        if !overflows {
            break;
        }
    }
}

/// A polynomial that is prepared for evaluation.
pub(super) struct Prepared(Vec<Limbs>);

impl Prepared {
    pub(super) fn new(f: &[BigInt]) -> Self {
        Self(f.iter().map(|c| Limbs::new(c, 0)).collect())
    }

    /// The value at `z`, at a distance of less than 2^error from the true one.
    pub(super) fn value(&self, z: &Dyadic, error: i64) -> Dyadic {
        let (norm, is_real) = (&z.re * &z.re + &z.im * &z.im, z.im.is_zero());
        if norm.is_zero() || self.0.is_empty() {
            return Dyadic { re: self.0.first().map_or(BigInt::zero(), |c| c.to_integer(0)), ..Dyadic::default() };
        }
        let growth = (logarithm(&norm) + 1) / 2 + (z.exponent << LOG_BITS);
        // At a real point this is Horner's rule.
        let p = Limbs::new(&z.re, z.exponent + i64::from(!is_real));
        let minus_q = if is_real { Limbs::default() } else { Limbs::new(&-norm, 2 * z.exponent) };
        let one = Limbs { limbs: vec![1], negative: false, place: 0 };
        let errors = self.0.len() * (p.limbs.len() + minus_q.limbs.len() + 1);
        let allowed = error - 64 - i64::from(errors.ilog2()) - 2;
        let ([mut last, mut before, mut next], mut scratch) = (<[Limbs; 3]>::default(), Vec::new());
        for (k, c) in self.0.iter().enumerate().rev() {
            let power = ((k as i128 * i128::from(growth)) >> LOG_BITS) as i64 + 1;
            next.set_sum([(c, &one), (&last, &p), (&before, &minus_q)], (allowed - power) >> 6, &mut scratch);
            swap(&mut before, &mut last);
            swap(&mut last, &mut next);
        }
        let exponent = (64 * last.place).min(64 * before.place + z.exponent);
        let b = if is_real { BigInt::zero() } else { before.to_integer(exponent - z.exponent) };
        Dyadic { re: last.to_integer(exponent) - &z.re * &b, im: &z.im * b, exponent }.rounded(error - 2)
    }
}
