//! Python values as the arguments of the library.

mod polynomials;
mod rings;
mod spans;
mod values;

pub(crate) use polynomials::*;
pub(crate) use rings::*;
pub(crate) use spans::*;
pub(crate) use values::*;
