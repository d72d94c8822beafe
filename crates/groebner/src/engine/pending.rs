use super::Context;
use crate::{Field, Monomial, Polynomial, Result, Ring};
pub(super) fn staircase<F: Field>(_: &Ring<F>, _: &[Polynomial<F>], _: usize) -> Option<Vec<Monomial>> {
    None
}
pub(super) fn convert<F: Field>(
    _: &Ring<F>,
    _: &[Polynomial<F>],
    _: &[Monomial],
    _: &Ring<F>,
    _: &Context,
) -> Result<Vec<Polynomial<F>>> {
    unreachable!()
}
