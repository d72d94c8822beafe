#![doc = include_str!("../README.md")]

mod field;
#[doc(hidden)]
pub mod integer;
mod kernel;
#[doc(hidden)]
pub mod lift;
#[doc(hidden)]
pub mod linear;
#[doc(hidden)]
pub mod simplex;
#[doc(hidden)]
pub mod sparse;
mod univariate;

pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
#[doc(hidden)]
pub use field::WordField;
pub use field::{Algebraic, Extension, Field, LargePrimeField, LargeResidue, PrimeField, Rationals, Residue};
pub use kernel::Kernel;
#[doc(hidden)]
pub use kernel::prefetch;
pub use num_bigint::{BigInt, BigUint};
#[doc(hidden)]
pub use univariate::Univariate;

/// A fraction of big integers, in lowest terms.
pub type Rational = num_rational::BigRational;
