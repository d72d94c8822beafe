//! Which functions and polynomials belong to standard graded algebras, and the lex ideals that attain them.

mod hartshorne;
mod lex;
mod representation;
#[cfg(test)]
mod tests;

pub use lex::lex_ideal_of_values;
pub use representation::{MacaulayRepresentation, is_hilbert_function};
