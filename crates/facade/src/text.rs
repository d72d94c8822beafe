//! Rings and spans whose field is named in a text, and so is known only at run time.

use crate::{AnyField, DynField, IdealFile, Result, Ring, Submodule, Warning, parse_variables};

/// The ring in these variables over this field, both written as in an ideal file.
///
/// ```
/// use escalier_facade::{Ideal, ring};
///
/// for (field, count) in [("Q", 2), ("GF(2)", 1), ("Q[i]/(i^2+1)", 2)] {
///     let ring = ring("x1..x2", field)?;
///     assert_eq!(Ideal::parse(&ring, "x1^2 + 1, x2")?.distinct_solution_count()?, Some(count));
/// }
/// # Ok::<(), escalier_facade::Error>(())
/// ```
///
/// # Errors
/// If the variables or the field are malformed, or a variable has the name of the field's generator.
pub fn ring(variables: &str, field: &str) -> Result<Ring<DynField>> {
    Ring::new(field.parse::<AnyField>()?.into(), parse_variables(variables)?)
}

/// The span that an ideal file, or the declarations of another system, describe, and the warnings about that text.
/// An ideal comes as a submodule of rank 1, and [`Submodule::to_ideal`] gives the other view.
///
/// ```
/// use escalier_facade::prelude::*;
///
/// let (span, warnings) = escalier_facade::read("R = ZZ/101[x, y]; I = ideal(x^2, x*y)")?;
/// assert!(warnings.is_empty());
/// assert_eq!(span.dimension()?, Some(1));
/// # Ok::<(), escalier_facade::Error>(())
/// ```
///
/// # Errors
/// With the line and the column, if the text is malformed.
pub fn read(text: &str) -> Result<(Submodule<DynField>, Vec<Warning>)> {
    let file = IdealFile::parse(text)?;
    let module = file.module(&file.ring()?)?;
    Ok((Submodule::new(&module, crate::compiled::vectors(&file, &module)?)?, file.warnings().to_vec()))
}
