//! A rational row that is to be reduced modulo many primes.
//!
//! The entries are put over one denominator, and the numerators are written in a base so small that each digit is
//! already a residue modulo every prime above 2³⁰. An image is then the product of the matrix of digits with the vector
//! of the powers of the base.

use crate::fglm::quotient::Form;
use crate::{BigInt, Control, Field, PrimeField, Rational, Rationals, Result};
use escalier_arith::integer::common_denominator;
use escalier_linalg::dense::Panels;
use hashbrown::HashMap;
use num_traits::Signed;

const BITS: usize = 24;
/// The number of entries from which the digits are computed on several threads.
const PARALLEL: usize = 1 << 12;

pub(super) enum Digits {
    Unit(usize),
    /// The digits of each numerator, from the lowest up, and how many the longest has.
    Dense {
        denominator: BigInt,
        digits: Panels,
        places: usize,
    },
}

impl Digits {
    /// The `field` is any of those that images will be taken in.
    pub(super) fn of_all(forms: Vec<&Form<Rationals>>, field: PrimeField, control: &Control) -> Result<Vec<Self>> {
        let entries = forms.iter().map(|form| if let Form::Dense(row) = form { row.len() } else { 0 });
        let new = |form| Self::new(form, field, control);
        let threads = entries.sum::<usize>() >= PARALLEL;
        escalier_control::parallel::try_map_into(forms, threads, new)
    }

    fn new<'a>(form: &'a Form<Rationals>, field: PrimeField, control: &Control) -> Result<Self> {
        let row = match form {
            Form::Unit(index) => return Ok(Self::Unit(*index)),
            Form::Dense(row) => row,
        };
        let denominator = common_denominator(row, control)?;
        // The entries of a row have few distinct denominators.
        let mut cofactors = HashMap::new();
        let digits = |entry: &'a Rational| {
            let cofactor = cofactors.entry(entry.denom()).or_insert_with(|| &denominator / entry.denom());
            let numerator = &*cofactor * entry.numer();
            let digit = |bytes: &[u8]| {
                let digit = bytes.iter().rev().fold(0, |digit, &byte| digit << 8 | i64::from(byte));
                field.integer(if numerator.is_negative() { -digit } else { digit })
            };
            numerator.magnitude().to_bytes_le().chunks(BITS / 8).map(digit).collect()
        };
        let digits: Vec<Vec<_>> = row.iter().map(digits).collect();
        let places = digits.iter().map(Vec::len).max().unwrap_or(0);
        Ok(Self::Dense { denominator, digits: Panels::new(&digits), places })
    }

    /// The image, unless the prime divides the denominator.
    pub(super) fn modulo(&self, field: PrimeField) -> Option<Form<PrimeField>> {
        match self {
            Self::Unit(index) => Some(Form::Unit(*index)),
            Self::Dense { denominator, digits, places } => {
                let (unit, base) = (field.inv(&field.big_integer(denominator))?, field.integer(1 << BITS));
                let powers = std::iter::successors(Some(unit), |power| Some(field.mul(power, &base)));
                Some(Form::Dense(digits.apply(field, &powers.take(*places).collect::<Vec<_>>())))
            }
        }
    }
}
