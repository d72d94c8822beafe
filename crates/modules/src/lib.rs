#![doc = include_str!("../README.md")]

mod betti;
mod complex;

pub use betti::{BettiTable, Limits};
mod cohomology;
mod frame;
mod module;

pub use complex::{Complex, Hom};
pub use cohomology::{CohomologyTable, HilbertScheme, LocalCohomology, SheafCohomology};
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use escalier_groebner::{BigInt, Extension, Field, LargePrimeField, PrimeField, Rational, Rationals};
pub use escalier_groebner::{Element, FreeModule, Grading, Ideal, Matrix, Monomial, Order, Polynomial, Ring};
pub use escalier_groebner::{GroebnerBasis, Options, Span, Submodule, Vector};
pub use escalier_hilbert::{Hilbert, HilbertSeries};
pub use frame::Invariants;
pub use module::{Module, ModuleMap, Syzygies};
