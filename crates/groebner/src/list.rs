//! Lists of elements, as spans and bases hold them.

use crate::{Element, Polynomial, Result};
use std::fmt;

/// Writes the elements in round brackets, and an empty list as `(0)`.
pub(crate) fn write_list(f: &mut fmt::Formatter<'_>, elements: &[impl fmt::Display]) -> fmt::Result {
    let Some((first, rest)) = elements.split_first() else { return f.write_str("(0)") };
    write!(f, "({first}")?;
    rest.iter().try_for_each(|element| write!(f, ", {element}"))?;
    f.write_str(")")
}

pub(crate) fn flatten<E: Element>(elements: &[E]) -> Vec<Polynomial<E::Field>> {
    elements.iter().map(|element| element.flat().clone()).collect()
}

pub(crate) fn same_parent<E: Element>(a: &E::Parent, b: &E::Parent) -> Result<()> {
    E::flat_ring(a).check_same(E::flat_ring(b))
}
