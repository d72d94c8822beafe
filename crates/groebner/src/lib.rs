#![doc = include_str!("../README.md")]

mod basis;
mod checkpoint;
mod degenerations;
mod list;
mod maps;
mod operations;
mod options;
mod points;
mod primes;
#[cfg(feature = "serde")]
mod serial;
mod solve;
mod span;

pub use basis::GroebnerBasis;
pub use checkpoint::{Checkpoint, Store};
pub use degenerations::{GroebnerCone, GroebnerFan};
pub use maps::{RingMap, SagbiBasis};
pub use options::{Algorithm, Options};
pub use points::Points;
#[doc(hidden)]
pub use primes::plain_ring;
pub use solve::{ComplexSolution, RationalUnivariate, RealSolution};
#[doc(hidden)]
pub use span::Graph;
pub use span::{Cofactors, Ideal, Span, Submodule, TruncatedBasis};

use escalier_engine as engine;

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_poly::*;
