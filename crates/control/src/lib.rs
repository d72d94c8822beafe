#![doc = include_str!("../README.md")]

mod control;
mod error;
mod progress;

pub use control::Control;
pub use error::{Error, ErrorKind, Result};
pub use progress::Progress;
