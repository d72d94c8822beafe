//! Algebras over Q, modulo primes. The basis is monic, so its image is a basis with the same standard monomials.

use super::algebra::{Algebra, Vectors};
use super::{certify, powers};
use crate::engine::fglm::quotient::{Form, Multiplication};
use crate::engine::modular::{lift_vectors, modulo, ring_modulo};
use crate::{Field, Polynomial, PrimeField, Rational, Rationals, Result};
use escalier_arith::lift::{Primes, residues};
use std::any::Any;

/// The same algebra, if its field is Q.
pub(super) fn as_rational<F: Field>(algebra: &Algebra<F>) -> Option<&Algebra<Rationals>> {
    (algebra as &dyn Any).downcast_ref()
}

/// The way back from [`as_rational`].
pub(super) fn cast<F: Field>(vectors: Vectors<Rationals>) -> Vectors<F> {
    *(Box::new(vectors) as Box<dyn Any>).downcast().expect("the field is Q")
}

fn image(algebra: &Algebra<Rationals>, field: PrimeField) -> Option<Algebra<PrimeField>> {
    let ring = ring_modulo(&algebra.ring, field);
    let basis = modulo(&ring, &algebra.basis)?;
    Some(Algebra { ring, basis, staircase: algebra.staircase.clone(), context: algebra.context.clone() })
}

fn forms_modulo(forms: &[Form<Rationals>], field: PrimeField) -> Option<Vec<Form<PrimeField>>> {
    let image = |form: &Form<Rationals>| match form {
        Form::Unit(index) => Some(Form::Unit(*index)),
        Form::Dense(row) => residues(row, field).map(Form::Dense),
    };
    forms.iter().map(image).collect()
}

/// [`Algebra::nilpotents`]. One prime at which there are none proves that there are none.
pub(super) fn nilpotents(algebra: &Algebra<Rationals>) -> Result<Vectors<Rationals>> {
    let reduction = |field| image(algebra, field).map(|image| image.nilpotents()).transpose();
    lift_vectors(&reduction, &mut Primes::new(!algebra.context.control.seed()), &algebra.context)
}

/// [`Algebra::kronecker`]. The `equations` have the same solutions as the algebra, and serve to certify the result.
pub(super) fn kronecker(
    algebra: &Algebra<Rationals>,
    form: &[Rational],
    equations: &[Polynomial<Rationals>],
) -> Result<Vectors<Rationals>> {
    let (context, mut quotient) = (&algebra.context, algebra.quotient());
    // A matrix that needs no normal form is set up once, and then a prime never sees a monomial.
    let at_hand = form.iter().enumerate().all(|(i, c)| Rationals.is_zero(c) || quotient.is_at_hand(i));
    let matrix = at_hand.then(|| quotient.linear_form(form)).transpose()?;
    let variables = algebra.variable_forms(&quotient)?;
    let reduction = |field| match &matrix {
        Some(matrix) => forms_modulo(&matrix.rows, field)
            .zip(forms_modulo(&variables, field))
            .map(|(rows, variables)| powers::kronecker(&field, &Multiplication { rows }, &variables, &context.control))
            .transpose(),
        None => {
            image(algebra, field).zip(residues(form, field)).map(|(image, form)| image.kronecker(&form)).transpose()
        }
    };
    let mut primes = Primes::new(!context.control.seed());
    loop {
        let vectors = lift_vectors(&reduction, &mut primes, context)?;
        if vectors.is_empty()
            || !context.options.certify
            || certify::solves(&vectors, form, equations, &context.control)?
        {
            return Ok(vectors);
        }
    }
}
