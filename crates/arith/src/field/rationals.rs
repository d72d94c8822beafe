//! The rational numbers.
//!
//! Gcds are the whole cost. Sums and products take them of the operands, which are shorter than the result
//! (Henrici 1956), integers take none, and a sum of products is brought to lowest terms only once.

use super::{DynElement, Field, FieldKind, Variant, sealed::Sealed};
use crate::integer::{self, write_decimal};
use crate::{BigInt, BigUint, Error, ErrorKind, Rational, Result};
use num_bigint::Sign;
use num_traits::{One, Signed, Zero};
use std::borrow::Cow;
use std::fmt;

/// The field Q, whose elements are [`Rational`]s.
///
/// ```
/// use escalier_arith::{Field, Rationals};
///
/// let quotient = Rationals.div(&Rationals.integer(4), &Rationals.integer(-6));
/// assert_eq!(quotient.map(|q| Rationals.display(&q)).as_deref(), Some("-2/3"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// A fraction over the least common multiple of the denominators so far.
#[derive(Clone)]
pub struct FractionSum {
    numerator: BigInt,
    denominator: BigInt,
}

impl Default for FractionSum {
    fn default() -> Self {
        Self { numerator: BigInt::ZERO, denominator: BigInt::one() }
    }
}

fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    if a.is_one() || b.is_one() { BigInt::one() } else { integer::gcd(a, b).into() }
}

/// An exact quotient, which is free when there is nothing to cancel.
fn cancel<'a>(n: &'a BigInt, divisor: &BigInt) -> Cow<'a, BigInt> {
    if divisor.is_one() { Cow::Borrowed(n) } else { Cow::Owned(n / divisor) }
}

fn lowest_terms(numerator: BigInt, denominator: BigInt) -> Rational {
    match gcd(&numerator, &denominator) {
        common if common.is_one() => Rational::new_raw(numerator, denominator),
        common => Rational::new_raw(numerator / &common, denominator / &common),
    }
}

/// The sum or the difference, as `join` says.
fn join_fractions(a: &Rational, b: &Rational, join: impl Fn(&BigInt, &BigInt) -> BigInt) -> Rational {
    if a.denom() == b.denom() {
        return lowest_terms(join(a.numer(), b.numer()), a.denom().clone());
    }
    let shared = gcd(a.denom(), b.denom());
    let (only_a, only_b) = (cancel(a.denom(), &shared), cancel(b.denom(), &shared));
    let numerator = join(&(a.numer() * &*only_b), &(b.numer() * &*only_a));
    let common = gcd(&numerator, &shared);
    let denominator = &*only_a * &*cancel(b.denom(), &common);
    Rational::new_raw(if common.is_one() { numerator } else { numerator / common }, denominator)
}

impl Sealed for Rationals {}

impl Field for Rationals {
    type Element = Rational;
    type Sum = FractionSum;

    own_prime_field!();

    fn normalize(&self, a: Rational) -> Result<Rational> {
        let (numerator, denominator) = a.into_raw();
        match denominator.sign() {
            Sign::Plus => Ok(lowest_terms(numerator, denominator)),
            Sign::Minus => Ok(lowest_terms(-numerator, -denominator)),
            Sign::NoSign => Err(Error::new(ErrorKind::Invalid, "a fraction has the denominator zero")),
        }
    }

    fn to_rational(&self, a: &Rational) -> Option<Rational> {
        Some(a.clone())
    }

    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }

    fn big_integer(&self, n: &BigInt) -> Rational {
        Rational::from_integer(n.clone())
    }

    fn integer(&self, n: i64) -> Rational {
        Rational::from_integer(n.into())
    }

    fn fraction(&self, q: &Rational) -> Option<Rational> {
        self.normalize(q.clone()).ok()
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.numer().is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Rational) -> bool {
        a.numer().is_one() && a.denom().is_one()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        join_fractions(a, b, |a, b| a + b)
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        join_fractions(a, b, |a, b| a - b)
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        if a.is_integer() && b.is_integer() {
            return Rational::from_integer(a.numer() * b.numer());
        }
        let (g, h) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
        let numerator = &*cancel(a.numer(), &g) * &*cancel(b.numer(), &h);
        Rational::new_raw(numerator, &*cancel(a.denom(), &h) * &*cancel(b.denom(), &g))
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        (!self.is_zero(a)).then(|| a.recip())
    }

    fn pow(&self, a: &Rational, n: u64) -> Rational {
        Rational::new_raw(num_traits::Pow::pow(a.numer(), n), num_traits::Pow::pow(a.denom(), n))
    }

    fn write_signed(&self, a: &Rational, text: &mut String) {
        text.push(if a.numer().is_negative() { '-' } else { '+' });
        write_decimal(a.numer().magnitude(), text);
        if !a.is_integer() {
            text.push('/');
            write_decimal(a.denom().magnitude(), text);
        }
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Rational {
        self.integer(rng.i16(..).into())
    }

    fn height(&self, a: &Rational) -> u64 {
        [a.numer().bits(), a.denom().bits()].into_iter().filter(|&bits| bits > 1).sum()
    }

    fn accumulate(&self, sum: &mut FractionSum, a: &Rational, b: &Rational) {
        if self.is_zero(a) || self.is_zero(b) {
            return;
        }
        let numerator = a.numer() * b.numer();
        let denominator = match (a.is_integer(), b.is_integer()) {
            (true, _) => Cow::Borrowed(b.denom()),
            (_, true) => Cow::Borrowed(a.denom()),
            _ => Cow::Owned(a.denom() * b.denom()),
        };
        if *denominator == sum.denominator {
            sum.numerator += numerator;
        } else if sum.numerator.is_zero() {
            *sum = FractionSum { numerator, denominator: denominator.into_owned() };
        } else {
            // Denominators of one sum tend to share most of their factors, and then this gcd is quick.
            let shared = gcd(&sum.denominator, &denominator);
            let term = numerator * &*cancel(&sum.denominator, &shared);
            if shared != *denominator {
                let missing = cancel(&denominator, &shared);
                sum.numerator *= &*missing;
                sum.denominator *= &*missing;
            }
            sum.numerator += term;
        }
    }

    fn total(&self, sum: FractionSum) -> Rational {
        lowest_terms(sum.numerator, sum.denominator)
    }

    fn kind(&self) -> FieldKind {
        FieldKind::Rationals(Self)
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        matches!(kind, FieldKind::Rationals(_)).then_some(Self)
    }

    erased_as_itself!();
}

impl fmt::Display for Rationals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("0")
    }
}
