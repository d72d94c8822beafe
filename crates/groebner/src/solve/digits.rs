//! A rational row that is to be reduced modulo many primes.
//!
//! Its entries are put over one denominator and cut into digits that are residues of every prime above 2³⁰ as they
//! stand. An image is then a combination of the rows of digits, which the vector kernels compute.

use crate::engine::fglm::quotient::Form;
use crate::{BigInt, Field, PrimeField, Rationals};
use escalier_arith::Residue;
use escalier_arith::integer::gcd;
use num_traits::{One, Signed, Zero};

const BITS: u32 = 24;

pub(super) enum Digits {
    Unit(usize),
    /// The denominator, and for each place from the lowest up, that digit of each numerator.
    Dense(BigInt, Vec<Vec<Residue>>),
}

impl Digits {
    /// The `field` is any of those that images will be taken in.
    pub(super) fn new(form: &Form<Rationals>, field: PrimeField) -> Self {
        let row = match form {
            Form::Unit(index) => return Self::Unit(*index),
            Form::Dense(row) => row,
        };
        let mut denominator = BigInt::one();
        for entry in row {
            if !(&denominator % entry.denom()).is_zero() {
                denominator *= entry.denom() / BigInt::from(gcd(denominator.magnitude(), entry.denom().magnitude()));
            }
        }
        let mut places: Vec<Vec<Residue>> = Vec::new();
        for (column, entry) in row.iter().enumerate() {
            let numerator = &denominator / entry.denom() * entry.numer();
            for (place, bytes) in numerator.magnitude().to_bytes_le().chunks(BITS as usize / 8).enumerate() {
                if place == places.len() {
                    places.push(vec![field.zero(); row.len()]);
                }
                let digit = bytes.iter().rev().fold(0, |digit, &byte| digit << 8 | i64::from(byte));
                places[place][column] = field.integer(if numerator.is_negative() { -digit } else { digit });
            }
        }
        Self::Dense(denominator, places)
    }

    /// The image, unless the prime divides the denominator.
    pub(super) fn modulo(&self, field: PrimeField) -> Option<Form<PrimeField>> {
        let (denominator, places) = match self {
            Self::Unit(index) => return Some(Form::Unit(*index)),
            Self::Dense(denominator, places) => (denominator, places),
        };
        let (mut factor, base) = (field.inv(&field.big_integer(denominator))?, field.integer(1 << BITS));
        let mut row = vec![field.zero(); places.first().map_or(0, Vec::len)];
        for digits in places {
            field.add_multiple(&mut row, &factor, digits);
            factor = field.mul(&factor, &base);
        }
        Some(Form::Dense(row))
    }
}
