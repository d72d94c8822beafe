//! Division by a long odd number from the low end (Hensel; Montgomery 1985), for eight numbers in the lanes of a vector.
//!
//! No quotient is estimated. Exact quotients are the usual ones. A remainder is off by a power of 2, which changes no
//! gcd with the divisor, and lies between 0 and twice the divisor, both excluded.

use super::OddWord;
use super::limbs::{DIGIT, Limbs, bits, digits, trim};
use crate::Kernel;
use crate::kernel::{Simd, with_simd};
use std::array::from_fn;

const MASK: i64 = (1 << DIGIT) - 1;
/// So many products of digits fit in a word.
const TERMS: usize = 128;
/// The digits of a product that are summed together.
const PLACES: usize = 4;

/// Eight positive numbers, digit by digit.
pub(crate) struct Eight(Vec<[i32; 8]>);

impl Eight {
    /// Up to eight numbers, and ones after them.
    pub(crate) fn new(numbers: &[&[u64]]) -> Self {
        let length = numbers.iter().map(|n| bits(n) as usize).fold(1, usize::max).div_ceil(DIGIT);
        let mut all = vec![[0; 8]; length];
        all[0] = [1; 8];
        for (lane, n) in numbers.iter().enumerate() {
            all.iter_mut().zip(digits(n.iter().copied())).for_each(|(lanes, digit)| lanes[lane] = digit);
        }
        Self(all)
    }

    pub(crate) fn lane(&self, lane: usize) -> Limbs {
        gather(self.0.iter().map(|lanes| lanes[lane]), 0)
    }

    fn set_one(&mut self, lane: usize) {
        self.0.iter_mut().enumerate().for_each(|(place, lanes)| lanes[lane] = i32::from(place == 0));
    }
}

/// The number with these digits, plus `carry`.
fn gather(digits: impl ExactSizeIterator<Item = i32>, carry: u128) -> Limbs {
    let (mut limbs, mut pending, mut bits) = (Limbs::with_capacity(digits.len() * DIGIT / 64 + 1), carry, 0);
    for digit in digits {
        (pending, bits) = (pending + ((digit as u128) << bits), bits + DIGIT);
        if bits >= 64 {
            limbs.push(pending as u64);
            (pending, bits) = (pending >> 64, bits - 64);
        }
    }
    limbs.push(pending as u64);
    trim(&mut limbs);
    limbs
}

/// An odd divisor greater than 1.
pub(crate) struct Odd {
    /// With room for two more bits.
    digits: Vec<i32>,
    bits: usize,
    /// Minus the inverse of the lowest digit.
    inverse: i32,
}

impl Odd {
    pub(crate) fn new(limbs: &[u64]) -> Self {
        let (bits, inverse) = (bits(limbs) as usize, OddWord::new(limbs[0]).inverse.wrapping_neg() as i32);
        let digits = digits(limbs.iter().copied()).take((bits + 2).div_ceil(DIGIT));
        Self { digits: digits.collect(), bits, inverse }
    }

    /// For up to eight positive numbers, the quotients of those that are multiples, and the remainders of the others.
    /// A multiple has 1 in place of its remainder.
    pub(crate) fn divide(&self, numbers: &[&[u64]]) -> (Vec<Option<Limbs>>, Eight) {
        let dividends = Eight::new(numbers);
        let steps = (dividends.0.len() * DIGIT + 1).saturating_sub(self.bits).div_ceil(DIGIT);
        let (multiplier, mut rests) =
            with_simd!(Kernel::best(), |simd| reduce(simd, self, &dividends.0, &[[1; 8]], steps));
        let quotient = |lane| {
            self.divides(&rests, lane).then(|| {
                rests.set_one(lane);
                gather(multiplier.0.iter().map(|lanes| MASK as i32 - lanes[lane]), 1)
            })
        };
        ((0..numbers.len()).map(quotient).collect(), rests)
    }

    /// The remainders of the products of remainders.
    pub(crate) fn multiply(&self, a: &Eight, b: &Eight) -> Eight {
        with_simd!(Kernel::best(), |simd| reduce(simd, self, &a.0, &b.0, self.digits.len())).1
    }

    /// Whether a remainder stands for zero.
    pub(crate) fn divides(&self, rests: &Eight, lane: usize) -> bool {
        rests.0.iter().zip(&self.digits).all(|(rest, digit)| rest[lane] == *digit)
    }
}

/// Adds to ab the multiple of the divisor that clears its first `steps` digits. Gives the multiplier and the other digits.
#[inline(always)]
fn reduce<S: Simd>(simd: S, odd: &Odd, a: &[[i32; 8]], b: &[[i32; 8]], steps: usize) -> (Eight, Eight) {
    let (divisor, places, mut sum) = (&odd.digits, steps + odd.digits.len(), [0; 8]);
    let (b, padded) = (pad(b.iter().map(|lanes| lanes.map(i64::from))), pad(divisor.iter().copied()));
    let (mut multiplier, mut rest) = (Vec::with_capacity(steps), Vec::with_capacity(divisor.len()));
    for first in (0..places).step_by(PLACES) {
        let mut columns = [([0; 8], [0; 8]); PLACES];
        convolve(
            simd,
            a,
            &b,
            #[inline(always)]
            |b| simd.load(b),
            first,
            &mut columns,
        );
        convolve(
            simd,
            &multiplier,
            &padded,
            #[inline(always)]
            |&digit| simd.splat(digit),
            first,
            &mut columns,
        );
        for (place, (low, carry)) in (first..places).zip(columns) {
            let mut total = simd.load(&from_fn(|i| sum[i] + low[i]));
            // These digits of the multiplier were not known above.
            for (digit, i) in multiplier.iter().skip(first).zip(first..) {
                total = simd.mul_add(simd.widen(digit), simd.splat(padded[PLACES - 1 + place - i]), total);
            }
            sum = simd.store(total);
            if place < steps {
                let digit = from_fn(|i| (sum[i] as i32).wrapping_mul(odd.inverse) & MASK as i32);
                sum = simd.store(simd.mul_add(simd.widen(&digit), simd.splat(divisor[0]), total));
                multiplier.push(digit);
            } else {
                rest.push(from_fn(|i| (sum[i] & MASK) as i32));
            }
            sum = from_fn(|i| (sum[i] as u64 >> DIGIT) as i64 + carry[i]);
        }
    }
    (Eight(multiplier), Eight(rest))
}

/// Digits with zeros on both sides, so that each run of [`PLACES`] that meets them is a slice.
#[inline(always)]
fn pad<T: Copy + Default>(digits: impl Iterator<Item = T>) -> Vec<T> {
    let zeros = [T::default(); PLACES - 1];
    zeros.into_iter().chain(digits).chain(zeros).collect()
}

/// For each place from `first` on, adds the terms aᵢbⱼ with i + j there to a digit and its carry. `b` is padded.
#[inline(always)]
fn convolve<S: Simd, T>(
    simd: S,
    a: &[[i32; 8]],
    b: &[T],
    factor: impl Fn(&T) -> S::Vector,
    first: usize,
    columns: &mut [([i64; 8], [i64; 8]); PLACES],
) {
    let (mut start, last) = ((first + 2 * PLACES - 1).saturating_sub(b.len()), a.len().min(first + PLACES));
    while start < last {
        let (end, mut sums) = (last.min(start + TERMS), [simd.load(&[0; 8]); PLACES]);
        for (a, b) in a[start..end].iter().rev().zip(b[first + PLACES - end..].windows(PLACES)) {
            let a = simd.widen(a);
            for (sum, b) in sums.iter_mut().zip(b) {
                *sum = simd.mul_add(a, factor(b), *sum);
            }
        }
        for ((low, carry), sum) in columns.iter_mut().zip(sums) {
            let sum = simd.store(sum);
            for i in 0..8 {
                (low[i], carry[i]) = (low[i] + (sum[i] & MASK), carry[i] + (sum[i] as u64 >> DIGIT) as i64);
            }
        }
        start = end;
    }
}
