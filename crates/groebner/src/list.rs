//! The text of a list of generators, which spans and bases share.

use std::fmt;

/// Writes the elements in round brackets, and an empty list as `(0)`.
pub(crate) fn write_list(f: &mut fmt::Formatter<'_>, elements: &[impl fmt::Display]) -> fmt::Result {
    let Some((first, rest)) = elements.split_first() else { return f.write_str("(0)") };
    write!(f, "({first}")?;
    rest.iter().try_for_each(|element| write!(f, ", {element}"))?;
    f.write_str(")")
}
