//! Systems with finitely many solutions, by linear algebra in the quotient ring.
//!
//! `algebra` is that ring and finds its nilpotents, `powers` studies one element of it, and `univariate` and `points`
//! describe the solutions. Over Q, `modular` works modulo primes and `certify` proves the result. Over a finite field,
//! `substitution` and `shape` solve the systems that need no linear algebra.

mod algebra;
mod certify;
mod digits;
mod modular;
mod parameters;
mod points;
mod powers;
mod shape;
mod solver;
mod split;
mod substitution;
mod univariate;

pub use algebra::Algebra;
pub use powers::Vectors;
pub use shape::Shape;
pub(crate) use solver::{LinearMethods, Solver};
pub use univariate::Representation;

use crate::dispatch::solver;
use crate::{Context, Field, Locus, Polynomial, Result};

/// The quotient of an algebra by its nilpotent elements.
pub fn reduced<F: Field>(algebra: Algebra<F>) -> Result<Algebra<F>> {
    solver(algebra.ring.field()).reduced(algebra)
}

/// The minimal polynomial of a linear form in an algebra, from the constant term up.
pub fn minimal_polynomial<F: Field>(algebra: Algebra<F>, form: &[F::Element]) -> Result<Vec<F::Element>> {
    solver(algebra.ring.field()).minimal_polynomial(algebra, form)
}

/// The rational univariate representation of an algebra in grevlex, which has the same solutions as the `equations`.
pub fn representation<F: Field>(algebra: Algebra<F>, equations: &[Polynomial<F>]) -> Result<Representation<F>> {
    solver(algebra.ring.field()).representation(algebra, equations)
}

/// The solutions of an algebra that have their coordinates in its field, which is finite. They are in increasing order.
pub fn points<F: Field>(algebra: Algebra<F>) -> Result<Vectors<F>> {
    solver(algebra.ring.field()).points(algebra)
}

/// The reduced basis of the ideal of finitely many points, by increasing leading monomial.
pub fn vanishing_ideal<F: Field>(locus: &Locus<F>, context: &Context) -> Result<Vec<Polynomial<F>>> {
    solver(locus.ring.field()).vanishing_ideal(locus, context)
}
