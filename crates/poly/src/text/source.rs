//! Places in a text. Readers keep byte offsets, and lines and columns are counted only for an error.

use super::Warning;
use super::characters::{is_blank, is_line_break};
use super::document::Document;
use crate::{Error, ErrorKind};
use std::ops::Range;

/// A stretch of a text, which remembers the whole in order to number its lines.
#[derive(Clone, Copy, Debug)]
pub(super) struct Source<'a> {
    whole: &'a Document<'a>,
    start: usize,
    end: usize,
}

/// Quotes input for a message, which must stay short and printable whatever the input is.
pub(super) fn quote(text: &str) -> String {
    let mut chars = text.chars();
    let shown = |c: char| if c.is_control() { c.escape_default().collect() } else { String::from(c) };
    let head: String = chars.by_ref().take(40).map(shown).collect();
    format!("`{head}{}`", if chars.next().is_some() { "…" } else { "" })
}

impl Document<'_> {
    /// The whole text.
    pub(super) fn source(&self) -> Source<'_> {
        Source::within(self, 0..self.text().len())
    }
}

impl<'a> Source<'a> {
    pub(super) fn within(whole: &'a Document<'a>, Range { start, end }: Range<usize>) -> Self {
        Self { whole, start, end }
    }

    #[inline]
    pub(super) fn text(self) -> &'a str {
        &self.whole.text()[self.start..self.end]
    }

    /// All that comes before this stretch.
    pub(super) fn before(self) -> &'a str {
        &self.whole.text()[..self.start]
    }

    /// All that comes after this stretch.
    pub(super) fn after(self) -> &'a str {
        &self.whole.text()[self.end..]
    }

    /// From the start of this stretch to the start of a later one.
    pub(super) fn up_to(self, later: Self) -> Self {
        Self { end: later.start, ..self }
    }

    /// From the start of this stretch to the end of a later one.
    pub(super) fn through(self, later: Self) -> Self {
        Self { end: later.end, ..self }
    }

    pub(super) fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(super) fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The first `length` bytes, and the rest.
    #[inline]
    pub(super) fn split_at(self, length: usize) -> (Self, Self) {
        let middle = self.start + length;
        (Self { end: middle, ..self }, Self { start: middle, ..self })
    }

    /// What comes before and after the first separator, if there is one.
    pub(super) fn split_once(self, is_separator: impl Fn(char) -> bool) -> Option<(Self, Self)> {
        let (at, separator) = self.text().match_indices(is_separator).next()?;
        Some((self.split_at(at).0, self.split_at(at + separator.len()).1))
    }

    /// The first line, and the lines after it.
    pub(super) fn split_line(self) -> (Self, Self) {
        self.split_once(is_line_break).unwrap_or_else(|| self.split_at(self.end - self.start))
    }

    /// What follows `prefix`, without blanks around it.
    pub(super) fn strip_prefix(self, prefix: &str) -> Option<Self> {
        self.text().starts_with(prefix).then(|| self.split_at(prefix.len()).1.trim())
    }

    /// What comes before `suffix`, without blanks around it.
    pub(super) fn strip_suffix(self, suffix: &str) -> Option<Self> {
        Some(self.split_at(self.text().strip_suffix(suffix)?.len()).0.trim())
    }

    pub(super) fn trim(self) -> Self {
        let blanks = self.text().len() - self.text().trim_start_matches(is_blank).len();
        self.split_at(blanks).1.trim_end(is_blank)
    }

    pub(super) fn trim_end(self, is_spare: impl Fn(char) -> bool) -> Self {
        self.split_at(self.text().trim_end_matches(is_spare).len()).0
    }

    /// The line and the column, in characters, where this stretch starts.
    pub(super) fn place(self) -> (usize, usize) {
        self.whole.place(self.start)
    }

    pub(super) fn warning(self, message: impl Into<String>) -> Warning {
        Warning::new(message, self.place())
    }

    /// Puts an error here.
    #[cold]
    pub(super) fn locate(self, error: Error) -> Error {
        let (line, column) = self.place();
        error.at(line, column)
    }

    /// An error of syntax here.
    #[cold]
    pub(super) fn error(self, message: impl Into<String>) -> Error {
        self.locate(Error::new(ErrorKind::Syntax, message))
    }
}
