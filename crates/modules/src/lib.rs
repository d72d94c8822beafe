#![doc = include_str!("../README.md")]

mod betti;
mod cohomology;
mod complex;
mod frame;
mod module;
mod resolve;
#[cfg(feature = "serde")]
mod serial;

pub use betti::{BettiTable, Limits};
pub use cohomology::{CohomologyTable, LocalCohomology, SheafCohomology, TangentSpace};
pub use complex::{Complex, Hom};
pub use frame::Invariants;
pub use module::{Module, ModuleMap, Syzygies};
pub use resolve::Resolve;

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_hilbert::*;
