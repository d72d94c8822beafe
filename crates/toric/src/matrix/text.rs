//! The file format of 4ti2: the numbers of rows and of columns, then the entries, all split by white space.

use super::IntegerMatrix;
use crate::{BigInt, Error, ErrorKind, Result};
use num_traits::ToPrimitive;
use std::fmt;
use std::str::FromStr;

/// The most characters of a word that a message repeats.
const QUOTED: usize = 24;

/// The longest side of a table without entries, whose size the length of its text does not bound.
const MAX_EMPTY_SIDE: usize = 1 << 20;

/// A run of characters without white space.
#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    /// Its line, as far as the word's start.
    before: &'a str,
    line: usize,
}

impl Word<'_> {
    fn place(self, error: Error) -> Error {
        error.at(self.line, self.before.chars().count() + 1)
    }

    fn refuse(self, message: String) -> Error {
        self.place(Error::new(ErrorKind::Syntax, message))
    }

    fn expected(self, what: &str) -> Error {
        let shown: String = self.text.chars().take(QUOTED).flat_map(char::escape_debug).collect();
        let more = if self.text.chars().nth(QUOTED).is_some() { "…" } else { "" };
        self.refuse(format!("expected {what}, found `{shown}{more}`"))
    }
}

/// The words outside comments, which run from `#` to the end of the line.
fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    text.lines().zip(1..).flat_map(|(content, line)| {
        let content = content.split_once('#').map_or(content, |(content, _)| content);
        let before = move |word: &str| &content[..word.as_ptr().addr() - content.as_ptr().addr()];
        content.split_whitespace().map(move |text| Word { text, before: before(text), line })
    })
}

impl IntegerMatrix {
    /// Reads a table in 4ti2's form whose entries are what `entry` accepts, described as `what`.
    /// Gives the number of columns, and the rows.
    ///
    /// # Errors
    /// If the header is wrong, or an entry is.
    #[doc(hidden)]
    pub fn parse_table<T>(text: &str, what: &str, entry: impl Fn(&str) -> Option<T>) -> Result<(usize, Vec<Vec<T>>)> {
        let mut words = words(text);
        let mut last = Word { text: "", before: "", line: 1 };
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
                row.push(entry(last.text).ok_or_else(|| last.expected(what))?);
            }
            rows.push(row);
        }
        match words.next() {
            Some(word) => Err(word.refuse(format!("{header}, but more entries follow"))),
            None => Ok((columns, rows)),
        }
    }

    /// Reads one entry: decimal digits, perhaps after a sign.
    #[doc(hidden)]
    pub fn parse_entry(word: &str) -> Option<BigInt> {
        let (negative, digits) = match word.strip_prefix(['-', '−']) {
            Some(digits) => (true, digits),
            None => (false, word.strip_prefix('+').unwrap_or(word)),
        };
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let magnitude = digits.parse::<u64>().map(BigInt::from).or_else(|_| digits.parse()).ok()?;
        Some(if negative { -magnitude } else { magnitude })
    }
}

impl FromStr for IntegerMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (columns, rows) = Self::parse_table(text, "an integer", Self::parse_entry)?;
        Ok(Self::from_rows(columns, rows))
    }
}

impl fmt::Display for IntegerMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.rows.len(), self.columns)?;
        let mut line = String::new();
        for row in &self.rows {
            line.clear();
            for (j, entry) in row.iter().enumerate() {
                line.push(if j == 0 { '\n' } else { ' ' });
                // Bases have millions of entries, and nearly all are one digit.
                match entry.to_i8() {
                    Some(digit @ 0..=9) => line.push(char::from(b'0' + digit.unsigned_abs())),
                    Some(digit @ -9..0) => line.extend(['-', char::from(b'0' + digit.unsigned_abs())]),
                    _ => line.push_str(&entry.to_string()),
                }
            }
            f.write_str(&line)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn printed_matrices_read_back() {
        for text in ["0 3", "2 0", "2 3\n0 -9 10\n-128 9 -100000000000000000000"] {
            assert_eq!(text.parse::<IntegerMatrix>().unwrap().to_string(), text);
        }
        assert_eq!("# A title\n1\t2 +1\r\n−2 # Done".parse::<IntegerMatrix>().unwrap().to_string(), "1 2\n1 -2");
    }

    #[test]
    fn faults_have_a_place() {
        for (text, place, words) in [
            ("", (1, 1), "rows is missing"),
            ("2 -3", (1, 3), "number of columns"),
            ("2 3\n1 2 3\n4 5", (3, 3), "row 2, column 3"),
            ("4000000000 4000000000\n1", (2, 1), "row 1, column 2"),
            ("4000000000 0", (1, 12), "limit"),
            ("1 2\n1 2 3", (2, 5), "more entries"),
            ("1 2\n−1 1_0", (2, 4), "found `1_0`"),
            ("1 1\n-", (2, 1), "an integer"),
        ] {
            let error = text.parse::<IntegerMatrix>().unwrap_err();
            assert!(error.place() == Some(place) && error.message().contains(words), "{text}: {error}");
        }
    }
}
