#![doc = include_str!("../README.md")]

mod basis;
mod engine;
mod options;
#[cfg(feature = "serde")]
mod serial;
mod span;

pub use basis::GroebnerBasis;
pub use escalier_arith::{BigInt, BigUint, Extension, Field, Kernel, LargePrimeField, PrimeField, Rational, Rationals};
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use escalier_monomial::{Monomial, Order};
pub use escalier_poly::{Element, Polynomial, Ring};
pub use options::{Algorithm, Options};
pub use span::{Ideal, Span};
