#![doc = include_str!("../README.md")]

mod bernstein;
mod fixed;
mod isolate;
mod polynomial;
mod rational;
mod root;
mod solutions;
#[cfg(test)]
mod tests;

pub use solutions::{RealBox, real_points};

use escalier_arith::{BigInt, Control, Field, Progress, Rational, Rationals, Result};
