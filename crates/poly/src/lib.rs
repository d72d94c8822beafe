#![doc = include_str!("../README.md")]

mod arithmetic;
mod division;
mod element;
mod heap;
mod maps;
mod operators;
mod polynomial;
mod ring;
mod support;
mod text;

pub use division::Division;
pub use element::Element;
pub use escalier_arith::{BigInt, BigUint, Extension, Field, LargePrimeField, PrimeField, Rational, Rationals};
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use escalier_monomial::{Monomial, Order, TermOrder};
pub use polynomial::Polynomial;
pub use ring::Ring;
#[doc(hidden)]
pub use support::MonomialTable;
pub use text::{AnyField, IdealFile};
