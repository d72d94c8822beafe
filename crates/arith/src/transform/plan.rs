//! Cyclic convolutions modulo any number p, from those modulo several primes qᵢ.
//!
//! Let M be the product of the primes. A coefficient c of the convolution over Z is below M/4 in size, so with
//! yᵢ = c·(M/qᵢ)⁻¹ modulo qᵢ it is Σ yᵢ·M/qᵢ − tM, where t is the integer nearest to Σ yᵢ/qᵢ. That formula is
//! evaluated modulo p, and c itself is never formed (Montgomery and Silverman 1990).

use super::butterflies::{Transform, add_multiple};
use super::primes::{balanced, primes};
use crate::integer::wide;
use crate::kernel::real::Quad;
use crate::remainder::ROUND;
use crate::{BigUint, Kernel};
use std::ops::Range;

/// The bits of the digits in which long residues enter a transform.
const DIGIT: usize = 48;

/// The values of a polynomial at the roots of unity of one order, modulo one prime after another.
pub(crate) struct Spectrum {
    pub(super) size: usize,
    values: Vec<Quad>,
}

/// One or two pairs of factors, whose products are to be added.
pub(super) type Terms<'a> = &'a [(&'a Spectrum, &'a Spectrum)];

/// The constants for convolutions of one size modulo p.
pub(super) struct Plan {
    size: usize,
    kernel: Kernel,
    /// The limbs of p.
    pub(super) limbs: usize,
    /// The digits of p.
    digits: usize,
    transforms: Vec<Transform>,
    /// For each prime, the inverse of the size times M/qᵢ.
    scales: Vec<f64>,
    /// For each prime, the value of each place of a number in digits.
    places: Vec<f64>,
    /// For each limb, that limb of all M/qᵢ modulo p, and then of −M modulo p.
    cofactors: Vec<u64>,
}

impl Plan {
    pub(super) fn new(p: &BigUint, size: usize, kernel: Kernel) -> Self {
        let (bound, mut product, mut transforms) = (p * p * size * 8u8, BigUint::from(1u8), Vec::new());
        for prime in primes() {
            product *= prime.q;
            transforms.push(Transform::new(prime, size, kernel));
            if product > bound {
                break;
            }
        }
        assert!(product > bound, "the primes suffice for every characteristic");
        let (limbs, digits) = (p.bits().div_ceil(64) as usize, (p.bits() as usize).div_ceil(DIGIT));
        let (mut scales, mut places, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        for prime in transforms.iter().map(|transform| transform.prime) {
            let others = transforms.iter().map(|other| other.prime.q).filter(|&q| q != prime.q);
            scales.push(balanced(prime.inverse(others.fold(size as u64, |n, q| prime.mul(n, q))), prime.q));
            let powers = std::iter::successors(Some(1), |&place| Some(prime.mul(place, 1 << DIGIT)));
            places.extend(powers.take(digits).map(|place| balanced(place, prime.q)));
            numbers.push((&product / prime.q % p).to_u64_digits());
        }
        numbers.push(((p - product % p) % p).to_u64_digits());
        let cofactors = (0..limbs).flat_map(|k| numbers.iter().map(move |n| n.get(k).copied().unwrap_or(0))).collect();
        Self { size, kernel, limbs, digits, transforms, scales, places, cofactors }
    }

    /// The spectrum of coefficients below 2⁴⁸ in size, which `fill` writes over zeros.
    pub(super) fn of_small(&self, fill: &dyn Fn(&mut [f64])) -> Spectrum {
        self.spectrum(&|_, values| fill(values.as_flattened_mut()))
    }

    /// The spectrum of residues with these limbs, laid end to end.
    pub(super) fn of_limbs(&self, limbs: &[u64]) -> Spectrum {
        let length = (limbs.len() / self.limbs).div_ceil(4).max(1);
        let mut digits = vec![[0.0; 4]; length * self.digits];
        for (place, row) in digits.chunks_exact_mut(length).enumerate() {
            let (low, shift) = (place * DIGIT / 64, place * DIGIT % 64);
            for (digit, n) in row.as_flattened_mut().iter_mut().zip(limbs.chunks_exact(self.limbs)) {
                let pair = u128::from(n.get(low + 1).copied().unwrap_or(0)) << 64 | u128::from(n[low]);
                *digit = ((pair >> shift) as i64 & ((1 << DIGIT) - 1)) as f64;
            }
        }
        self.spectrum(&|i, values| {
            values[..length].copy_from_slice(&digits[..length]);
            for (row, &place) in digits.chunks_exact(length).zip(&self.places[i * self.digits..]).skip(1) {
                add_multiple(self.kernel, self.transforms[i].prime.q, values, place, row);
            }
        })
    }

    fn spectrum(&self, fill: &dyn Fn(usize, &mut [Quad])) -> Spectrum {
        let mut values = vec![[0.0; 4]; self.transforms.len() * self.size / 4];
        for (i, (values, transform)) in values.chunks_exact_mut(self.size / 4).zip(&self.transforms).enumerate() {
            fill(i, values);
            transform.forward(values);
        }
        Spectrum { size: self.size, values }
    }

    /// A row of the yᵢ for each prime and then a row of the t, for these vectors of coefficients.
    fn coordinates(&self, terms: Terms, vectors: Range<usize>) -> Vec<Quad> {
        debug_assert!(terms.len() <= 2 && terms.iter().all(|(a, b)| a.size == self.size && b.size == self.size));
        let mut rows = vec![[0.0; 4]; (self.transforms.len() + 1) * vectors.len()];
        let (residues, multiples) = rows.split_at_mut(self.transforms.len() * vectors.len());
        let (multiples, mut sum) = (multiples.as_flattened_mut(), vec![[0.0; 4]; self.size / 4]);
        for (i, (row, transform)) in residues.chunks_exact_mut(vectors.len()).zip(&self.transforms).enumerate() {
            let start = i * self.size / 4;
            transform.backward(terms.iter().map(|(a, b)| (&a.values[start..], &b.values[start..])), &mut sum);
            add_multiple(self.kernel, transform.prime.q, row, self.scales[i], &sum[vectors.clone()]);
            let reciprocal = 1.0 / transform.prime.q as f64;
            multiples.iter_mut().zip(row.as_flattened()).for_each(|(t, y)| *t += y * reciprocal);
        }
        multiples.iter_mut().for_each(|t| *t = (*t + ROUND) - ROUND);
        rows
    }

    /// Some coefficients of a sum of products modulo p, which is below 2³¹. They are at most p/2 + 1 in size.
    pub(super) fn to_small(&self, p: u64, terms: Terms, range: Range<usize>) -> impl Iterator<Item = i32> {
        let vectors = range.start / 4..range.end / 4 + usize::from(range.end < self.size);
        let mut sum = vec![[0.0; 4]; vectors.len()];
        for (row, &cofactor) in self.coordinates(terms, vectors).chunks_exact(sum.len()).zip(&self.cofactors) {
            add_multiple(self.kernel, p, &mut sum, balanced(cofactor, p), row);
        }
        sum.into_flattened().into_iter().skip(range.start % 4).take(range.len()).map(|n| (n + ROUND).to_bits() as i32)
    }

    /// Numbers of one more limb than p, end to end, which are congruent to some coefficients of a sum of products.
    pub(super) fn to_limbs(&self, terms: Terms, range: Range<usize>) -> Vec<u64> {
        let vectors = range.start / 4..range.end / 4 + usize::from(range.end < self.size);
        let (length, rows) = (4 * vectors.len(), self.coordinates(terms, vectors).into_flattened());
        // Adding qᵢ to each yᵢ adds the number of primes to t, and leaves nothing negative.
        let primes = self.transforms.iter().map(|transform| transform.prime.q);
        let offsets: Vec<_> = primes.chain([self.transforms.len() as u64]).collect();
        let (mut numbers, mut column) = (vec![0; range.len() * (self.limbs + 1)], offsets.clone());
        for (number, k) in numbers.chunks_exact_mut(self.limbs + 1).zip(range.start % 4..) {
            for (i, (y, offset)) in column.iter_mut().zip(&offsets).enumerate() {
                *y = offset.wrapping_add((rows[i * length + k] + ROUND).to_bits().wrapping_sub(ROUND.to_bits()));
            }
            let mut carry = 0;
            for (limb, cofactors) in number.iter_mut().zip(self.cofactors.chunks_exact(column.len())) {
                let sum = column.iter().zip(cofactors).fold(carry, |sum, (&y, &cofactor)| sum + wide(y, cofactor));
                (*limb, carry) = (sum as u64, sum >> 64);
            }
            number[self.limbs] = carry as u64;
        }
        numbers
    }
}
