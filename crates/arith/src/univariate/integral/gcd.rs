//! Greatest common divisors in characteristic zero, from their images modulo primes.
//!
//! Modulo a prime that keeps the degrees, the gcd can only grow. So a common divisor that has the degree of an image is
//! the gcd, and every candidate is proved by two divisions.

use super::dense::{Integral, derivative, exact_quotient, image, numerators, primitive};
use crate::lift::{Lifter, Primes, exhausted};
use crate::{BigInt, Control, Field, PrimeField, Rational, Residue, Result};
use num_traits::{One, Zero};

/// Lifts the shortest of the vectors that `image` gives for good primes, until `accept` takes the result. The empty
/// vector needs no lifting.
pub(super) fn lift_shortest<T>(
    image: &dyn Fn(PrimeField) -> Result<Option<Vec<Residue>>>,
    accept: &dyn Fn(Vec<Rational>) -> Result<Option<T>>,
    control: &Control,
) -> Result<T> {
    let (mut length, mut lifter) = (usize::MAX, Lifter::new(Vec::new()));
    // After a wrong candidate, the next waits for twice as many primes.
    let (mut count, mut due) = (0, 0);
    for field in Primes::new(0) {
        control.check()?;
        let Some(vector) = image(field)?.filter(|vector| vector.len() <= length) else { continue };
        if vector.len() < length {
            (length, lifter, count) = (vector.len(), Lifter::new(vec![vector.len()]), 0);
        }
        lifter.push(field, vec![vector]);
        count += 1;
        if length == 0 || count >= due && lifter.advance(control)? {
            if let Some(result) = accept(lifter.finish().concat())? {
                return Ok(result);
            }
            (lifter, due, count) = (Lifter::new(vec![length]), 2 * count, 0);
        }
    }
    Err(exhausted())
}

/// The primitive gcd of two nonzero polynomials, and their quotients by it.
pub(super) fn gcd_with_cofactors(a: &[BigInt], b: &[BigInt], control: &Control) -> Result<[Integral; 3]> {
    let tail = |field| {
        let (left, right) = (image(a, field), image(b, field));
        if left.len() < a.len() || right.len() < b.len() {
            return Ok(None);
        }
        let mut gcd = left.gcd(&right, control)?.coefficients;
        gcd.pop();
        Ok(Some(gcd))
    };
    let accept = |mut gcd: Vec<Rational>| {
        if gcd.is_empty() {
            return Ok(Some([vec![BigInt::one()], a.to_vec(), b.to_vec()]));
        }
        gcd.push(crate::Rationals.one());
        let gcd = numerators(&gcd, control)?.0;
        Ok(exact_quotient(a, &gcd).and_then(|a| Some((a, exact_quotient(b, &gcd)?))).map(|(a, b)| [gcd, a, b]))
    };
    lift_shortest(&tail, &accept, control)
}

/// For each multiplicity that occurs in a nonzero polynomial, the product of the factors that have it (Yun 1976).
pub(super) fn squarefree_factors(f: Integral, control: &Control) -> Result<Vec<(Integral, usize)>> {
    let mut factors = Vec::new();
    if f.len() < 2 {
        return Ok(factors);
    }
    let [_, mut rest, mut slope] = gcd_with_cofactors(&f, &derivative(&f), control)?;
    for multiplicity in 1.. {
        slope.iter_mut().zip(derivative(&rest)).for_each(|(c, d)| *c -= d);
        slope.truncate(slope.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        if slope.is_empty() {
            factors.push((primitive(rest), multiplicity));
            break;
        }
        let part;
        [part, rest, slope] = gcd_with_cofactors(&rest, &slope, control)?;
        if part.len() > 1 {
            factors.push((part, multiplicity));
        }
    }
    Ok(factors)
}
