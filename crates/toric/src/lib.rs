#![doc = include_str!("../README.md")]

mod width;

pub use escalier_arith::BigInt;
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
