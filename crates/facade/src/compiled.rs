//! The loops over terms that a front end runs on large files, compiled here at full speed.
//!
//! Generic code is compiled with its caller, and the command is optimised for size. These functions are not generic.

use crate::{DynField, FreeModule, IdealFile, Polynomial, Result, Ring, Vector};

/// As [`IdealFile::vectors`].
#[inline(never)]
pub fn vectors(file: &IdealFile, module: &FreeModule<DynField>) -> Result<Vec<Vector<DynField>>> {
    file.vectors(module)
}

/// As [`IdealFile::generators`].
#[inline(never)]
pub fn generators(file: &IdealFile, ring: &Ring<DynField>) -> Result<Vec<Polynomial<DynField>>> {
    file.generators(ring)
}

/// Appends the text of a polynomial.
#[inline(never)]
pub fn write(polynomial: &Polynomial<DynField>, text: &mut String) {
    polynomial.write_to(text);
}

/// Appends the components of a vector that are not zero, each between the two `marks`, and after a call of `lead` with
/// its position.
#[inline(never)]
pub fn write_components(
    vector: &Vector<DynField>,
    marks: [&str; 2],
    text: &mut String,
    lead: &mut dyn FnMut(usize, &mut String),
) {
    vector.write_components(marks, text, lead);
}
