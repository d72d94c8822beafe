//! Polynomials over Z, as lists of coefficients from the constant term up.

use crate::integer::{common_denominator, gcd, wide};
use crate::lift::Radix;
use crate::transform::integer_product;
use crate::{BigInt, BigUint, Control, PrimeField, Rational, Result, Univariate};
use num_bigint::Sign;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use smallvec::SmallVec;

/// A polynomial over Z.
pub(super) type Integral = Vec<BigInt>;

/// Below this many coefficients, products and quotients are schoolbook.
const SHORT: usize = 24;
/// Up to this many bits, a number is multiplied limb by limb.
const NARROW: u64 = 1024;

/// The sum of the products of the pairs. Narrow numbers are multiplied in place, and carries wait until the end.
pub(super) fn dot<'a>(pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)>) -> BigInt {
    let (mut places, mut long) = (SmallVec::<[i128; 16]>::new(), BigInt::ZERO);
    for (a, b) in pairs {
        let (left, right) = (a.iter_u64_digits(), b.iter_u64_digits());
        if left.len().min(right.len()) as u64 > NARROW / 64 {
            long += a * b;
            continue;
        }
        if places.len() < left.len() + right.len() {
            places.resize(left.len() + right.len(), 0);
        }
        let (places, is_negative) = (&mut places[..], a.sign() != b.sign());
        for (shift, x) in left.enumerate() {
            let (mut carry, top) = (0, shift + right.len());
            let signed = |limb: u64| if is_negative { -i128::from(limb) } else { i128::from(limb) };
            for (place, y) in places[shift..].iter_mut().zip(b.iter_u64_digits()) {
                let product = wide(x, y) + u128::from(carry);
                *place += signed(product as u64);
                carry = (product >> 64) as u64;
            }
            places[top] += signed(carry);
        }
    }
    let (mut digits, mut carry) = (SmallVec::<[u32; 36]>::new(), 0);
    for place in places.iter().chain(&[0]) {
        carry += place;
        digits.extend_from_slice(&[carry as u32, (carry >> 32) as u32]);
        carry >>= 64;
    }
    if carry == 0 {
        return long + BigInt::from_slice(Sign::Plus, &digits);
    }
    digits.iter_mut().for_each(|digit| *digit = !*digit);
    long + BigInt::from_slice(Sign::Minus, &digits) - 1u8
}

/// The coefficient of xᵏ in a product.
pub(super) fn coefficient(a: &[BigInt], b: &[BigInt], k: usize) -> BigInt {
    let (a, b) = (&a[..a.len().min(k + 1)], &b[..b.len().min(k + 1)]);
    dot(a.iter().skip(k + 1 - b.len()).zip(b.iter().rev()))
}

/// The coefficients of a product in a range of degrees.
pub(super) fn partial_product(a: &[BigInt], b: &[BigInt], range: std::ops::Range<usize>) -> Integral {
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    if a.len().min(b.len()).min(range.len()) >= SHORT
        && let Some(mut product) = integer_product(a, b)
    {
        product.resize(range.end, BigInt::ZERO);
        return product.split_off(range.start);
    }
    range.map(|k| coefficient(a, b, k)).collect()
}

pub(super) fn product(a: &[BigInt], b: &[BigInt]) -> Integral {
    partial_product(a, b, 0..(a.len() + b.len()).saturating_sub(1))
}

/// The quotient of a division from the top. `divide` divides a number by the leading coefficient of `b`, or gives up.
pub(super) fn quotient(a: &[BigInt], b: &[BigInt], divide: &dyn Fn(BigInt) -> Option<BigInt>) -> Option<Integral> {
    let mut series: Integral = a.iter().skip(b.len() - 1).rev().cloned().collect();
    let tail: Integral = b.iter().rev().skip(1).take(series.len()).cloned().collect();
    divide_series(&mut series, &tail, divide)?;
    series.reverse();
    Some(series)
}

/// Divides a power series in place by another, whose terms after the first are `tail`.
fn divide_series(series: &mut [BigInt], tail: &[BigInt], divide: &dyn Fn(BigInt) -> Option<BigInt>) -> Option<()> {
    if series.len().min(tail.len()) < 4 * SHORT {
        for k in 0..series.len() {
            let known = dot(series[..k].iter().rev().zip(tail));
            series[k] = divide(std::mem::take(&mut series[k]) - known)?;
        }
        return Some(());
    }
    let (low, high) = series.split_at_mut(series.len() / 2);
    divide_series(low, tail, divide)?;
    let known = partial_product(low, tail, low.len() - 1..low.len() + high.len() - 1);
    high.iter_mut().zip(known).for_each(|(c, known)| *c -= known);
    divide_series(high, tail, divide)
}

/// The quotient of two nonzero polynomials, if it is a polynomial over Z.
pub(super) fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Option<Integral> {
    // No factor has larger coefficients than this (Mignotte 1974).
    let (leading, limit) = (b.last()?, a.len().checked_sub(b.len())? as u64 + norm_bits(a) + 1);
    let divide = |n: BigInt| {
        let (q, rest) = if leading.is_one() { (n, BigInt::ZERO) } else { n.div_rem(leading) };
        (rest.is_zero() && q.bits() <= limit).then_some(q)
    };
    quotient(a, b, &divide).filter(|q| partial_product(q, b, 0..b.len() - 1) == a[..b.len() - 1])
}

/// The sum of the absolute values of the coefficients is below 2 to this power.
pub(super) fn norm_bits(f: &[BigInt]) -> u64 {
    f.iter().fold(BigUint::ZERO, |sum, c| sum + c.magnitude()).bits()
}

pub(super) fn derivative(f: &[BigInt]) -> Integral {
    f.iter().enumerate().skip(1).map(|(n, c)| c * n).collect()
}

/// The multiple whose coefficients are coprime, with a positive leading one.
pub(super) fn primitive(mut f: Integral) -> Integral {
    let mut content = BigUint::ZERO;
    for c in f.iter().rev() {
        content = gcd(&content, c.magnitude());
        if content.is_one() {
            break;
        }
    }
    let content = if f.last().is_some_and(BigInt::is_negative) { -BigInt::from(content) } else { content.into() };
    if !content.is_one() {
        f.iter_mut().for_each(|c| *c /= &content);
    }
    f
}

/// The numerators over the least common denominator, and that denominator.
pub(super) fn numerators(f: &[Rational], control: &Control) -> Result<(Integral, BigInt)> {
    let common = common_denominator(f, control)?;
    Ok((f.iter().map(|c| c.numer() * (&common / c.denom())).collect(), common))
}

pub(super) fn image(f: &[BigInt], field: PrimeField) -> Univariate<PrimeField> {
    let radix = Radix::new(field);
    Univariate::trimmed(field, f.iter().map(|c| radix.integer(c)).collect())
}
