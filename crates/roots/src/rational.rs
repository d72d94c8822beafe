//! Rational roots, by lifting the roots modulo a prime (Loos).
//!
//! Most rational roots are far shorter than the coefficients, and most primes give few other roots. So the roots modulo
//! each prime are lifted to only four times as many bits as those of the prime before. The search ends when all roots
//! modulo some prime come from rational roots, or when the precision suffices for every possible rational root.

use super::isolate::bound;
use super::polynomial::{PARALLEL_DEGREE, derivative};
use crate::{BigInt, Control, Field, Rational, Rationals, Result};
use escalier_arith::lift::Primes;
use escalier_arith::{Residue, Univariate};
use escalier_control::parallel;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Divides the linear factors out of a squarefree polynomial, and returns their roots.
pub(crate) fn remove_roots(f: &mut Vec<BigInt>, control: &Control) -> Result<Vec<Rational>> {
    let (mut roots, mut bits, mut patience) = (Vec::new(), 200, 16usize);
    // The primes affect only the time.
    for field in Primes::new(0) {
        let image = Univariate::new(field, f.iter().map(|c| field.big_integer(c)));
        if f.len() < 2 {
            break;
        } else if image.coefficients().len() < f.len() {
            continue;
        }
        // A rational root times the leading coefficient is an integer, which a modulus of this length determines.
        let size = bound(f, false).max(bound(f, true)).map_or(0, |exponent| exponent.max(0).unsigned_abs());
        let enough = f[f.len() - 1].bits() + size + 3;
        bits = enough.min(4 * bits);
        let slope = image.derivative();
        let (multiple, simple): (Vec<_>, Vec<_>) =
            image.roots(control)?.into_iter().partition(|residue| field.is_zero(&slope.evaluate(residue)));
        // Lifting a root that is not rational is wasted, unless this prime is to end the search. A prime with many roots
        // is not, since another is likely to have fewer.
        let (is_last, has_failed) = (bits == enough && simple.len() <= patience, AtomicBool::new(false));
        let lift = |residue: &Residue| {
            if !is_last && has_failed.load(Relaxed) {
                return Ok(None);
            }
            let root = lift(f, residue.value().into(), field.prime().into(), bits, control)?;
            has_failed.fetch_or(root.is_none(), Relaxed);
            Result::Ok(root)
        };
        let lifted = parallel::try_map_into(simple.iter().collect(), f.len() > PARALLEL_DEGREE, lift)?;
        let complete = multiple.is_empty() && (is_last || !has_failed.into_inner());
        patience = patience.saturating_mul(2);
        for root in lifted.into_iter().flatten() {
            control.check()?;
            *f = deflate(f, &root).expect("the roots are distinct");
            roots.push(root);
        }
        if complete {
            break;
        }
    }
    Ok(roots)
}

/// Newton's iteration from a simple root modulo a prime, until it shows a rational root or the modulus has `bits`.
fn lift(f: &[BigInt], mut root: BigInt, mut modulus: BigInt, bits: u64, control: &Control) -> Result<Option<Rational>> {
    let slope = derivative(f);
    let mut inverse = value(&slope, &root, &modulus).mod_floor(&modulus).extended_gcd(&modulus).x;
    loop {
        control.check()?;
        let is_last = modulus.bits() >= bits;
        let tall = is_last.then(|| over(&f[f.len() - 1], &root, &modulus));
        for candidate in std::iter::once(reconstruct(&root, &modulus)).chain(tall) {
            let is_congruent = ((candidate.denom() * &root - candidate.numer()) % &modulus).is_zero();
            if is_congruent && deflate(f, &candidate).is_some() {
                return Ok(Some(candidate));
            }
        }
        if is_last {
            return Ok(None);
        }
        inverse = &inverse * (2 - value(&slope, &root, &modulus) * &inverse) % &modulus;
        modulus = &modulus * &modulus;
        root = (&root - value(f, &root, &modulus) * &inverse) % &modulus;
    }
}

/// g(x) modulo m, by Horner's rule on blocks of terms, since a remainder costs more than a product.
fn value(g: &[BigInt], x: &BigInt, m: &BigInt) -> BigInt {
    let block = g.len().isqrt().max(1);
    let powers: Vec<_> = std::iter::successors(Some(BigInt::one()), |p| Some(p * x % m)).take(block + 1).collect();
    let terms = |coefficients: &[BigInt]| coefficients.iter().zip(&powers).map(|(c, power)| c * power).sum::<BigInt>();
    g.chunks(block).rev().fold(BigInt::zero(), |sum, coefficients| (sum * &powers[block] + terms(coefficients)) % m)
}

/// The least fraction with this residue that can be written over `denominator`.
fn over(denominator: &BigInt, residue: &BigInt, modulus: &BigInt) -> Rational {
    let half: BigInt = modulus >> 1;
    let numerator = (denominator * residue + &half).mod_floor(modulus) - half;
    Rationals.mul(&numerator.into(), &Rational::from(denominator.clone()).recip())
}

/// The fraction with this residue whose two parts have less than half the bits of the modulus, if there is one.
fn reconstruct(residue: &BigInt, modulus: &BigInt) -> Rational {
    let (mut old, mut new) = ((modulus.clone(), BigInt::zero()), (residue.mod_floor(modulus), BigInt::one()));
    while 2 * new.0.bits() + 2 > modulus.bits() {
        let (quotient, remainder) = old.0.div_rem(&new.0);
        let next = (remainder, old.1 - quotient * &new.1);
        (old, new) = (new, next);
    }
    Rational::new(new.0, new.1)
}

/// f / (qx − p) for the root p / q, which has integer coefficients by Gauss's lemma.
fn deflate(f: &[BigInt], root: &Rational) -> Option<Vec<BigInt>> {
    let (mut quotient, mut carry) = (Vec::new(), BigInt::zero());
    for c in f[1..].iter().rev() {
        let (next, remainder) = (c + carry).div_rem(root.denom());
        if !remainder.is_zero() {
            return None;
        }
        carry = &next * root.numer();
        quotient.push(next);
    }
    quotient.reverse();
    (carry + &f[0]).is_zero().then_some(quotient)
}

/// The value of each numerator over the denominator at `t`. No numerator has more coefficients than the denominator.
pub(crate) fn quotients(numerators: &[Vec<BigInt>], denominator: &[BigInt], t: &Rational) -> Vec<Rational> {
    let value = |g: &[BigInt]| Rational::from(homogeneous_value(g, t, denominator.len()));
    let (inverse, threads) = (value(denominator).recip(), denominator.len() >= PARALLEL_DEGREE);
    parallel::map_into(numerators.iter().collect(), threads, |g| Rationals.mul(&value(g), &inverse))
}

/// f(p / q) · q^(terms − 1), for a polynomial with at most so many terms.
pub(crate) fn homogeneous_value(f: &[BigInt], x: &Rational, terms: usize) -> BigInt {
    let (mut sum, mut power) = (BigInt::zero(), num_traits::pow(x.denom().clone(), terms - f.len()));
    for c in f.iter().rev() {
        sum = sum * x.numer() + c * &power;
        power *= x.denom();
    }
    sum
}
