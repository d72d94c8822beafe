//! The search for a factor over Z among the products of factors modulo a prime power (Zassenhaus 1969).
//!
//! Let f have degree n and Euclidean norm N. A factor g, scaled to the leading coefficient of f, has coefficients of
//! at most 2ⁿN (Mignotte 1974), so above twice that it is the balanced product of some lifted factors.
//!
//! Few products are formed. The value of f·g′/g at 2 is additive in g, and for a true factor it is an integer of at
//! most 3ⁿnN. With a modulus 2⁶⁴ times larger, the values of the right subset, as fractions of the modulus, add up
//! to a whole number within rounding. Such subsets are found by meeting in the middle.

use super::Univariate;
use crate::{BigInt, Control, Error, ErrorKind, Field, PrimeField, Rational, Rationals, Result};
use num_integer::Integer;
use num_traits::Zero;

/// A polynomial whose coefficients are integers.
type Integral = Univariate<Rationals>;

/// The most factors modulo the prime: each half of the search lists 2²⁰ subsets.
const MAX_FACTORS: usize = 41;
/// The most products that are formed.
const MAX_TRIALS: usize = 1024;

pub(super) fn undecided() -> Error {
    let message = "cannot decide whether the polynomial is irreducible: it has too many factors modulo each prime";
    Error::new(ErrorKind::Limit, message)
}

/// The Euclidean norm is below 2 to this power.
pub(super) fn norm_bits(f: &Integral) -> u64 {
    f.coefficients.iter().map(|c| c.numer() * c.numer()).sum::<BigInt>().bits().div_ceil(2)
}

/// Whether `f` has a proper factor. Its `image` modulo a prime is squarefree, of the same degree and reducible.
pub(super) fn has_factor(f: &Integral, image: &Univariate<PrimeField>, control: &Control) -> Result<bool> {
    let two = Rationals.integer(2);
    if f.evaluate(&two).is_zero() {
        return Ok(true);
    }
    let factors: Vec<_> = image.factors(control)?.into_iter().map(|(factor, _)| factor).collect();
    if factors.len() > MAX_FACTORS {
        return Err(undecided());
    }
    // 4ⁿ is above both 2ⁿ and 3ⁿn/2.
    let bound = 2 * f.coefficients.len() as u64 + norm_bits(f);
    let (factors, modulus) = lift(f, image, &factors, bound + 65, control)?;

    let leading = f.coefficients[f.coefficients.len() - 1].numer();
    let values: Vec<_> = factors.iter().map(|g| g.evaluate(&two).to_integer()).collect();
    let fraction = |i: usize| {
        let others = values[..i].iter().chain(&values[i + 1..]);
        let value = others.fold(leading * factors[i].derivative().evaluate(&two).numer(), |v, w| v * w % &modulus);
        ((value.mod_floor(&modulus) << 64u8) / &modulus).iter_u64_digits().next().unwrap_or(0)
    };
    // Of a factor and its cofactor, one leaves out the last lifted factor.
    let fractions: Vec<_> = (0..factors.len() - 1).map(fraction).collect();
    let mut trials = 0;
    any_subset_near_zero(&fractions, |subset| {
        control.check()?;
        trials += 1;
        if trials > MAX_TRIALS {
            return Err(undecided());
        }
        let chosen = factors.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, g)| g);
        let candidate = scaled_product(f, chosen, &modulus);
        Ok(candidate.coefficients.iter().all(|c| c.numer().bits() <= bound) && f.remainder(&candidate).is_zero())
    })
}

/// Lifts the monic factors of `image`, a digit at a time, to a power of the prime of more than `bits` bits.
fn lift(
    f: &Integral,
    image: &Univariate<PrimeField>,
    factors: &[Univariate<PrimeField>],
    bits: u64,
    control: &Control,
) -> Result<(Vec<Integral>, BigInt)> {
    let integral = |g: &Univariate<PrimeField>| f.with(g.rational_coefficients());
    let inverse = |g| image.quotient(g).inverse_mod(g).expect("the factors of a squarefree polynomial are coprime");
    let inverses: Vec<_> = factors.iter().map(inverse).collect();
    let mut lifted: Vec<_> = factors.iter().map(integral).collect();
    let mut modulus = BigInt::from(image.field.prime());
    while modulus.bits() <= bits {
        control.check()?;
        let next = &modulus * image.field.prime();
        let error = f - &scaled_product(f, lifted.iter(), &next);
        let digit = image.with(error.coefficients.iter().map(|c| image.field.big_integer(&(c.numer() / &modulus))));
        let place = Rational::from_integer(modulus);
        for ((lifted, factor), inverse) in lifted.iter_mut().zip(factors).zip(&inverses) {
            *lifted = lifted.plus_multiple(&place, &integral(&digit.mul_mod(inverse, factor)));
        }
        modulus = next;
    }
    Ok((lifted, modulus))
}

/// The product of monic factors and the leading coefficient of `f`, in balanced residues of an odd modulus.
fn scaled_product<'a>(f: &Integral, factors: impl Iterator<Item = &'a Integral>, modulus: &BigInt) -> Integral {
    let half = modulus >> 1u8;
    let balance = |c: &Rational| Rational::from_integer((c.numer() + &half).mod_floor(modulus) - &half);
    factors.fold(f.with(f.coefficients.last().cloned()), |product, g| {
        f.with((&product * g).coefficients.iter().map(balance))
    })
}

/// Whether `test` holds for the bit set of some nonempty subset whose wrapping sum is zero, up to the rounding down
/// of each number and one more unit.
fn any_subset_near_zero(numbers: &[u64], mut test: impl FnMut(u64) -> Result<bool>) -> Result<bool> {
    let sums = |half: &[u64]| {
        let mut sums = vec![0u64];
        for &number in half {
            sums.extend(sums.iter().map(|sum| sum.wrapping_add(number)).collect::<Vec<_>>());
        }
        sums.into_iter().zip(0u64..)
    };
    let (low, high) = numbers.split_at(numbers.len() / 2);
    let mut sorted: Vec<_> = sums(low).collect();
    sorted.sort_unstable();
    let slack = numbers.len() as u64 + 1;
    for (sum, high_set) in sums(high) {
        let least = sum.wrapping_add(slack).wrapping_neg();
        let (before, after) = sorted.split_at(sorted.partition_point(|&(sum, _)| sum < least));
        for (_, low_set) in after.iter().chain(before).take_while(|(sum, _)| sum.wrapping_sub(least) <= 2 * slack) {
            let subset = high_set << low.len() | low_set;
            if subset != 0 && test(subset)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
