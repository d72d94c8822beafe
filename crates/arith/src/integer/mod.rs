//! What `num-bigint` does too slowly for millions of coefficients: greatest common divisors, decimal digits, and short
//! operations in place.

mod decimal;
mod euclid;
pub mod limbs;
mod odd;
mod primality;
#[cfg(test)]
pub(crate) mod tests;
mod word;

pub use decimal::{MAX_DIGITS, read_decimal, short_decimal, write_decimal};
pub(crate) use euclid::short_fraction;
pub use euclid::{common_denominator, gcd};
pub(crate) use limbs::{from_limbs, wide};
pub(crate) use odd::{Eight, Odd};
pub(crate) use primality::{is_prime_word, is_probable_prime};
pub(crate) use word::OddWord;
