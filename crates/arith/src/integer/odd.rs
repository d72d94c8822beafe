//! Division by a long odd number from the low end (Hensel; Montgomery 1985), for eight numbers in the lanes of a vector.
//!
//! No quotient is estimated. Exact quotients are the usual ones. A remainder is off by a power of 2, which changes no
//! gcd with the divisor, and lies between 0 and twice the divisor, both excluded.

use super::OddWord;
use super::limbs::{DIGIT, Limbs, bits, digits, trim};
use crate::Kernel;
use crate::kernel::{Job, Simd};

const MASK: i64 = (1 << DIGIT) - 1;
/// So many products of digits fit in a word.
const TERMS: usize = 128;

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
    /// In every lane, with room for two more bits.
    digits: Vec<[i32; 8]>,
    bits: usize,
    /// Minus the inverse of the lowest digit.
    inverse: i32,
}

impl Odd {
    pub(crate) fn new(limbs: &[u64]) -> Self {
        let (bits, inverse) = (bits(limbs) as usize, OddWord::new(limbs[0]).inverse.wrapping_neg() as i32);
        let digits = digits(limbs.iter().copied()).take((bits + 2).div_ceil(DIGIT));
        Self { digits: digits.map(|digit| [digit; 8]).collect(), bits, inverse }
    }

    /// For up to eight positive numbers, the quotients of those that are multiples, and the remainders of the others.
    /// A multiple has 1 in place of its remainder.
    pub(crate) fn divide(&self, numbers: &[&[u64]]) -> (Vec<Option<Limbs>>, Eight) {
        let dividends = Eight::new(numbers);
        let steps = (dividends.0.len() * DIGIT + 1).saturating_sub(self.bits).div_ceil(DIGIT);
        let (multiplier, mut rests) =
            Kernel::best().run(Reduce { divisor: self, a: &dividends.0, b: &[[1; 8]], steps });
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
        Kernel::best().run(Reduce { divisor: self, a: &a.0, b: &b.0, steps: self.digits.len() }).1
    }

    /// Whether a remainder stands for zero.
    pub(crate) fn divides(&self, rests: &Eight, lane: usize) -> bool {
        rests.0.iter().zip(&self.digits).all(|(rest, digit)| rest[lane] == digit[lane])
    }
}

/// Adds to ab the multiple of the divisor that clears its first digits. Gives the multiplier and the other digits.
struct Reduce<'a> {
    divisor: &'a Odd,
    a: &'a [[i32; 8]],
    b: &'a [[i32; 8]],
    steps: usize,
}

impl Job for Reduce<'_> {
    type Output = (Eight, Eight);

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let (divisor, mut sum) = (&self.divisor.digits, [0; 8]);
        let (mut multiplier, mut rest) = (Vec::with_capacity(self.steps), Vec::with_capacity(divisor.len()));
        for place in 0..self.steps + divisor.len() {
            let mut carry = [0; 8];
            convolve(simd, self.a, self.b, place, &mut sum, &mut carry);
            convolve(simd, &multiplier, divisor, place, &mut sum, &mut carry);
            let mut digit = [0; 8];
            if place < self.steps {
                (0..8).for_each(|i| digit[i] = (sum[i] as i32).wrapping_mul(self.divisor.inverse) & MASK as i32);
                sum = simd.store(simd.mul_add(simd.widen(&digit), simd.widen(&divisor[0]), simd.load(&sum)));
                multiplier.push(digit);
            } else {
                (0..8).for_each(|i| digit[i] = (sum[i] & MASK) as i32);
                rest.push(digit);
            }
            (0..8).for_each(|i| sum[i] = (sum[i] >> DIGIT) + carry[i]);
        }
        (Eight(multiplier), Eight(rest))
    }
}

/// Adds the terms aᵢbⱼ with i + j = `place` to a sum and its carry.
#[inline(always)]
fn convolve<S: Simd>(simd: S, a: &[[i32; 8]], b: &[[i32; 8]], place: usize, sum: &mut [i64; 8], carry: &mut [i64; 8]) {
    let (mut start, last) = ((place + 1).saturating_sub(b.len()), a.len().min(place + 1));
    while start < last {
        let end = last.min(start + TERMS);
        let ((a, a_rest), (b_rest, b)) = (a[start..end].as_chunks(), b[place + 1 - end..=place - start].as_rchunks());
        let (mut even, mut odd) = (simd.load(&[0; 8]), simd.load(&[0; 8]));
        for ([a, next_a], [next_b, b]) in a.iter().zip(b.iter().rev()) {
            even = simd.mul_add(simd.widen(a), simd.widen(b), even);
            odd = simd.mul_add(simd.widen(next_a), simd.widen(next_b), odd);
        }
        if let ([a], [b]) = (a_rest, b_rest) {
            even = simd.mul_add(simd.widen(a), simd.widen(b), even);
        }
        let (even, odd) = (simd.store(even), simd.store(odd));
        for lane in 0..8 {
            sum[lane] += (even[lane] + odd[lane]) & MASK;
            carry[lane] += (even[lane] + odd[lane]) >> DIGIT;
        }
        start = end;
    }
}
