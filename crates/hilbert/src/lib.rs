#![doc = include_str!("../README.md")]

mod numerator;
mod polynomial;

pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use polynomial::IntegerPolynomial;
