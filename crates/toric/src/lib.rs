#![doc = include_str!("../README.md")]

mod graver;
mod lattice;
mod markov;
mod matrix;
mod numerical;
mod parallel;
mod polytope;
mod semigroup;
#[cfg(feature = "serde")]
mod serial;
mod width;

pub use graver::{Relation, Sign, Solutions, System};
pub use lattice::{Lattice, SmithForm};
pub use markov::{IntegerProgram, Optimum, binomials};
pub use matrix::IntegerMatrix;
pub use numerical::NumericalSemigroup;
pub use polytope::Polytope;
pub use semigroup::AffineSemigroup;

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_hilbert::*;
