#![doc = include_str!("../README.md")]

mod driven;
mod macaulay;
mod numerator;
mod polynomial;
mod quotient;
mod regular;
mod samuel;
mod scheme;
#[cfg(feature = "serde")]
mod serial;
mod series;

pub use driven::HilbertDriven;
pub use macaulay::{MacaulayRepresentation, is_hilbert_function, lex_ideal_of_values};
pub use polynomial::IntegerPolynomial;
pub use quotient::Hilbert;
pub use regular::RegularSequence;
pub use samuel::HilbertSamuel;
pub use scheme::HilbertScheme;
pub use series::{HilbertSeries, QuasiPolynomial};

// One dependency is enough: what this crate is built on comes with it.
#[doc(no_inline)]
pub use escalier_groebner::*;
