//! Lowest terms for many numerators over one denominator D, at the price of one long gcd for all.
//!
//! Neighbouring entries cancel much the same factors. So each numerator is first cancelled against a divisor H of D
//! that sufficed for the batch before. Whatever can still be cancelled divides G = gcd(D/H, ∏ numerators mod D/H).
//! Both H and G are short as a rule, and so are the gcds with them.

use crate::integer::gcd;
use crate::{BigInt, BigUint, Rational};
use num_traits::{One, Zero};

/// Appends the fractions in lowest terms. `hint` may be any positive number, and is updated for the next batch.
pub(super) fn cancel(mut numerators: Vec<BigInt>, denominator: &BigUint, hint: &mut BigUint, out: &mut Vec<Rational>) {
    if denominator.is_one() || numerators.is_empty() {
        return out.extend(numerators.into_iter().map(Rational::from_integer));
    }
    let mut factors = vec![BigUint::one(); numerators.len()];
    let known = if denominator.bits() <= 64 { denominator.clone() } else { gcd(hint, denominator) };
    cancel_against(&known, &mut numerators, &mut factors);
    let rest = denominator / known;
    if !rest.is_one() {
        let nonzero = numerators.iter().filter(|n| !n.is_zero());
        let product = nonzero.fold(BigUint::one(), |product, n| product * n.magnitude() % &rest);
        cancel_against(&gcd(&product, &rest), &mut numerators, &mut factors);
    }
    hint.set_one();
    for (numerator, factor) in numerators.into_iter().zip(factors) {
        let denominator = if numerator.is_zero() {
            BigUint::one()
        } else if factor.is_one() {
            denominator.clone()
        } else {
            if !(&*hint % &factor).is_zero() {
                *hint *= &factor / gcd(hint, &factor);
            }
            denominator / factor
        };
        out.push(Rational::new_raw(numerator, denominator.into()));
    }
}

/// Moves each numerator's gcd with `divisor` into its factor.
fn cancel_against(divisor: &BigUint, numerators: &mut [BigInt], factors: &mut [BigUint]) {
    if divisor.is_one() {
        return;
    }
    for (numerator, factor) in numerators.iter_mut().zip(factors).filter(|(n, _)| !n.is_zero()) {
        let common = gcd(numerator.magnitude(), divisor);
        if !common.is_one() {
            *factor *= &common;
            let (sign, size) = std::mem::take(numerator).into_parts();
            *numerator = BigInt::from_biguint(sign, size / common);
        }
    }
}
