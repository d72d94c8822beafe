//! Fields that are given by one number: finite fields by their size, and quadratic fields by a square.
//!
//! For a finite field all four systems take the Conway polynomial for the modulus. That is the least monic polynomial of degree n
//! over GF(p) whose root generates the multiplicative group, and whose norm to each subfield is a root of that
//! subfield's Conway polynomial. Polynomials xⁿ − a₁xⁿ⁻¹ + a₂xⁿ⁻² − … compare as their sequences a₁, a₂, … do.

use super::syntax::{count, expected, integer, split};
use crate::text::AnyField;
use crate::text::source::Source;
use crate::{BigUint, Error, ErrorKind, Extension, Field, LargePrimeField, PrimeField, Rationals, Result};
use escalier_control::Collect;
use hashbrown::HashMap;

/// The size of the largest field whose Conway polynomial is searched for.
const MAX_SIZE: u32 = 1 << 20;

/// The prime and the degree of a field of size `q` or `p^n`.
pub(super) fn prime_power(size: Source) -> Result<(AnyField, u32)> {
    let (base, exponent) = match split(size, "^").or_else(|| split(size, "**")) {
        Some((base, exponent)) => (base, count(exponent)? as u32),
        None => (size, 1),
    };
    if exponent == 0 || base.text() == "0" || !base.text().bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(expected("a prime or a power of one", size));
    }
    let root = |q: u64| {
        let mut roots = (2..64).rev().map(|n| (((q as f64).powf(1.0 / f64::from(n))).round() as u64, n));
        roots.find(|&(p, n)| p > 1 && p.checked_pow(n) == Some(q))
    };
    let (p, n) = base.text().parse().ok().and_then(root).map_or((base.text().into(), 1), |(p, n)| (p.to_string(), n));
    Ok((p.parse().map_err(|error| size.locate(error))?, n * exponent))
}

pub(super) fn prime_field(p: Source) -> Result<AnyField> {
    match prime_power(p)? {
        (field, 1) => Ok(field),
        _ => Err(expected("a prime", p)),
    }
}

/// Q with a square root of an integer.
pub(super) fn quadratic_field(square: Source, generator: &str) -> Result<AnyField> {
    let modulus = [Rationals.neg(&Rationals.integer(integer(square)?)), Rationals.zero(), Rationals.one()];
    Extension::new(Rationals, generator, modulus).map(AnyField::NumberField).map_err(|error| square.locate(error))
}

/// The extension of a prime field of this degree, whose generator is a root of the Conway polynomial.
pub(super) fn finite_field(base: AnyField, degree: u32, generator: &str, place: Source) -> Result<AnyField> {
    let is_small = |p: &u32| p.checked_pow(degree).is_some_and(|size| size <= MAX_SIZE);
    let prime = if let AnyField::Prime(field) = &base { u32::try_from(field.characteristic()).ok() } else { None };
    let extension = match prime.filter(is_small) {
        _ if degree == 1 => return Ok(base),
        _ if degree == 0 || prime.is_none() && !matches!(base, AnyField::LargePrime(_)) => {
            return Err(place.error("expected a positive degree over a finite prime field"));
        }
        Some(p) => polynomial(p, degree, &mut HashMap::new()).and_then(|modulus| {
            let base = LargePrimeField::new(BigUint::from(p))?;
            Extension::new(base.clone(), generator, modulus.iter().map(|&c| base.integer(c)))
        }),
        None => {
            let message =
                format!("a field of more than {MAX_SIZE} elements needs its modulus, unless it is a prime field");
            Err(Error::new(ErrorKind::Limit, message))
        }
    };
    extension.map(AnyField::FiniteExtension).map_err(|error| place.locate(error))
}

/// The coefficients from the constant term up. `known` keeps those of the subfields.
fn polynomial(p: u32, n: u32, known: &mut HashMap<u32, Vec<i64>>) -> Result<Vec<i64>> {
    if let Some(polynomial) = known.get(&n) {
        return Ok(polynomial.clone());
    }
    let (base, order) = (PrimeField::new(p)?, p.pow(n) - 1);
    let is_prime = |r: u32| (2..=r.isqrt()).all(|d| !r.is_multiple_of(d));
    let primes: Vec<_> = (2..=order).filter(|&r| order.is_multiple_of(r) && is_prime(r)).collect();
    if n == 1 {
        let generates = |g: &i64| primes.iter().all(|r| !base.is_one(&base.pow(&base.integer(*g), (order / r).into())));
        return Ok(vec![-(1..i64::from(p)).find(generates).unwrap_or(1), 1]);
    }
    let degrees = (1..n).filter(|&m| n.is_multiple_of(m));
    let subfields = degrees.map(|m| Ok((m, polynomial(p, m, known)?))).try_collect_vec()?;
    // The last of the sequence is the norm to GF(p), which is the root of the polynomial of degree 1.
    let norm = -subfields[0].1[0];
    for index in 0..p.pow(n - 1) {
        let sequence = [norm].into_iter().chain((0..n - 1).map(|place| (index / p.pow(place) % p).into())).chain([1]);
        let candidate: Vec<i64> =
            sequence.zip(0..).map(|(a, i)| if (n - i).is_multiple_of(2) { a } else { -a }).collect();
        let Ok(field) = Extension::new(base, "a", candidate.iter().map(|&c| base.integer(c))) else { continue };
        let power = |exponent: u32| field.pow(&field.combine(vec![base.zero(), base.one()]), exponent.into());
        let agrees = |(m, subfield): &(u32, Vec<i64>)| {
            let norm = power(order / (p.pow(*m) - 1));
            let horner = |sum, &c: &i64| field.add(&field.mul(&sum, &norm), &field.integer(c));
            field.is_zero(&subfield.iter().rev().fold(field.zero(), horner))
        };
        if subfields.iter().rev().all(agrees) && primes.iter().all(|r| !field.is_one(&power(order / r))) {
            known.insert(n, candidate.clone());
            return Ok(candidate);
        }
    }
    Err(Error::new(ErrorKind::NotAField, format!("no Conway polynomial of degree {n} was found modulo {p}")))
}
