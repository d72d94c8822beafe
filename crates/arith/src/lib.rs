#![doc = include_str!("../README.md")]

mod field;
pub mod integer;
#[doc(hidden)]
pub mod kernel;
pub mod lift;
mod remainder;
mod terms;
mod transform;
mod univariate;

pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use field::{
    Algebraic, DynElement, DynField, Extension, Field, LargePrimeField, LargeResidue, PrimeField, RationalFunction,
    RationalFunctions, Rationals, Residue,
};
#[doc(hidden)]
pub use field::{FieldKind, Logarithms, TableField, TermArithmetic, Wide, WideField, WordField};
pub use kernel::Kernel;
#[doc(hidden)]
pub use kernel::{high_bits, prefetch};
pub use num_bigint::{BigInt, BigUint};
#[doc(hidden)]
pub use terms::Terms;
pub use univariate::{Modulus, Univariate};

/// A fraction of big integers, in lowest terms.
pub type Rational = num_rational::BigRational;
