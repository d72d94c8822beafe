//! Literals: integers, exact decimals and exponents.

use super::characters::digit;
use super::source::{Source, quote};
use crate::{Error, ErrorKind, Field, Result};
use escalier_arith::integer::{MAX_DIGITS, read_decimal};
use escalier_arith::{BigInt, Rational};

/// The largest power of ten by which a decimal may be scaled, either way.
const MAX_SCALE: u32 = 10_000;
const MAX_EXPONENT: u32 = i32::MAX as u32;

/// The element that a number token stands for.
#[inline]
pub(super) fn literal<F: Field>(field: &F, text: &str) -> Result<F::Element> {
    match text.parse() {
        Ok(n) => Ok(field.integer(n)),
        Err(_) => decimal(field, text),
    }
}

fn decimal<F: Field>(field: &F, text: &str) -> Result<F::Element> {
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.len() + places.len() > MAX_DIGITS {
        return Err(Error::new(ErrorKind::Limit, format!("this number is over the limit of {MAX_DIGITS} digits")));
    }
    let scale = power.parse::<i32>().ok().and_then(|power| power.checked_sub(places.len() as i32));
    let Some(scale) = scale.filter(|scale| scale.unsigned_abs() <= MAX_SCALE) else {
        let message = format!("the power of ten in {} is over the limit of 10^±{MAX_SCALE}", quote(text));
        return Err(Error::new(ErrorKind::Limit, message));
    };
    let digits = BigInt::from(read_decimal([whole, places].concat().as_bytes()));
    let unit = field.pow(&field.integer(10), scale.unsigned_abs().into());
    if scale >= 0 {
        return Ok(field.mul(&field.big_integer(&digits), &unit));
    }
    // Where 10 is zero the fraction may still cancel: 0.5 is 1/2, which exists modulo 5.
    let cancelled = || {
        let denominator = BigInt::from(10).pow(scale.unsigned_abs());
        let fraction = field.fraction(&Rational::new(&digits % &denominator, denominator.clone()))?;
        Some(field.add(&field.big_integer(&(&digits / denominator)), &fraction))
    };
    field.div(&field.big_integer(&digits), &unit).or_else(cancelled).ok_or_else(|| {
        Error::new(ErrorKind::DivisionByZero, format!("the denominator of {} is zero in this field", quote(text)))
    })
}

/// The exponent that these digits, plain or raised, stand for.
#[inline]
pub(super) fn exponent(digits: Source) -> Result<u32> {
    let append = |n: u32, c| Some(n.saturating_mul(10).saturating_add(digit(c)?));
    match digits.text().chars().try_fold(0, append) {
        _ if digits.is_empty() => Err(digits.error("expected an exponent that is an integer")),
        Some(n) if n <= MAX_EXPONENT => Ok(n),
        Some(_) => {
            let message = format!("the exponent {} is over the limit of 2^31 - 1", quote(digits.text()));
            Err(digits.locate(Error::new(ErrorKind::Overflow, message)))
        }
        None => Err(digits.error(format!("expected an exponent that is an integer, found {}", quote(digits.text())))),
    }
}
