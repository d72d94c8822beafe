//! Convolutions in quasi-linear time, by number-theoretic transforms modulo primes of 49 bits.
//!
//! `butterflies` is the transform modulo one of the `primes`. `plan` takes enough of them to give a convolution modulo
//! any number, `fields` applies that to the elements of a finite field, and `integers` multiplies polynomials over Z.

mod butterflies;
mod fields;
mod integers;
mod plan;
mod primes;

pub(crate) use butterflies::size_for;
pub(crate) use fields::{Convolution, Plans, convolution_of_any};
pub(crate) use integers::integer_product;
pub(crate) use plan::Spectrum;
