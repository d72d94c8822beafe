#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod compiled;
mod kernel;
pub mod prelude;
mod text;

pub use kernel::kernel;
pub use text::{read, ring};

#[doc(no_inline)]
pub use escalier_decompose::*;
#[doc(no_inline)]
pub use escalier_local::*;
#[doc(no_inline)]
pub use escalier_modules::*;
#[doc(no_inline)]
pub use escalier_toric::*;
