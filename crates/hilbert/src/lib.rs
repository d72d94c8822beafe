#![doc = include_str!("../README.md")]

mod driven;
mod macaulay;
mod numerator;
mod polynomial;
mod quotient;
mod regular;
mod samuel;
mod scheme;
mod series;

pub use driven::HilbertDriven;
pub use escalier_control::{Control, Error, ErrorKind, Progress, Result};
pub use escalier_groebner::{BigInt, Extension, Field, LargePrimeField, PrimeField, Rational, Rationals};
pub use escalier_groebner::{Element, FreeModule, Grading, Ideal, Monomial, Order, Polynomial, Ring};
pub use escalier_groebner::{GroebnerBasis, Options, Span, Submodule, Vector};
pub use escalier_monomial::MonomialIdeal;
pub use macaulay::{MAX_LEX_GENERATORS, MacaulayRepresentation, is_hilbert_function, lex_ideal_of_values};
pub use polynomial::IntegerPolynomial;
pub use quotient::Hilbert;
pub use regular::RegularSequence;
pub use samuel::HilbertSamuel;
pub use scheme::HilbertScheme;
pub use series::{HilbertSeries, QuasiPolynomial};
