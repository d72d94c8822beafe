#![doc = include_str!("../README.md")]

mod closure;
mod component;
mod curve;
mod geometry;
mod noether;
mod normal;
mod normalization;
mod primary;
#[cfg(feature = "serde")]
mod serial;
mod singular;
#[cfg(test)]
mod tests;

pub use component::{Component, Decompose};
pub use geometry::Geometry;
pub use normalization::Normalization;

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_hilbert::*;

/// The algorithms are compiled once, for these types and in grevlex.
type Plain = Ideal<DynField>;
type Poly = Polynomial<DynField>;
