//! Products and exact quotients over Q, computed over the integers.

use super::blocks;
use super::domain::{Integers, Words};
use crate::fastest::{map, map_into, typed};
use crate::{Poly, Terms};
use escalier_arith::integer::{common_denominator, gcd};
use escalier_arith::{BigInt, BigUint, Control, Field, Rational, Rationals, Result};
use num_traits::{One, ToPrimitive};

/// The bits that a sum in two words may have.
const SUM_BITS: u64 = 125;

/// The bits that a factor in one word may have.
const WORD_BITS: u64 = 63;

/// A polynomial with integer coefficients, and the positive number that f is that polynomial times.
fn integral(f: &Poly, control: &Control) -> Result<(Terms<BigInt>, Rational)> {
    let f = typed(&Rationals, f);
    let common = common_denominator(&f.coefficients, control)?;
    let cleared = map_into(f, |c| match c.into_raw() {
        (numerator, denominator) if denominator == common => numerator,
        (numerator, denominator) => numerator * (&common / denominator),
    });
    Ok((cleared, Rational::new_raw(BigInt::one(), common)))
}

/// As [`integral`], with coprime coefficients.
fn primitive(f: &Poly, control: &Control) -> Result<(Terms<BigInt>, Rational)> {
    let (f, unit) = integral(f, control)?;
    let join = |common: BigUint, c: &BigInt| if common.is_one() { common } else { gcd(&common, c.magnitude()) };
    let content = BigInt::from(f.coefficients.iter().fold(BigUint::ZERO, join));
    let f = if content.is_one() { f } else { map_into(f, |c| c / &content) };
    Ok((f, Rational::new_raw(content, unit.into_raw().1)))
}

/// The multiple of f with coprime integer coefficients, of which the leading one is positive.
pub(super) fn normalized(f: &Poly, control: &Control) -> Result<Poly> {
    let (f, _) = primitive(f, control)?;
    let sign = Rationals.integer(if f.coefficients[0] < BigInt::ZERO { -1 } else { 1 });
    Ok(scaled(f, &sign))
}

fn scaled<E: Into<BigInt>>(f: Terms<E>, unit: &Rational) -> Poly {
    let is_one = Rationals.is_one(unit);
    map_into(f, |c| {
        let c = Rational::from_integer(c.into());
        Rationals.erase(if is_one { c } else { Rationals.mul(&c, unit) })
    })
}

fn bits(f: &Terms<BigInt>) -> u64 {
    f.coefficients.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The bits that are left for the factors that the coefficients of f are multiplied by.
fn words_for(f: &Terms<BigInt>) -> Words {
    let bits = bits(f);
    let room = if bits > WORD_BITS { 0 } else { SUM_BITS.saturating_sub(bits + u64::from(f.len().ilog2()) + 1) };
    Words { room: room.min(WORD_BITS), overflowed: false.into() }
}

fn narrow(f: &Terms<BigInt>) -> Terms<i128> {
    map(f, |c| c.to_i128().expect("the length was checked"))
}

pub(super) fn product(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    let ((a, a_unit), (b, b_unit)) = (integral(a, control)?, integral(b, control)?);
    let (unit, words) = (Rationals.mul(&a_unit, &b_unit), words_for(&b));
    if bits(&a) <= words.room {
        return Ok(scaled(blocks::product(&words, &narrow(&a), &narrow(&b), control)?, &unit));
    }
    Ok(scaled(blocks::product(&Integers, &a, &b, control)?, &unit))
}

/// By Gauss's lemma, the quotient by a primitive polynomial has integer coefficients.
pub(super) fn quotient(a: &Poly, b: &Poly, control: &Control) -> Result<Option<Poly>> {
    let ((a, a_unit), (b, b_unit)) = (integral(a, control)?, primitive(b, control)?);
    let (unit, words) = (Rationals.mul(&a_unit, &b_unit.recip()), words_for(&b));
    if words.room > 0 && bits(&a) <= SUM_BITS {
        let quotient = blocks::quotient(&words, &narrow(&a), &narrow(&b), control)?;
        if !words.overflowed.get() {
            return Ok(quotient.map(|q| scaled(q, &unit)));
        }
    }
    Ok(blocks::quotient(&Integers, &a, &b, control)?.map(|q| scaled(q, &unit)))
}
