//! Random primes, so that no input is unlucky for every seed.

use crate::{Error, ErrorKind, PrimeField};
use std::collections::HashSet;

/// Distinct random prime fields with 2³⁰ < p < 2³¹.
#[derive(Clone, Debug)]
pub struct Primes {
    rng: fastrand::Rng,
    used: HashSet<u32>,
}

impl Primes {
    /// The sequence that belongs to a seed.
    pub fn new(seed: u64) -> Self {
        Self { rng: fastrand::Rng::with_seed(seed), used: HashSet::new() }
    }
}

impl Iterator for Primes {
    type Item = PrimeField;

    fn next(&mut self) -> Option<PrimeField> {
        // The range holds 50 million primes, so a fresh one is never far.
        while self.used.len() < 1 << 25 {
            let candidate = self.rng.u32(1 << 30..1 << 31) | 1;
            if crate::integer::is_prime_word(candidate.into()) && self.used.insert(candidate) {
                return Some(PrimeField::of_prime(candidate as i32));
            }
        }
        None
    }
}

/// The fields of all primes between an even number and 2³¹, in increasing order.
pub(crate) fn primes_above(start: i32) -> impl Iterator<Item = PrimeField> {
    (start + 1..=i32::MAX).step_by(2).filter(|&p| crate::integer::is_prime_word(p as u64)).map(PrimeField::of_prime)
}

/// The error for a computation that has used all primes of 31 bits.
pub(crate) fn exhausted() -> Error {
    Error::new(ErrorKind::Limit, "the coefficients are too long to be found from their residues")
}
