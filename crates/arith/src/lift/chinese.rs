//! Chinese remaindering of many numbers by the same primes.
//!
//! With M = ∏ pᵢ and cᵢ the inverse of M/pᵢ modulo pᵢ, the residues rᵢ belong to Σ tᵢ·M/pᵢ − qM, where tᵢ = rᵢcᵢ mod pᵢ
//! and q is Σ tᵢ/pᵢ, rounded. A table gives that sum. It grows with the square of the number of primes, so long moduli
//! are split along a product tree.

use super::residues::Radix;
use super::table::{PRIMES, Table};
use crate::integer::limbs::Signed;
use crate::{BigInt, BigUint, Field, PrimeField, Residue};
use escalier_control::parallel::both;
use num_bigint::Sign;
use std::ops::Range;
use std::sync::OnceLock;

/// The number of primes from which one number is worth several threads.
pub(super) const LONG: usize = 512;

/// The most primes in a table that serves only a few numbers, and so must be quick to set up.
const FEW_PRIMES: usize = 64;

/// The moduli made of the first so many primes, each prepared when it is first needed.
pub(super) struct Moduli<'a> {
    pub(super) fields: &'a [PrimeField],
    prefixes: Vec<OnceLock<Box<Modulus>>>,
    full: OnceLock<Box<Modulus>>,
}

impl<'a> Moduli<'a> {
    pub(super) fn new(fields: &'a [PrimeField]) -> Self {
        Self { fields, prefixes: (0..=fields.len()).map(|_| OnceLock::new()).collect(), full: OnceLock::new() }
    }

    /// The modulus of all primes, for single numbers.
    pub(super) fn full(&self) -> &Modulus {
        prepared(&self.full, self.fields, FEW_PRIMES)
    }

    /// A modulus of about this many bits, or the full one. Lengths are rounded up, so that few are prepared.
    pub(super) fn with_bits(&self, bits: u64) -> &Modulus {
        let count = bits.div_ceil(30) as usize;
        let count = count.next_multiple_of((count.next_power_of_two() / 16).max(2)).min(self.fields.len());
        prepared(&self.prefixes[count], &self.fields[..count], PRIMES)
    }
}

fn prepared<'a>(cell: &'a OnceLock<Box<Modulus>>, fields: &[PrimeField], leaf: usize) -> &'a Modulus {
    let new = || Box::new(Modulus::new(fields, &BigUint::from(1u8), leaf));
    if fields.len() < LONG || cell.get().is_some() {
        return cell.get_or_init(new);
    }
    // A thread that shares work may take up another vector meanwhile, so it must not hold the lock.
    let modulus = new();
    cell.get_or_init(|| modulus)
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
    Table(Table),
    Halves(Box<[Modulus; 2]>),
}

impl Modulus {
    /// `others` is congruent to the product of the primes in the rest of the tree, whose leaves have at most `leaf`.
    fn new(fields: &[PrimeField], others: &BigUint, leaf: usize) -> Self {
        let (product, inverses, parts) =
            if fields.len() <= leaf { Self::tabulate(fields, others) } else { Self::halve(fields, others, leaf) };
        Self { fields: fields.to_vec(), product: product.into(), inverses, parts }
    }

    fn halve(fields: &[PrimeField], others: &BigUint, leaf: usize) -> (BigUint, Vec<Residue>, Parts) {
        let (left, right) = fields.split_at(fields.len() / 2);
        let (a, b) = (product(left), product(right));
        let half = |fields, own: &BigUint, other: &BigUint| Self::new(fields, &(others * other % own), leaf);
        let halves: [_; 2] = both(fields.len() >= LONG, || half(left, &a, &b), || half(right, &b, &a)).into();
        (a * b, [&halves[0].inverses[..], &halves[1].inverses].concat(), Parts::Halves(Box::new(halves)))
    }

    fn tabulate(fields: &[PrimeField], others: &BigUint) -> (BigUint, Vec<Residue>, Parts) {
        let (modulus, mut inverses) = (product(fields), Vec::with_capacity(fields.len()));
        let table = Table::new(fields, &modulus, |field, cofactor| {
            let radix = Radix::new(*field);
            let rest = field.mul(&radix.limbs(cofactor.iter().copied()), &radix.natural(others));
            inverses.push(field.inv(&rest).expect("the primes are distinct"));
        });
        (modulus, inverses, Parts::Table(table))
    }

    pub(super) fn product(&self) -> &BigUint {
        self.product.magnitude()
    }

    /// The weights with which [`Self::combine`] multiplies by the number that has these residues.
    pub(super) fn weights(&self, factor: &[Residue]) -> Vec<Residue> {
        self.fields.iter().zip(&self.inverses).zip(factor).map(|((field, c), factor)| field.mul(c, factor)).collect()
    }

    /// For up to eight entries, the number of about the least size whose residues are `images[..][entry]`, times
    /// the factor in the weights.
    pub(super) fn combine(&self, images: &[Vec<Residue>], entries: Range<usize>, weights: &[Residue]) -> Vec<Signed> {
        match &self.parts {
            Parts::Table(table) => {
                let mut numbers = Vec::from(table.combine(&self.fields, images, entries.start, weights));
                numbers.truncate(entries.len());
                numbers
            }
            Parts::Halves(halves) => {
                let [left, right] = &**halves;
                let middle = left.fields.len();
                let join = |(a, b): (&Signed, Signed)| {
                    let sum = BigInt::from(a) * &right.product + BigInt::from(&b) * &left.product;
                    Signed::from(&match sum.sign() {
                        _ if sum.magnitude() << 1u8 <= *self.product() => sum,
                        Sign::Minus => sum + &self.product,
                        _ => sum - &self.product,
                    })
                };
                let (first, second) = both(
                    self.fields.len() >= LONG,
                    || left.combine(images, entries.clone(), weights),
                    || right.combine(&images[middle..], entries.clone(), &weights[middle..]),
                );
                first.iter().zip(second).map(join).collect()
            }
        }
    }
}

fn product(fields: &[PrimeField]) -> BigUint {
    if fields.len() <= FEW_PRIMES {
        return fields.iter().map(PrimeField::prime).product();
    }
    let (left, right) = fields.split_at(fields.len() / 2);
    product(left) * product(right)
}
