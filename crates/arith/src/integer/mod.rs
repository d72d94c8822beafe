//! What `num-bigint` does too slowly for millions of coefficients: greatest common divisors and decimal digits.

mod decimal;
mod euclid;
#[cfg(test)]
pub(crate) mod tests;

pub use decimal::write_decimal;
pub use euclid::gcd;
pub(crate) use euclid::short_fraction;

use crate::BigUint;

/// The number with these 64-bit limbs, least significant first.
pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    let mut halves = vec![0; 2 * limbs.len()];
    for (pair, &limb) in halves.chunks_exact_mut(2).zip(limbs) {
        pair.copy_from_slice(&[limb as u32, (limb >> 32) as u32]);
    }
    BigUint::new(halves)
}

/// The full product of two limbs.
#[inline(always)]
pub(crate) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

fn trim(limbs: &mut Vec<u64>) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}
