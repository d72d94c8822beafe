#![doc = include_str!("../README.md")]

mod betti;
mod cohomology;
mod complex;
mod frame;
mod module;

pub use betti::{BettiTable, Limits};
pub use cohomology::{CohomologyTable, LocalCohomology, SheafCohomology, TangentSpace};
pub use complex::{Complex, Hom};
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use escalier_groebner::{BigInt, Extension, Field, LargePrimeField, PrimeField, Rational, Rationals};
pub use escalier_groebner::{Element, FreeModule, Grading, Ideal, Matrix, Monomial, Order, Polynomial, Ring};
pub use escalier_groebner::{GroebnerBasis, Options, Span, Submodule, Vector};
pub use escalier_hilbert::{Hilbert, HilbertSeries};
pub use frame::Invariants;
pub use module::{Module, ModuleMap, Syzygies};
