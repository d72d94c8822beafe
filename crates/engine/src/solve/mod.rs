//! Systems with finitely many solutions, by linear algebra in the quotient ring.
//!
//! `algebra` is that ring and finds its nilpotents, `powers` studies one element of it, and `univariate` and `points`
//! describe the solutions. Over Q, `modular` works modulo primes and `certify` proves the result.

mod algebra;
mod certify;
mod digits;
mod modular;
mod points;
mod powers;
mod univariate;

pub use algebra::{Algebra, Vectors};
pub use points::points;
pub use univariate::Representation;
