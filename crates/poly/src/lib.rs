#![doc = include_str!("../README.md")]

mod element;
mod formula;
mod inequality;
mod matrix;
mod module;
mod operators;
mod polynomial;
mod ring;
mod text;

pub use element::Element;
pub use formula::Formula;
pub use inequality::Inequality;
pub use matrix::Matrix;
#[doc(hidden)]
pub use matrix::subsets;
pub use module::{FreeModule, Positions, Vector};
#[doc(hidden)]
pub use polynomial::{Census, MonomialTable, SymbolTerms, map_each, resorted};
pub use polynomial::{Division, Factorization, Polynomial};
pub use ring::Ring;
pub use text::{AnyField, IdealFile, VariableFinder, Warning, parse_variables};
#[doc(hidden)]
pub use text::{greek_letter, names_in, with_plain_digits};

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_arith::{
    Algebraic, DynElement, DynField, Extension, Field, Kernel, LargePrimeField, LargeResidue, PrimeField, Rational,
    RationalFunction, RationalFunctions, Rationals, Residue,
};
#[doc(no_inline)]
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
#[doc(no_inline)]
pub use escalier_monomial::{
    BigInt, BigUint, DivisorIndex, Grading, IrreducibleComponent, Monomial, MonomialIdeal, Order, TermOrder, WildCard,
};
