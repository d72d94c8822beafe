//! The way down: from integers and fractions to residues.

use crate::integer::wide;
use crate::{BigInt, BigUint, Field, PrimeField, Rational, Residue};
use num_bigint::Sign;
use num_traits::One;

/// The residues of fractions, or `None` if the prime divides a denominator.
pub fn residues(fractions: &[Rational], field: PrimeField) -> Option<Vec<Residue>> {
    let radix = Radix::new(field);
    // Montgomery's trick: each numerator takes the denominators before it, and one inverse is unwound from the end.
    let (mut values, mut denominators, mut product) = (Vec::with_capacity(fractions.len()), Vec::new(), field.one());
    for (i, fraction) in fractions.iter().enumerate() {
        let numerator = radix.integer(fraction.numer());
        if fraction.denom().is_one() {
            values.push(numerator);
        } else {
            let denominator = radix.integer(fraction.denom());
            values.push(field.mul(&numerator, &product));
            denominators.push((i, denominator));
            product = field.mul(&product, &denominator);
        }
    }
    let mut inverse = field.inv(&product)?;
    for (i, denominator) in denominators.into_iter().rev() {
        values[i] = field.mul(&values[i], &inverse);
        inverse = field.mul(&inverse, &denominator);
    }
    Some(values)
}

/// Whether fractions in lowest terms have these residues. It takes no inverse, and so is quicker than [`residues`].
#[doc(hidden)]
pub fn has_residues(fractions: &[Rational], field: PrimeField, residues: &[Residue]) -> bool {
    let radix = Radix::new(field);
    let agrees = |(x, residue): (&Rational, &Residue)| {
        radix.integer(x.numer()) == field.mul(residue, &radix.natural(x.denom().magnitude()))
    };
    fractions.len() == residues.len() && fractions.iter().zip(residues).all(agrees)
}

/// The first powers of 2⁶⁴ modulo a prime. With them Horner's rule takes two limbs a step and never divides.
pub(crate) struct Radix {
    field: PrimeField,
    powers: [Residue; 3],
}

impl Radix {
    pub(crate) fn new(field: PrimeField) -> Self {
        let limb = field.mul(&Residue(field.wrap), &Residue(field.wrap));
        let square = field.mul(&limb, &limb);
        Self { field, powers: [limb, square, field.mul(&square, &limb)] }
    }

    pub(crate) fn integer(&self, n: &BigInt) -> Residue {
        let residue = self.natural(n.magnitude());
        std::hint::select_unpredictable(n.sign() == Sign::Minus, self.field.neg(&residue), residue)
    }

    #[inline]
    pub(crate) fn natural(&self, n: &BigUint) -> Residue {
        self.limbs(n.iter_u64_digits())
    }

    #[inline]
    pub(crate) fn limbs(&self, limbs: impl DoubleEndedIterator<Item = u64> + ExactSizeIterator) -> Residue {
        let [first, second, third] = self.powers.map(|power| u64::from(unsigned(&self.field, power)));
        let mut limbs = limbs.rev();
        let mut sum = u128::from(if limbs.len() % 2 == 1 { limbs.next().unwrap_or(0) } else { 0 });
        while let (Some(high), Some(low)) = (limbs.next(), limbs.next()) {
            sum = wide(high, first) + u128::from(low) + wide((sum >> 64) as u64, third) + wide(sum as u64, second);
        }
        // The sum is below 2⁹⁷. Its low limb is read as signed, which may borrow from the high one.
        let (low, high) = (sum as i64, ((sum + (1 << 63)) >> 64) as i64);
        let low = self.field.reduce(low);
        if high == 0 { low } else { self.field.mul_add(self.field.reduce(high), self.powers[0], low) }
    }
}

/// The representative in [0, p).
#[inline(always)]
fn unsigned(field: &PrimeField, a: Residue) -> u32 {
    (a.0 + ((a.0 >> 31) & field.p)) as u32
}
