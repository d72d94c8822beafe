//! Integers of a known size from their residues (Garner 1959). Unlike a [`Lifter`](super::Lifter), this guesses nothing.

use super::primes::{exhausted, primes_above};
use crate::{BigInt, Control, Field, PrimeField, Residue, Result};
use escalier_control::Collect;

/// The vector of integers below 2^`bits` in size that has these images. A prime is passed over if `image` gives nothing.
///
/// # Errors
/// Those of `image`, and of [`Control::check`].
#[doc(hidden)]
pub fn integers(
    bits: u64,
    image: &dyn Fn(PrimeField) -> Result<Option<Vec<Residue>>>,
    control: &Control,
) -> Result<Vec<BigInt>> {
    // Balanced digits in a mixed radix. The primes increase, so a digit is a residue of every later prime as it stands.
    let (mut digits, mut primes) = (Vec::<(u32, Vec<Residue>)>::new(), primes_above(1 << 30));
    while 30 * digits.len() as u64 <= bits {
        control.check()?;
        let field = primes.next().ok_or_else(exhausted)?;
        let Some(mut digit) = image(field)? else { continue };
        let (mut place, mut known) = (field.one(), Vec::with_capacity(digits.len()));
        for (prime, digit) in &digits {
            known.push((field.neg(&place), &digit[..]));
            place = field.mul(&place, &field.integer((*prime).into()));
        }
        field.add_multiples(&mut digit, &known);
        let inverse = field.inv(&place).expect("the primes are distinct");
        digit.iter_mut().for_each(|digit| *digit = field.mul(digit, &inverse));
        digits.push((field.prime(), digit));
    }
    let number = |k: usize| {
        let join = |n: BigInt, pair: &[(u32, Vec<Residue>)]| {
            let step = |(value, radix): (i64, i64), (prime, digit): &(u32, Vec<Residue>)| {
                (value + radix * i64::from(digit[k].value()), radix * i64::from(*prime))
            };
            let (value, radix) = pair.iter().fold((0, 1), step);
            n * radix + value
        };
        control.check().map(|()| digits.chunks(2).rev().fold(BigInt::ZERO, join))
    };
    (0..digits[0].1.len()).map(number).try_collect_vec()
}
