#![doc = include_str!("../README.md")]

mod divisors;
mod grading;
mod ideal;
mod monomial;
mod order;
#[cfg(feature = "serde")]
mod serial;
mod standard;

pub use divisors::DivisorIndex;
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use grading::Grading;
#[doc(hidden)]
pub use grading::homogeneous_weights;
pub use ideal::{IrreducibleComponent, MonomialIdeal, WildCard};
pub use monomial::Monomial;
pub use num_bigint::{BigInt, BigUint};
pub use order::{Order, TermOrder};
#[doc(hidden)]
pub use order::{Place, Step};
#[doc(hidden)]
pub use standard::StandardMonomials;
