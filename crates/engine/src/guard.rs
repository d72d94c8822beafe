//! Direct arithmetic with rational functions, which can be stopped within a gcd and reports a degree that is too high.

use crate::{Context, DynField, Field, Polynomial, RationalFunctions, Result, Ring};

/// A computation on polynomials of a ring, in the arithmetic of its own field.
pub type Exact<'a, T, F = DynField> = &'a dyn Fn(&Ring<F>, &[Polynomial<F>], &Context) -> Result<T>;

/// Does `work`, so that a failure in the arithmetic of a field with parameters is an error. The work is given a copy of
/// `ring`, and polynomials in its result must be moved back.
pub fn guarded<F: Field, T>(
    work: Exact<T, F>,
    ring: &Ring<F>,
    inputs: &[Polynomial<F>],
    context: &Context,
) -> Result<T> {
    let Some(functions) = RationalFunctions::of_kind(&ring.field().kind()) else { return work(ring, inputs, context) };
    functions.guarded(&context.control, |field, control| {
        let ring = F::of_kind(&field.kind()).map_or_else(|| ring.clone(), |field| ring.over(field));
        let inputs = Vec::from_iter(inputs.iter().map(|f| f.with_ring(&ring)));
        work(&ring, &inputs, &Context { control, options: context.options.clone() })
    })
}

/// As [`guarded`], for a list of polynomials.
pub(crate) fn guarded_list<F: Field>(
    work: Exact<Vec<Polynomial<F>>, F>,
    ring: &Ring<F>,
    inputs: &[Polynomial<F>],
    context: &Context,
) -> Result<Vec<Polynomial<F>>> {
    Ok(guarded(work, ring, inputs, context)?.iter().map(|f| f.with_ring(ring)).collect())
}
