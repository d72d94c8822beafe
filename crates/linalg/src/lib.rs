#![doc = include_str!("../README.md")]

pub mod dense;
mod fields;
mod planes;
pub mod simplex;
pub mod sparse;

pub use fields::LinearAlgebra;

use escalier_arith::{BigInt, Control, Error, ErrorKind, Field, Kernel, PrimeField, Rational, Residue, Result, kernel};
