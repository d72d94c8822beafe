//! The engines, and the choice between them. They see only flat polynomials, whose monomials may have positions.

mod buchberger;

use crate::{Control, Field, Options, Polynomial, Result, Ring};

/// What a computation inherits from the span that it serves.
#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    pub(crate) options: Options,
    pub(crate) control: Control,
}

/// The reduced Gröbner basis, by increasing leading monomial.
pub(crate) fn reduced_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    buchberger::reduced_basis(ring, generators, &context.control)
}

/// The normal form of each polynomial modulo a reduced Gröbner basis.
pub(crate) fn normal_forms<F: Field>(
    _ring: &Ring<F>,
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    buchberger::normal_forms(basis, polynomials, &context.control)
}

/// Whether the polynomials, which may be zero or redundant, are a Gröbner basis. The answer is exact.
pub(crate) fn is_groebner_basis<F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<bool> {
    buchberger::is_groebner_basis(ring, polynomials, &context.control)
}
