#![doc = include_str!("../README.md")]

mod bernstein;
mod complex;
mod fixed;
mod grid;
mod isolate;
mod polynomial;
mod rational;
mod root;
mod solutions;
#[cfg(test)]
mod tests;

pub use complex::{ComplexBox, complex_points};
pub use solutions::{RealBox, real_points};

use escalier_arith::{BigInt, Control, Field, Progress, Rational, Rationals, Result};
