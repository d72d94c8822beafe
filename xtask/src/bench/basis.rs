//! A fingerprint of a Gröbner basis, so that answers with millions of terms are compared in one pass.
//!
//! Each element is made monic and each of its terms is hashed. Sums of hashes forget the order of terms and
//! of elements. Over Q the coefficients are first taken modulo a 61-bit prime.

use super::Answer;
use anyhow::{Context, Result, ensure};
use num_bigint::BigUint;
use std::hash::{DefaultHasher, Hash, Hasher};

const LARGE_PRIME: u64 = (1 << 61) - 1;

/// Summarises expanded polynomials in `x1`, `x2`, …, split by commas, each with its leading term first.
pub(super) fn fingerprint(list: &str, characteristic: &BigUint) -> Result<Answer> {
    let field = match u64::try_from(characteristic) {
        Ok(0) => Modulus(LARGE_PRIME),
        Ok(prime) => Modulus(prime),
        // No peer finds bases modulo a longer prime. Escalier's own runs are compared by their text.
        Err(_) => return Ok(format!("hash {:016x}", hash(list))),
    };
    let (mut elements, mut terms, mut total) = (0, 0, 0u64);
    for element in list.split(',').map(str::trim).filter(|element| !element.is_empty()) {
        let (mut scale, mut sum) = (None, 0u64);
        for text in signed_terms(element) {
            let (coefficient, monomial) =
                read_term(text, field).with_context(|| format!("cannot read `{text:.60}`"))?;
            let scale = *scale.get_or_insert_with(|| field.inverse(coefficient));
            ensure!(scale != 0, "a leading coefficient vanishes");
            sum = sum.wrapping_add(hash((field.multiply(coefficient, scale), monomial)));
            terms += 1;
        }
        total = total.wrapping_add(hash(sum));
        elements += 1;
    }
    Ok(format!("{elements} elements, {terms} terms, hash {total:016x}"))
}

pub(super) fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Cuts before each sign.
fn signed_terms(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = rest.bytes().skip(1).position(|byte| matches!(byte, b'+' | b'-')).map_or(rest.len(), |at| at + 1);
        let term;
        (term, rest) = rest.split_at(end);
        (!term.is_empty()).then_some(term)
    })
}

/// The coefficient, and a linear form in the exponents that stands for the monomial.
fn read_term(text: &str, field: Modulus) -> Option<(u64, u64)> {
    let mut coefficient = if text.starts_with('-') { field.0 - 1 } else { 1 };
    let mut monomial = 0u64;
    for factor in text.trim_start_matches(['+', '-']).split('*').map(str::trim) {
        if let Some(power) = factor.strip_prefix('x') {
            let (variable, exponent) = power.split_once('^').unwrap_or((power, "1"));
            let weight = fastrand::Rng::with_seed(variable.parse().ok()?).u64(..);
            monomial = monomial.wrapping_add(weight.wrapping_mul(exponent.parse().ok()?));
        } else {
            coefficient = field.multiply(coefficient, field.fraction(factor)?);
        }
    }
    Some((coefficient, monomial))
}

/// Arithmetic modulo a prime.
#[derive(Clone, Copy)]
struct Modulus(u64);

impl Modulus {
    fn multiply(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    /// By Fermat's little theorem. Zero stays zero.
    fn inverse(self, a: u64) -> u64 {
        let exponent = (self.0 - 2).max(1);
        (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
            let square = self.multiply(power, power);
            if exponent >> bit & 1 == 1 { self.multiply(square, a) } else { square }
        })
    }

    fn fraction(self, text: &str) -> Option<u64> {
        match text.split_once('/') {
            Some((above, below)) => Some(self.multiply(self.integer(above)?, self.inverse(self.integer(below)?))),
            None => self.integer(text),
        }
    }

    /// Eighteen digits at a time, which is what a word holds.
    fn integer(self, digits: &str) -> Option<u64> {
        digits.as_bytes().chunks(18).try_fold(None, |high, chunk| {
            let low: u64 = str::from_utf8(chunk).ok()?.parse().ok()?;
            let shifted = u128::from(high.unwrap_or(0)) * 10u128.pow(chunk.len() as u32);
            Some(Some(((shifted + u128::from(low)) % u128::from(self.0)) as u64))
        })?
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn same(characteristic: u64, a: &str, b: &str) -> bool {
        fingerprint(a, &characteristic.into()).unwrap() == fingerprint(b, &characteristic.into()).unwrap()
    }

    #[test]
    fn forgets_spelling_scale_and_order() {
        assert!(same(7, "x1*x2 - 3*x2 + 1,\nx2^2\n", "2*x2^2, 1*x2^1*x1^1+1+4*x2^1"));
        assert!(same(18446744069414584321, "x1-1", "2*x1+18446744069414584319"));
        assert!(same(2, "x1+1", "x1-1"));
        assert!(same(0, "x1-2/3", "-300000000000000000000000*x1+200000000000000000000000"));
    }

    #[test]
    fn notices_any_change() {
        for other in ["x1+3,x2^2+1", "x1+2,x2^3+1", "x2+2,x1^2+1", "x1+1,x2^2+2", "x1-2,x2^2+1", "x1+2"] {
            assert!(!same(0, "x1+2,x2^2+1", other) && !same(7, "x1+2,x2^2+1", other), "{other}");
        }
    }

    #[test]
    fn refuses_other_text() {
        for text in ["error", "x1+", "x1*(x2+1)", "7*x1+1"] {
            assert!(fingerprint(text, &7u32.into()).is_err(), "{text}");
        }
    }
}
