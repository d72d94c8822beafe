#![doc = include_str!("../README.md")]

mod basis;
mod hypersurface;
mod local;
#[cfg(feature = "serde")]
mod serial;
#[cfg(test)]
mod tests;

pub use basis::{LocalOrder, StandardBasis};
pub use hypersurface::Hypersurface;
pub use local::{Local, Localize};

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_hilbert::*;
