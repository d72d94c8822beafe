#![doc = include_str!("../README.md")]

mod divisors;
mod grading;
mod ideal;
mod monomial;
mod order;
#[cfg(feature = "serde")]
mod serialize;
mod standard;
mod term_order;

pub use divisors::DivisorIndex;
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use grading::Grading;
#[doc(hidden)]
pub use grading::homogeneous_weights;
pub use ideal::{IrreducibleComponent, MonomialIdeal, WildCard};
pub use monomial::Monomial;
pub use num_bigint::{BigInt, BigUint};
pub use order::Order;
#[doc(hidden)]
pub use standard::StandardMonomials;
pub use term_order::TermOrder;
#[doc(hidden)]
pub use term_order::{Place, Step};
