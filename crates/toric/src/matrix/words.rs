//! The lines of a table's text and their words, each with its place.

use crate::{Error, ErrorKind, Result};
use escalier_arith::integer::MAX_DIGITS;

/// The most characters of a word that a message repeats.
const QUOTED: usize = 24;

/// A stretch of one line.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    /// The whole line, of which `text` is a slice.
    content: &'a str,
    line: usize,
}

/// White space, with the byte order mark and the space of zero width.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

fn is_gap(c: char) -> bool {
    matches!(c, ',' | ';') || is_blank(c)
}

/// Whether a `#` between these texts starts a spreadsheet's `#REF!`, `#N/A` or `#NV`, which is a bad entry. Otherwise it
/// starts a comment.
fn is_fault(before: &str, after: &str) -> bool {
    let (name, rest) = after.split_at(after.find(is_gap).unwrap_or(after.len()));
    let is_cell = before.ends_with([',', ';']) || rest.starts_with([',', ';', '\t']);
    let capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    capitals && (is_cell || name.contains(['!', '?', '/']))
}

/// The lines that say something, without their comments and trailing separators.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Word<'_>> + Clone {
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..).map(|(content, line)| {
        let comment = content.find('#').filter(|&at| !is_fault(&content[..at], &content[at + 1..]));
        Word { text: content[..comment.unwrap_or(content.len())].trim_end_matches(is_gap), content, line }
    });
    // Excel may name its separator on a line of its own.
    lines.filter(|line| !matches!(line.text.trim_start_matches(is_blank), "" | "sep="))
}

impl<'a> Word<'a> {
    /// Where a text without words has its fault.
    pub(super) const START: Self = Self { text: "", content: "", line: 1 };

    /// The parts between white space, commas and semicolons.
    pub(super) fn words(self) -> impl Iterator<Item = Self> {
        self.text.split(is_gap).filter(|text| !text.is_empty()).map(move |text| self.part(text))
    }

    /// The parts between separators, which may be empty. Quotes protect no separator, since no entry holds one.
    pub(super) fn cells(self, separator: char) -> impl Iterator<Item = Self> + Clone {
        self.text.split(separator).map(move |text| self.part(text.trim_matches(is_blank)))
    }

    /// A slice of this word, without any quotes around it.
    fn part(self, text: &'a str) -> Self {
        Self { text: text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text), ..self }
    }

    /// The entry that this word spells.
    pub(super) fn read<T>(self, what: &str, entry: impl Fn(&str) -> Option<T>) -> Result<T> {
        if self.text.len() > MAX_DIGITS && self.text.trim_start_matches(['+', '-', '−']).len() > MAX_DIGITS {
            let message = format!("this entry is over the limit of {MAX_DIGITS} digits");
            return Err(self.place(Error::new(ErrorKind::Limit, message)));
        }
        entry(self.text).ok_or_else(|| self.expected(what))
    }

    pub(super) fn place(self, error: Error) -> Error {
        let before = self.content.get(..self.text.as_ptr().addr().wrapping_sub(self.content.as_ptr().addr()));
        error.at(self.line, before.unwrap_or("").chars().count() + 1)
    }

    pub(super) fn refuse(self, message: String) -> Error {
        self.place(Error::new(ErrorKind::Syntax, message))
    }

    pub(super) fn expected(self, what: &str) -> Error {
        if self.text.is_empty() {
            return self.refuse(format!("expected {what}, found an empty cell"));
        }
        let shown: String = self.text.chars().take(QUOTED).flat_map(char::escape_debug).collect();
        let more = if self.text.chars().nth(QUOTED).is_some() { "…" } else { "" };
        self.refuse(format!("expected {what}, found `{shown}{more}`"))
    }
}
