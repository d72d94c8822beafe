//! A table in 4ti2's form: the numbers of rows and of columns, then the entries, all split by white space.

use super::words::Word;
use crate::{Error, ErrorKind, Result};

/// The longest side of a table without entries, whose size the length of its text does not bound.
const MAX_EMPTY_SIDE: usize = 1 << 20;

/// The number of columns, and the rows.
pub(super) type Table<T> = (usize, Vec<Vec<T>>);

/// Reads a table that starts with its numbers of rows and of columns.
pub(super) fn sized<T>(lines: &[Word], what: &str, entry: impl Fn(&str) -> Option<T>) -> Result<Table<T>> {
    let mut words = lines.iter().copied().flat_map(Word::words);
    let mut last = Word::START;
    let mut size = |what: &str| {
        last = words.next().ok_or_else(|| last.refuse(format!("the number of {what} is missing")))?;
        last.text.parse::<usize>().map_err(|_| last.expected(&format!("the number of {what}")))
    };
    let (height, columns) = (size("rows")?, size("columns")?);
    if height.min(columns) == 0 && height.max(columns) > MAX_EMPTY_SIDE {
        let message = format!("without entries, the limit is {MAX_EMPTY_SIDE} rows or columns");
        return Err(last.place(Error::new(ErrorKind::Limit, message)));
    }
    // Nothing is reserved on the word of the header.
    let header = format!("the header says {height} by {columns}");
    let mut rows = Vec::new();
    for i in 0..height {
        let mut row = Vec::with_capacity(if i == 0 { 0 } else { columns });
        for j in 0..columns {
            let short = || format!("{header}, but the entries end before row {}, column {}", i + 1, j + 1);
            last = words.next().ok_or_else(|| last.refuse(short()))?;
            row.push(last.read(what, &entry)?);
        }
        rows.push(row);
    }
    match words.next() {
        Some(word) => {
            Err(word.refuse(format!("{header}, but more entries follow; a table without a header needs commas")))
        }
        None => Ok((columns, rows)),
    }
}
