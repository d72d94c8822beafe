#![doc = include_str!("../README.md")]

mod bernstein;
mod complex;
mod fixed;
mod grid;
mod isolate;
mod polynomial;
mod rational;
mod root;
mod signs;
mod solutions;
#[cfg(test)]
mod tests;

pub use complex::{ComplexBox, complex_points};
pub use signs::SignCondition;
pub use solutions::{RealBox, real_points, real_points_where};

use escalier_arith::{BigInt, Control, Field, Progress, Rational, Rationals, Result};
