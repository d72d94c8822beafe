#![doc = include_str!("../README.md")]

mod basis;
mod checkpoint;
mod cofactors;
mod degenerations;
mod engine;
mod graded;
mod graph;
mod initial;
mod leading;
mod maps;
mod operations;
mod options;
mod points;
mod quotient;
mod real;
#[cfg(feature = "serde")]
mod serial;
mod solve;
mod span;
mod submodule;

pub use basis::GroebnerBasis;
pub use checkpoint::{Checkpoint, Store};
pub use cofactors::Cofactors;
pub use degenerations::{GroebnerCone, GroebnerFan};
pub use graded::TruncatedBasis;
#[doc(hidden)]
pub use graph::Graph;
pub use maps::RingMap;
pub use options::{Algorithm, Options};
pub use points::Points;
pub use real::RealSolution;
pub use solve::RationalUnivariate;
pub use span::{Ideal, Span};
pub use submodule::Submodule;

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_poly::*;
