//! The engines, and the choice between them. They see only flat polynomials, whose monomials may have positions.

mod buchberger;
mod f4;

use crate::{Algorithm, Control, Field, Options, Polynomial, Result, Ring};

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
    match context.options.algorithm {
        Algorithm::Buchberger => buchberger::reduced_basis(ring, generators, &context.control),
        _ => f4::reduced_basis(ring, generators, context),
    }
}

/// The normal form of each polynomial modulo a reduced Gröbner basis.
pub(crate) fn normal_forms<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    match context.options.algorithm {
        Algorithm::Buchberger => buchberger::normal_forms(basis, polynomials, &context.control),
        _ => f4::normal_forms(ring, basis, polynomials, context),
    }
}

/// Whether the polynomials, which may be zero or redundant, are a Gröbner basis. The answer is exact.
pub(crate) fn is_groebner_basis<F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    context: &Context,
) -> Result<bool> {
    match context.options.algorithm {
        Algorithm::Buchberger => buchberger::is_groebner_basis(ring, polynomials, &context.control),
        _ => f4::is_groebner_basis(ring, polynomials, context),
    }
}
