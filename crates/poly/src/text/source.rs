//! Places in a text. Readers keep byte offsets, and lines and columns are counted only for an error.

use crate::{Error, ErrorKind};
use std::ops::Range;

/// A stretch of a text, which remembers the whole in order to number its lines.
#[derive(Clone, Copy, Debug)]
pub(super) struct Source<'a> {
    whole: &'a str,
    start: usize,
    end: usize,
}

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space, with the byte order mark and the space of zero width.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// Quotes input for a message, which must stay short and printable whatever the input is.
pub(super) fn quote(text: &str) -> String {
    let mut chars = text.chars();
    let shown = |c: char| if c.is_control() { c.escape_default().collect() } else { String::from(c) };
    let head: String = chars.by_ref().take(40).map(shown).collect();
    format!("`{head}{}`", if chars.next().is_some() { "…" } else { "" })
}

impl<'a> Source<'a> {
    pub(super) fn new(whole: &'a str) -> Self {
        Self::within(whole, 0..whole.len())
    }

    pub(super) fn within(whole: &'a str, Range { start, end }: Range<usize>) -> Self {
        Self { whole, start, end }
    }

    #[inline]
    pub(super) fn text(self) -> &'a str {
        &self.whole[self.start..self.end]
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

    pub(super) fn trim(self) -> Self {
        let blanks = self.text().len() - self.text().trim_start_matches(is_blank).len();
        self.split_at(blanks).1.trim_end(is_blank)
    }

    pub(super) fn trim_end(self, is_spare: impl Fn(char) -> bool) -> Self {
        self.split_at(self.text().trim_end_matches(is_spare).len()).0
    }

    /// The line and the column, in characters, where this stretch starts.
    pub(super) fn place(self) -> (usize, usize) {
        let before = self.whole[..self.start].trim_start_matches('\u{feff}');
        let lines = before.split(is_line_break);
        let column = lines.clone().next_back().map_or(0, |line| line.chars().count());
        (lines.count() - before.matches("\r\n").count(), column + 1)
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
