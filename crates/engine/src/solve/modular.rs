//! Algebras over Q, modulo primes. The basis is monic, so its image is a basis with the same standard monomials.

use super::algebra::Algebra;
use super::digits::Digits;
use super::powers::Vectors;
use super::{certify, powers};
use crate::checkpoint::Fingerprint;
use crate::fglm::krylov;
use crate::fglm::quotient::{Form, Multiplication};
use crate::modular::{lift_vectors, modulo, ring_modulo};
use crate::{Field, Monomial, Polynomial, PrimeField, Rational, Rationals, Result};
use escalier_arith::lift::{Primes, residues};
use escalier_control::Collect;

/// A linear form is given up once it has failed modulo this many primes.
const TRIALS: usize = 2;

fn image(algebra: &Algebra<Rationals>, field: PrimeField) -> Option<Algebra<PrimeField>> {
    let ring = ring_modulo(&algebra.ring, field.with_kernel(algebra.context.options.kernel));
    let basis = modulo(&ring, &algebra.basis)?;
    Some(Algebra { ring, basis, staircase: algebra.staircase.clone(), context: algebra.context.clone() })
}

/// Describes to a checkpoint the vectors that a `task` with these parameters finds in an algebra.
fn description(algebra: &Algebra<Rationals>, task: &str, parameters: &[Rational]) -> impl Fn(&mut Fingerprint) {
    move |print| {
        print.bytes(task.as_bytes()).ring(&algebra.ring).polynomials(&algebra.basis);
        print.list(parameters, Fingerprint::rational);
    }
}

/// The matrix of the last variable. Rows that cannot be read off the basis are lifted from normal forms modulo primes.
fn last_matrix(algebra: &Algebra<Rationals>, primes: &mut Primes) -> Result<Vec<Form<Rationals>>> {
    let (quotient, last) = (algebra.quotient(), Monomial::variable(algebra.variables() - 1));
    let products = algebra.staircase.iter().map(|monomial| monomial.mul(&last)).try_collect_vec()?;
    let (known, unknown): (Vec<_>, Vec<_>) = products.iter().cloned().partition(|product| quotient.knows(product));
    let reduction = |field| {
        let Some(image) = image(algebra, field) else { return Ok(None) };
        let forms = image.quotient().forms(&unknown)?;
        Ok(Some(forms.iter().map(|form| form.to_vector(&field, algebra.dimension())).collect()))
    };
    let name = description(algebra, "last matrix", &[]);
    let lifted =
        if unknown.is_empty() { Vec::new() } else { lift_vectors(&reduction, &name, primes, &algebra.context)? };
    let (mut known, mut lifted) = (quotient.forms(&known)?.into_iter(), lifted.into_iter().map(Form::Dense));
    Ok(products
        .iter()
        .filter_map(|product| if quotient.knows(product) { known.next() } else { lifted.next() })
        .collect())
}

/// [`Algebra::nilpotents`]. One prime at which there are none proves that there are none.
pub(super) fn nilpotents(algebra: &Algebra<Rationals>) -> Result<Vectors<Rationals>> {
    let reduction = |field| image(algebra, field).map(|image| image.nilpotents()).transpose();
    let name = description(algebra, "nilpotents", &[]);
    lift_vectors(&reduction, &name, &mut Primes::new(!algebra.context.control.seed()), &algebra.context)
}

/// [`Algebra::minimal_polynomial`].
pub(super) fn minimal_polynomial(algebra: &Algebra<Rationals>, form: &[Rational]) -> Result<Vectors<Rationals>> {
    let inputs = |field| image(algebra, field).zip(residues(form, field));
    let reduction = |field| inputs(field).map(|(image, form)| image.minimal_polynomial(&form)).transpose();
    let name = description(algebra, "minimal polynomial", form);
    lift_vectors(&reduction, &name, &mut Primes::new(!algebra.context.control.seed()), &algebra.context)
}

/// A prime modulo which the form generates the algebra, which proves the same over Q, and whether its minimal
/// polynomial f has a multiple root there. If it has none, it has none over Q.
fn witness(algebra: &Algebra<Rationals>, form: &[Rational], primes: &mut Primes) -> Result<Option<(PrimeField, bool)>> {
    let control = &algebra.context.control;
    let inputs = |field| image(algebra, field).zip(residues(form, field));
    for (image, form) in primes.filter_map(inputs).take(TRIALS) {
        // An unlucky functional is about as rare as an unlucky prime, so a failure is not examined.
        let field = *image.ring.field();
        if let Some(shape) = krylov::shape(&field, &image.quotient().linear_form(&form)?, &[], control)? {
            let vectors = vec![shape.minimal_polynomial.into_coefficients()];
            return Ok(Some((field, powers::has_multiple_roots(&field, &vectors, control)?)));
        }
    }
    Ok(None)
}

/// [`Algebra::represent_by`]. The `equations` have the same solutions as the algebra, and serve to certify the result.
pub(super) fn kronecker(
    algebra: &Algebra<Rationals>,
    form: &[Rational],
    equations: &[Polynomial<Rationals>],
    primes: &mut Primes,
) -> Result<Vectors<Rationals>> {
    let context = &algebra.context;
    let Some((field, is_multiple)) = witness(algebra, form, primes)? else { return Ok(Vec::new()) };
    // The proof counts the roots of f against the dimension, so it needs an algebra without nilpotents.
    if is_multiple && context.options.certify {
        let reduced = algebra.clone().without(algebra.nilpotents()?)?;
        return kronecker(&reduced, form, equations, primes);
    }
    // As the last variable the form has a sparse matrix. It is built once, so each prime needs only linear algebra.
    let is_last = form.iter().rev().enumerate().all(|(i, c)| *c == Rationals.integer((i == 0).into()));
    let adjoined = (!is_last || form.is_empty()).then(|| algebra.adjoin(form)).transpose()?;
    let algebra = adjoined.as_ref().unwrap_or(algebra);
    let variables = &algebra.variable_forms(&algebra.quotient())?[..form.len()];
    let task = if is_multiple { "kronecker of the radical" } else { "kronecker" };
    loop {
        let forms = last_matrix(algebra, primes)?;
        let digits = Digits::of_all(forms.iter().chain(variables).collect(), field, &context.control)?;
        let reduction = |field| {
            let Some(mut rows): Option<Vec<_>> = digits.iter().map(|row| row.modulo(field)).collect() else {
                return Ok(None);
            };
            let variables = rows.split_off(forms.len());
            let find = if is_multiple { powers::kronecker_of_radical } else { powers::kronecker };
            let image = find(&field, &Multiplication { rows }, &variables, &context.control)?;
            // The witness has shown that the true f is squarefree. Only a proof needs to know it of the lifted one.
            let is_unlucky = context.options.certify && powers::has_multiple_roots(&field, &image, &context.control)?;
            Ok(Some(if is_unlucky { Vec::new() } else { image }))
        };
        let vectors = lift_vectors(&reduction, &description(algebra, task, form), primes, context)?;
        // The form is known to generate the algebra, so an empty result comes from an unlucky prime.
        if !vectors.is_empty()
            && (!context.options.certify || certify::solves(&vectors, form, equations, &context.control)?)
        {
            return Ok(vectors);
        }
    }
}
