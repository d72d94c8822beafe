#![doc = include_str!("../README.md")]

mod numerator;

pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
