//! The sums of Chinese remaindering as a matrix product, for eight numbers at a time in the lanes of a vector.
//!
//! The table has the digits of each M/pᵢ and of M. They are so short that no sum overflows before the carries are made.

use crate::integer::OddWord;
use crate::integer::limbs::{Limbs, Signed, negate, trim};
use crate::kernel::{Simd, with_simd};
use crate::{BigUint, Field, Kernel, PrimeField, Residue};
use smallvec::SmallVec;
use std::array::from_fn;

/// The numbers that are found together.
pub(super) const LANES: usize = 8;
/// The most primes in a table: a sum of so many products is below 2⁶³.
pub(super) const PRIMES: usize = 480;
const DIGIT: usize = 24;

pub(super) struct Table {
    /// For each three limbs a row, with their eight digits for each prime and last for M.
    digits: Vec<[i32; 8]>,
}

impl Table {
    /// The table for these primes and their product. `each` is shown each prime and the product of the others.
    pub(super) fn new(fields: &[PrimeField], product: &BigUint, mut each: impl FnMut(&PrimeField, &[u64])) -> Self {
        let (width, rows) = (fields.len() + 1, product.bits() as usize / (8 * DIGIT) + 1);
        let (mut digits, product): (_, Limbs) = (vec![[0; 8]; width * rows], product.iter_u64_digits().collect());
        for column in 0..width {
            let mut n = Limbs::from_slice(&product);
            if let Some(field) = fields.get(column) {
                OddWord::new(field.prime().into()).divide(&mut n);
                each(field, &n);
            }
            for (row, limbs) in n.chunks(3).enumerate() {
                let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
                let halves = [limb(0) | limb(1) << 64, limb(1) >> 32 | limb(2) << 32];
                digits[row * width + column] = from_fn(|d| (halves[d / 4] >> (d % 4 * DIGIT)) as i32 & 0xff_ffff);
            }
        }
        Self { digits }
    }

    /// See [`super::chinese::Modulus::combine`]. Entries beyond the end count as zeros.
    pub(super) fn combine(
        &self,
        fields: &[PrimeField],
        images: &[Vec<Residue>],
        first: usize,
        weights: &[Residue],
    ) -> [Signed; LANES] {
        with_simd!(Kernel::best(), |simd| sum(simd, &self.digits, fields, images, first, weights))
    }
}

#[inline(always)]
fn sum<S: Simd>(
    simd: S,
    table: &[[i32; 8]],
    fields: &[PrimeField],
    images: &[Vec<Residue>],
    first: usize,
    weights: &[Residue],
) -> [Signed; LANES] {
    let mut factors = SmallVec::<[[i32; LANES]; 32]>::with_capacity(fields.len() + 1);
    let mut quotients = [0.0; LANES];
    for ((field, image), weight) in fields.iter().zip(images).zip(weights) {
        let entries = &image[first..];
        let padded = || from_fn(|lane| entries.get(lane).copied().unwrap_or_default());
        let entries: [Residue; LANES] = entries.first_chunk().copied().unwrap_or_else(padded);
        let mut terms = [0; LANES];
        for lane in 0..LANES {
            terms[lane] = field.mul(&entries[lane], weight).0;
            quotients[lane] += f64::from(terms[lane]) * field.reciprocal;
        }
        factors.push(terms);
    }
    factors.push(quotients.map(|quotient| -quotient.round_ties_even() as i32));

    let (mut limbs, mut carries) = (SmallVec::<[[u64; LANES]; 12]>::new(), [0; LANES]);
    for row in table.chunks_exact(factors.len()) {
        let mut digits = [[0; LANES]; 8];
        // Four sums at a time fit in the registers of every kernel.
        for half in [0, 4] {
            let mut sums = [simd.load(&[0; LANES]); 4];
            for (factor, digits) in factors.iter().zip(row) {
                let factor = simd.widen(factor);
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum = simd.mul_add(factor, simd.splat(digits[half + i]), *sum);
                }
            }
            for (sum, digit) in sums.into_iter().zip(&mut digits[half..]) {
                let sum = simd.store(sum);
                for lane in 0..LANES {
                    let total = sum[lane] + carries[lane];
                    (digit[lane], carries[lane]) = (total as u64 & 0xff_ffff, total >> DIGIT);
                }
            }
        }
        let [a, b, c, d, e, f, g, h] = digits;
        limbs.push(from_fn(|i| a[i] | b[i] << 24 | c[i] << 48));
        limbs.push(from_fn(|i| c[i] >> 16 | d[i] << 8 | e[i] << 32 | f[i] << 56));
        limbs.push(from_fn(|i| f[i] >> 8 | g[i] << 16 | h[i] << 40));
    }
    let mut numbers = <[Signed; LANES]>::default();
    for (lane, n) in numbers.iter_mut().enumerate() {
        n.negative = carries[lane] < 0;
        // Limbs that only repeat the sign are left out.
        let sign = carries[lane] as u64;
        let length = limbs.iter().rposition(|limb| limb[lane] != sign).map_or(0, |top| top + 1);
        n.limbs.extend(limbs[..length].iter().map(|limb| limb[lane]));
        if n.negative {
            if n.limbs.iter().all(|&limb| limb == 0) {
                n.limbs.push(sign);
            }
            negate(&mut n.limbs);
            trim(&mut n.limbs);
        }
    }
    numbers
}
