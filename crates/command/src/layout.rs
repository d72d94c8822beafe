//! The ways to write a vector as a column of a matrix. Names and operators hold nothing that JSON would escape.

use escalier_facade::{DynField, Element, Polynomial, Vector, compiled};
use std::fmt::Write;

/// As in an ideal file, where a vector of length 1 is a plain polynomial.
pub(crate) fn plain(vector: &Vector<DynField>, text: &mut String) {
    if vector.module().rank() == 1 { compiled::write(vector.flat(), text) } else { vector.write_to(text) }
}

/// The nonzero entries after their rows: `{0: x, 2: -y}`.
pub(crate) fn sparse(vector: &Vector<DynField>, text: &mut String) {
    text.push('{');
    for (i, (row, entry)) in entries(vector).enumerate() {
        let _ = write!(text, "{}{row}: ", if i > 0 { ", " } else { "" });
        compiled::write(&entry, text);
    }
    text.push('}');
}

/// All entries in JSON: `["x","0","-y"]`.
pub(crate) fn json(vector: &Vector<DynField>, text: &mut String) {
    const ZERO: &str = "\"0\",";
    let (rank, mut next) = (vector.module().rank(), 0);
    text.push('[');
    for (row, entry) in entries(vector) {
        text.push_str(&ZERO.repeat(row - next));
        text.push('"');
        compiled::write(&entry, text);
        text.push_str("\",");
        next = row + 1;
    }
    text.push_str(&ZERO.repeat(rank - next));
    text.truncate(text.len() - usize::from(rank > 0));
    text.push(']');
}

/// The nonzero entries after their rows in JSON: `[[0,"x"],[2,"-y"]]`.
pub(crate) fn sparse_json(vector: &Vector<DynField>, text: &mut String) {
    text.push('[');
    for (i, (row, entry)) in entries(vector).enumerate() {
        let _ = write!(text, "{}[{row},\"", if i > 0 { "," } else { "" });
        compiled::write(&entry, text);
        text.push_str("\"]");
    }
    text.push(']');
}

/// The nonzero entries by increasing row. The work does not depend on the number of the others.
fn entries(vector: &Vector<DynField>) -> impl Iterator<Item = (usize, Polynomial<DynField>)> {
    let mut terms = Vec::from_iter(vector.terms().map(|(c, monomial)| (monomial.position(), c, monomial)));
    terms.sort_by_key(|term| term.0);
    let mut start = 0;
    std::iter::from_fn(move || {
        let row = terms.get(start)?.0;
        let count = terms[start..].iter().take_while(|term| term.0 == row).count();
        let entry = &terms[start..start + count];
        let coefficients = entry.iter().map(|term| term.1.clone()).collect();
        let monomials = entry.iter().map(|term| term.2.at(0)).collect();
        start += count;
        Some((row as usize, Polynomial::from_sorted(vector.module().ring(), monomials, coefficients)))
    })
}
