//! The setting `shifts`: a row for each row of the grading, and a column for each position.

use super::characters::is_blank;
use super::source::quote;
use crate::{Error, ErrorKind, Result};
use escalier_control::Collect;

/// The columns of a matrix whose rows are split by `;`. There may be none.
pub(super) fn read(text: &str) -> Result<Vec<Vec<i64>>> {
    let entry = |word: &str| {
        let message = || format!("expected an integer of 64 bits as a shift, found {}", quote(word));
        word.replace('−', "-").parse().map_err(|_| Error::new(ErrorKind::Syntax, message()))
    };
    let row =
        |row: &str| row.split(|c| c == ',' || is_blank(c)).filter(|word| !word.is_empty()).map(entry).try_collect_vec();
    let rows: Vec<Vec<i64>> = text.split(';').map(row).try_collect_vec()?;
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(Error::new(ErrorKind::Syntax, "the rows of the shifts differ in length"));
    }
    Ok((0..rows[0].len()).map(|position| rows.iter().map(|row| row[position]).collect()).collect())
}

/// What [`read`] takes, with a space before each entry.
pub(super) fn write(shifts: &[Vec<i64>]) -> String {
    let row = |row: usize| shifts.iter().flat_map(|shift| [" ".into(), shift[row].to_string()]).collect::<String>();
    (0..shifts.first().map_or(0, Vec::len)).map(row).collect::<Vec<_>>().join(";")
}
