#![doc = include_str!("../README.md")]

mod collect;
mod control;
mod error;
pub mod parallel;
mod progress;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod serial;
mod sort;
mod wording;

pub use collect::Collect;
pub use control::Control;
pub use error::{Error, ErrorKind, Result};
pub use progress::Progress;
pub use sort::Arrange;
pub use wording::counted;
