#![doc = include_str!("../README.md")]

mod lattice;
mod matrix;
mod width;

pub use escalier_arith::BigInt;
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use lattice::Lattice;
pub use matrix::IntegerMatrix;
