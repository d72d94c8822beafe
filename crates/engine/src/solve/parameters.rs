//! Algebras over a field with parameters, at values of the parameters. The basis is monic, so its values are a basis
//! with the same standard monomials.

use super::algebra::Algebra;
use super::powers::Vectors;
use crate::guard::{Exact, guarded};
use crate::parametric::generic;
use crate::{Context, DynElement, DynField, Field, Monomial, Polynomial, Result, Ring};
use escalier_control::Collect;

/// Work on an algebra and some elements of its field.
type Task<'a> = &'a dyn Fn(&Algebra<DynField>, &[DynElement]) -> Result<Vectors<DynField>>;

/// What a task gives, which must commute with almost every choice of values. A field without parameters does it directly.
pub(super) fn vectors(algebra: &Algebra<DynField>, task: Task, elements: &[DynElement]) -> Result<Vectors<DynField>> {
    let (ring, count) = (&algebra.ring, algebra.basis.len());
    if ring.field().parameters().is_empty() || algebra.variables() == 0 {
        return task(algebra, elements);
    }
    // A vector is passed as the coefficients of a polynomial in the first variable.
    let run = |ring: &Ring<DynField>, inputs: &[Polynomial<DynField>], context: &Context| {
        let (basis, staircase) = (inputs[..count].to_vec(), algebra.staircase.clone());
        let elements = Vec::from_iter(inputs[count..].iter().map(|c| c.coefficient(&Monomial::one())));
        let vectors = task(&Algebra { ring: ring.clone(), basis, staircase, context: context.clone() }, &elements)?;
        let polynomial = |vector: Vec<DynElement>| {
            let powers = (0..vector.len() as u32).map(|k| Monomial::new([k])).try_collect_vec()?;
            ring.gather(vector.into_iter().zip(powers))
        };
        vectors.into_iter().map(polynomial).try_collect_vec()
    };
    let inputs = Vec::from_iter(algebra.basis.iter().cloned().chain(elements.iter().map(|c| ring.constant(c.clone()))));
    let work = |ring: &Ring<DynField>, inputs: &[Polynomial<DynField>]| run(ring, inputs, &algebra.context);
    let found = generic(ring, &inputs, &work, &run, &algebra.context)?;
    Ok(found.iter().map(crate::modular::dense).collect())
}

/// As [`vectors`], for a task that looks for multiple roots. In a characteristic up to the dimension, a polynomial such
/// as xᵖ − a is irreducible although each of its values is a power, so there the task is done directly.
pub(super) fn if_separable(
    algebra: &Algebra<DynField>,
    task: Task,
    elements: &[DynElement],
) -> Result<Vectors<DynField>> {
    let p = algebra.ring.field().characteristic();
    if p.bits() > 0 && p <= algebra.dimension().into() {
        let direct: Exact<_> = &|ring, basis, context| {
            let (basis, staircase) = (basis.to_vec(), algebra.staircase.clone());
            task(&Algebra { ring: ring.clone(), basis, staircase, context: context.clone() }, elements)
        };
        guarded(direct, &algebra.ring, &algebra.basis, &algebra.context)
    } else {
        vectors(algebra, task, elements)
    }
}
