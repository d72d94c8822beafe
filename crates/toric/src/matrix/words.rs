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

/// The lines that say something, without their comments and trailing separators, or a code fence around them all.
pub(super) fn lines(text: &str) -> Vec<Word<'_>> {
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..).map(|(content, line)| {
        let comment = content.find('#').filter(|&at| !is_fault(&content[..at], &content[at + 1..]));
        Word { text: content[..comment.unwrap_or(content.len())].trim_end_matches(is_gap), content, line }
    });
    // Excel may name its separator on a line of its own.
    let lines: Vec<_> = lines.filter(|line| !matches!(line.text.trim_start_matches(is_blank), "" | "sep=")).collect();
    let is_fence = |line: &Word| {
        let language = line.text.trim_start_matches(is_blank).strip_prefix("```");
        language.is_some_and(|language| language.chars().all(char::is_alphanumeric))
    };
    match &lines[..] {
        [first, inside @ .., last] if is_fence(first) && is_fence(last) => inside.to_vec(),
        _ => lines,
    }
}

/// The length of the quoted text that starts a cell, with the spaces before it. Two quotes in a row stand for one.
fn quoted_length(cell: &str, separator: char) -> Option<usize> {
    let mut rest = cell.trim_start_matches(|c| c != separator && is_blank(c)).strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(more) => rest = more,
            None => return Some(cell.len() - rest.len()),
        }
    }
}

impl<'a> Word<'a> {
    /// Where a text without words has its fault.
    pub(super) const START: Self = Self { text: "", content: "", line: 1 };

    /// The parts between white space, commas and semicolons.
    pub(super) fn words(self) -> impl Iterator<Item = Self> {
        self.text.split(is_gap).filter(|text| !text.is_empty()).map(move |text| self.part(text))
    }

    /// The parts between separators, which may be empty. A separator inside quotes is part of its cell.
    pub(super) fn cells(self, separator: char) -> impl Iterator<Item = Self> + Clone {
        let mut rest = Some(self.text);
        std::iter::from_fn(move || {
            let text = rest?;
            let quoted = quoted_length(text, separator).unwrap_or(0);
            let end = text[quoted..].find(separator).map_or(text.len(), |at| quoted + at);
            rest = text[end..].strip_prefix(separator);
            Some(self.part(text[..end].trim_matches(is_blank)))
        })
    }

    /// The empty word that follows this one.
    pub(super) fn end(self) -> Self {
        Self { text: &self.text[self.text.len()..], ..self }
    }

    /// The comment on this line, if it has a separator before a digit, as a row of entries does.
    pub(super) fn hidden_cells(self) -> Option<Self> {
        let rest = self.content.get(self.text.len()..)?;
        let text = &rest[rest.find('#')?..];
        let is_number = |cell: &str| cell.trim_start_matches([' ', '"', '-', '−']).starts_with(char::is_numeric);
        text.split([',', ';', '\t']).skip(1).any(is_number).then_some(Self { text, ..self })
    }

    pub(super) fn line(self) -> usize {
        self.line
    }

    pub(super) fn is_quoted(self) -> bool {
        self.before().ends_with('"')
    }

    /// The line up to this word.
    fn before(self) -> &'a str {
        self.content.get(..self.text.as_ptr().addr().wrapping_sub(self.content.as_ptr().addr())).unwrap_or("")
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
        error.at(self.line, self.before().chars().count() + 1)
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
