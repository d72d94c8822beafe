//! Chinese remaindering of many numbers by the same primes.
//!
//! With M = ∏ pᵢ and cᵢ the inverse of M/pᵢ modulo pᵢ, the residues rᵢ belong to Σ tᵢ·M/pᵢ − qM, where tᵢ = rᵢcᵢ mod pᵢ
//! and q is Σ tᵢ/pᵢ, rounded. Each limb of that sum is a dot product with a row of a table. The table grows with the
//! square of the number of primes, so long moduli are split along a product tree.

use super::residues::{Radix, unsigned};
use crate::integer::{from_limbs, wide};
use crate::{BigInt, BigUint, Field, PrimeField, Residue};
use num_bigint::Sign;
use std::sync::OnceLock;

/// The most primes in one table, which then still fits in the cache.
const TABLE: usize = 256;

/// The moduli made of the first so many primes, each prepared when it is first needed.
pub(super) struct Moduli<'a> {
    pub(super) fields: &'a [PrimeField],
    prefixes: Vec<OnceLock<Box<Modulus>>>,
}

impl<'a> Moduli<'a> {
    pub(super) fn new(fields: &'a [PrimeField]) -> Self {
        Self { fields, prefixes: (0..=fields.len()).map(|_| OnceLock::new()).collect() }
    }

    pub(super) fn full(&self) -> &Modulus {
        self.prefix(self.fields.len())
    }

    /// A modulus of about this many bits, or the full one. Lengths are rounded up, so that few are prepared.
    pub(super) fn with_bits(&self, bits: u64) -> &Modulus {
        let count = bits.div_ceil(30) as usize;
        self.prefix(count.next_multiple_of((count.next_power_of_two() / 16).max(2)).min(self.fields.len()))
    }

    fn prefix(&self, count: usize) -> &Modulus {
        self.prefixes[count].get_or_init(|| Box::new(Modulus::new(&self.fields[..count], &BigUint::from(1u8))))
    }
}

/// A product of distinct primes.
pub(super) struct Modulus {
    fields: Vec<PrimeField>,
    product: BigInt,
    /// The cᵢ, taken for the root of the tree.
    inverses: Vec<Residue>,
    parts: Parts,
}

enum Parts {
    /// Row j has limb j of M/pq for each pair of primes p, q, and last that of −M. A pair fills a word.
    Table(Vec<u64>),
    Halves(Box<[Modulus; 2]>),
}

impl Modulus {
    /// `others` is congruent to the product of the primes in the rest of the tree.
    fn new(fields: &[PrimeField], others: &BigUint) -> Self {
        let (product, inverses, parts) =
            if fields.len() <= TABLE { Self::tabulate(fields, others) } else { Self::halve(fields, others) };
        Self { fields: fields.to_vec(), product: product.into(), inverses, parts }
    }

    fn halve(fields: &[PrimeField], others: &BigUint) -> (BigUint, Vec<Residue>, Parts) {
        let (left, right) = fields.split_at(fields.len() / 2);
        let (a, b) = (product(left), product(right));
        let halves = [Self::new(left, &(others * &b % &a)), Self::new(right, &(others * &a % &b))];
        (a * b, [&halves[0].inverses[..], &halves[1].inverses].concat(), Parts::Halves(Box::new(halves)))
    }

    fn tabulate(fields: &[PrimeField], others: &BigUint) -> (BigUint, Vec<Residue>, Parts) {
        let modulus = product(fields);
        let (width, limbs) = (fields.len().div_ceil(2) + 1, modulus.bits() as usize / 64 + 1);
        let (mut table, mut inverses) = (vec![0; width * limbs], Vec::with_capacity(fields.len()));
        let mut set_column = |column: usize, n: &BigUint| {
            n.iter_u64_digits().enumerate().for_each(|(row, limb)| table[row * width + column] = limb);
        };
        for (column, pair) in fields.chunks(2).enumerate() {
            let both = pair.iter().map(|field| u64::from(field.prime())).product::<u64>();
            let cofactor = &modulus / both;
            set_column(column, &cofactor);
            inverses.extend(pair.iter().map(|field| {
                let (radix, partner) = (Radix::new(*field), field.integer((both / u64::from(field.prime())) as i64));
                let rest = field.mul(&field.mul(&radix.natural(&cofactor), &radix.natural(others)), &partner);
                field.inv(&rest).expect("the primes are distinct")
            }));
        }
        set_column(width - 1, &((BigUint::from(1u8) << (64 * limbs)) - &modulus));
        (modulus, inverses, Parts::Table(table))
    }

    pub(super) fn product(&self) -> &BigUint {
        self.product.magnitude()
    }

    /// The weights with which [`Self::combine`] multiplies by the number that has these residues.
    pub(super) fn weights(&self, factor: &[Residue]) -> Vec<Residue> {
        self.fields.iter().zip(&self.inverses).zip(factor).map(|((field, c), factor)| field.mul(c, factor)).collect()
    }

    /// The number of about the least size whose residues are `images[..][entry]`, times the factor in the weights.
    pub(super) fn combine(&self, images: &[Vec<Residue>], entry: usize, weights: &[Residue]) -> BigInt {
        match &self.parts {
            Parts::Table(table) => self.sum(table, images, entry, weights),
            Parts::Halves(halves) => {
                let [left, right] = &**halves;
                let middle = left.fields.len();
                let sum = left.combine(images, entry, weights) * &right.product
                    + right.combine(&images[middle..], entry, &weights[middle..]) * &left.product;
                match sum.sign() {
                    _ if sum.magnitude() << 1u8 <= *self.product() => sum,
                    Sign::Minus => sum + &self.product,
                    _ => sum - &self.product,
                }
            }
        }
    }

    fn sum(&self, table: &[u64], images: &[Vec<Residue>], entry: usize, weights: &[Residue]) -> BigInt {
        let width = self.fields.len().div_ceil(2) + 1;
        let (mut terms, mut quotient) = ([0; TABLE / 2 + 1], 0.5);
        for (((pair, images), weights), term) in
            self.fields.chunks(2).zip(images.chunks(2)).zip(weights.chunks(2)).zip(&mut terms)
        {
            let mut digit = |i: usize| {
                let t = unsigned(&pair[i], pair[i].mul(&images[i][entry], &weights[i]));
                quotient += f64::from(t) * pair[i].reciprocal;
                u64::from(t)
            };
            *term = match pair {
                [p, q] => digit(0) * u64::from(q.prime()) + digit(1) * u64::from(p.prime()),
                _ => digit(0),
            };
        }
        terms[width - 1] = quotient as u64;
        let (mut limbs, mut carry) = ([0; TABLE / 2], 0u128);
        let limbs = &mut limbs[..table.len() / width];
        for (limb, row) in limbs.iter_mut().zip(table.chunks_exact(width)) {
            let (mut sum, mut overflows) = (carry, 0u64);
            for (&a, &b) in row.iter().zip(&terms) {
                let (next, overflow) = sum.overflowing_add(wide(a, b));
                (sum, overflows) = (next, overflows + u64::from(overflow));
            }
            (*limb, carry) = (sum as u64, u128::from(overflows) << 64 | sum >> 64);
        }
        from_twos_complement(limbs)
    }
}

fn from_twos_complement(limbs: &mut [u64]) -> BigInt {
    if limbs.last().is_none_or(|top| top >> 63 == 0) {
        return from_limbs(limbs).into();
    }
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    -BigInt::from(from_limbs(limbs) + 1u8)
}

fn product(fields: &[PrimeField]) -> BigUint {
    if fields.len() <= TABLE {
        return fields.iter().map(PrimeField::prime).product();
    }
    let (left, right) = fields.split_at(fields.len() / 2);
    product(left) * product(right)
}
