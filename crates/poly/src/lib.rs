#![doc = include_str!("../README.md")]

mod arithmetic;
mod division;
mod element;
mod free_module;
mod graded;
mod heap;
mod maps;
mod matrix;
mod minors;
mod operators;
mod polynomial;
mod positions;
mod ring;
mod support;
mod text;
mod vector;

pub use division::Division;
pub use element::Element;
pub use free_module::FreeModule;
pub use matrix::Matrix;
#[doc(hidden)]
pub use minors::subsets;
pub use polynomial::Polynomial;
pub use positions::Positions;
pub use ring::Ring;
#[doc(hidden)]
pub use support::MonomialTable;
#[doc(hidden)]
pub use text::names_in;
pub use text::{AnyField, IdealFile};
pub use vector::Vector;

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_arith::{
    Algebraic, Extension, Field, Kernel, LargePrimeField, LargeResidue, PrimeField, Rational, Rationals, Residue,
};
#[doc(no_inline)]
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
#[doc(no_inline)]
pub use escalier_monomial::{
    BigInt, BigUint, DivisorIndex, Grading, IrreducibleComponent, Monomial, MonomialIdeal, Order, TermOrder, WildCard,
};
