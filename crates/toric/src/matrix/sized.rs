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
    let (table, _) = leading(&mut words, what, entry)?;
    let Some(word) = words.next() else { return Ok(table) };
    let (columns, height) = (table.0, table.1.len());
    Err(word.refuse(format!(
        "the header says {height} by {columns}, but more entries follow; a table without a header needs commas"
    )))
}

/// Reads such a table with something after it, and gives the line where that starts.
///
/// Unless `anything` may follow, what follows must not look like more of the table. So it starts with a word that is no
/// entry, or on a later line that has such a word or comes after an empty one.
pub(super) fn before_text<T>(
    lines: &[Word],
    what: &str,
    entry: impl Fn(&str) -> Option<T>,
    anything: bool,
) -> Option<(Table<T>, usize)> {
    let mut words = lines.iter().copied().flat_map(Word::words).peekable();
    let (table, last) = leading(&mut words, what, &entry).ok()?;
    let line = words.peek()?.line();
    let is_prose = |word: Word| word.text.contains(char::is_alphabetic) && entry(word.text).is_none();
    let mut next_line = words.take_while(|word| word.line() == line);
    let is_text = if line == last.line() { next_line.next().is_some_and(is_prose) } else { next_line.any(is_prose) };
    (anything || is_text || line > last.line() + 1).then_some((table, line))
}

/// The table that these words start with, and its last word.
fn leading<'a, T>(
    words: &mut dyn Iterator<Item = Word<'a>>,
    what: &str,
    entry: impl Fn(&str) -> Option<T>,
) -> Result<(Table<T>, Word<'a>)> {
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
    Ok(((columns, rows), last))
}
