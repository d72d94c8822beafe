//! The types of an ordinary computation, and every trait that adds methods to them.
//!
//! `Result` and `Error` are left out, so that a program's own keep their names.

#[doc(no_inline)]
pub use crate::{
    Control, Decompose, DynField, Element, Extension, Field, Formula, FreeModule, Geometry, Grading, GroebnerBasis,
    Hilbert, HilbertDriven, HilbertSamuel, Hypersurface, Ideal, Inequality, IntegerMatrix, LargePrimeField, Lattice,
    Localize, Matrix, Module, Monomial, MonomialIdeal, Options, Order, Polynomial, PrimeField, Rational, Rationals,
    RegularSequence, Resolve, Ring, RingMap, Submodule, Syzygies, TangentSpace, Vector,
};
