#![doc = include_str!("../README.md")]

mod cone;
mod constraint;
mod description;
mod graver;
mod lattice;
mod markov;
mod matrix;
mod numerical;
mod parallel;
mod partitions;
mod polytope;
mod semigroup;
#[cfg(feature = "serde")]
mod serial;
mod symmetry;
mod tables;
mod width;

pub use cone::Cone;
pub use constraint::{Relation, Sign};
pub use graver::{Solutions, System};
pub use lattice::{Lattice, SmithForm};
pub use markov::{FiberTest, IntegerProgram, Optimum, Truncation, binomials};
pub use matrix::IntegerMatrix;
pub use numerical::NumericalSemigroup;
pub use partitions::partition_identities;
pub use polytope::Polytope;
pub use semigroup::AffineSemigroup;
pub use tables::{hierarchical_model, table_symmetries};

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_hilbert::*;
