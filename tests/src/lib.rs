#![doc = include_str!("../README.md")]

mod binary;
mod case;
mod expected;
mod ideal_file;
mod matrix;
mod polynomial;

pub use binary::escalier;
pub use case::{Case, check};
