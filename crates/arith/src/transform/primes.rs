//! The primes just below 2⁴⁹ that have roots of unity of order 2³².

use crate::integer::{is_prime_word, wide};
use std::sync::OnceLock;

/// The longest transform has 2 to this power as its size.
pub(super) const MAX_LEVELS: usize = 32;

/// Enough for products modulo the longest characteristic. All of them are above 2^48.9.
const COUNT: usize = 352;

/// A prime and its roots of unity.
pub(super) struct Prime {
    pub(super) q: u64,
    /// Entry k has the order 2ᵏ, and is the square of the next.
    pub(super) roots: [u64; MAX_LEVELS + 1],
}

/// The primes in decreasing order. This table of constants is filled as far as it is read.
pub(super) fn primes() -> impl Iterator<Item = &'static Prime> {
    static PRIMES: [OnceLock<Box<Prime>>; COUNT] = [const { OnceLock::new() }; COUNT];
    PRIMES.iter().scan((1 << 49) + 1, |last, cell| {
        let prime = cell.get_or_init(|| Box::new(Prime::below(*last)));
        *last = prime.q;
        Some(&**prime)
    })
}

impl Prime {
    fn below(mut q: u64) -> Self {
        q -= 1 << MAX_LEVELS;
        while !is_prime_word(q) {
            q -= 1 << MAX_LEVELS;
        }
        let mut prime = Self { q, roots: [0; MAX_LEVELS + 1] };
        let non_square = (2..).find(|&n| prime.pow(n, q / 2) != 1).expect("half of the residues are not squares");
        prime.roots[MAX_LEVELS] = prime.pow(non_square, q >> MAX_LEVELS);
        for k in (0..MAX_LEVELS).rev() {
            prime.roots[k] = prime.mul(prime.roots[k + 1], prime.roots[k + 1]);
        }
        prime
    }

    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        (wide(a, b) % u128::from(self.q)) as u64
    }

    fn pow(&self, a: u64, n: u64) -> u64 {
        (0..u64::BITS - n.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if n >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    pub(super) fn inverse(&self, a: u64) -> u64 {
        self.pow(a, self.q - 2)
    }
}

/// The representative of least size of a residue in the range from 0 to q.
pub(super) fn balanced(a: u64, q: u64) -> f64 {
    if a > q / 2 { a as f64 - q as f64 } else { a as f64 }
}
