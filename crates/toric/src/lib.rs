#![doc = include_str!("../README.md")]

mod lattice;
mod matrix;
#[cfg(feature = "serde")]
mod serialize;
mod width;

pub use escalier_arith::BigInt;
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use lattice::{Lattice, SmithForm};
pub use matrix::IntegerMatrix;
