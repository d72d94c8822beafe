//! The ways to write a vector as a column of a matrix. Names and operators hold nothing that JSON would escape.

use escalier_facade::{DynField, Element, Vector, compiled};

/// As in an ideal file, where a vector of length 1 is a plain polynomial.
pub(crate) fn plain(vector: &Vector<DynField>, text: &mut String) {
    if vector.module().rank() == 1 { compiled::write(vector.flat(), text) } else { vector.write_to(text) }
}

/// The nonzero entries after their rows: `{0: x, 2: -y}`.
pub(crate) fn sparse(vector: &Vector<DynField>, text: &mut String) {
    list(['{', '}'], ", ", text, |text| {
        compiled::write_components(vector, [": ", ", "], text, &mut |row, text| {
            text.push_str(itoa::Buffer::new().format(row))
        });
    });
}

/// All entries in JSON: `["x","0","-y"]`.
pub(crate) fn json(vector: &Vector<DynField>, text: &mut String) {
    const ZERO: &str = "\"0\",";
    list(['[', ']'], ",", text, |text| {
        let mut next = 0;
        compiled::write_components(vector, ["\"", "\","], text, &mut |row, text| {
            text.push_str(&ZERO.repeat(row - std::mem::replace(&mut next, row + 1)));
        });
        text.push_str(&ZERO.repeat(vector.module().rank() - next));
    });
}

/// The nonzero entries after their rows in JSON: `[[0,"x"],[2,"-y"]]`.
pub(crate) fn sparse_json(vector: &Vector<DynField>, text: &mut String) {
    list(['[', ']'], ",", text, |text| {
        compiled::write_components(vector, [",\"", "\"],"], text, &mut |row, text| {
            text.push('[');
            text.push_str(itoa::Buffer::new().format(row));
        });
    });
}

/// Puts brackets around the items that `items` appends, each with a `separator` after it, and drops the last of those.
fn list([open, close]: [char; 2], separator: &str, text: &mut String, items: impl FnOnce(&mut String)) {
    text.push(open);
    let start = text.len();
    items(text);
    text.truncate(text.len().saturating_sub(separator.len()).max(start));
    text.push(close);
}
