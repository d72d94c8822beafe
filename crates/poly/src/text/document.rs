//! A text as the readers see it, which may differ from the text as it was given.
//!
//! Lines may have been joined, and comments replaced by spaces. A document remembers enough to give every place in
//! the lines and columns of the original.

use super::characters::is_line_break;
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub(super) struct Document<'a> {
    text: Cow<'a, str>,
    /// In the sequence of the text.
    joins: Vec<Join>,
}

/// The place in a document where a line of the original continues the line before it.
#[derive(Clone, Copy, Debug)]
struct Join {
    line: usize,
    column: usize,
    /// How many characters were dropped from the start of the continuing line.
    indent: usize,
}

/// The lines of a text with the offset of each. A carriage return and a line feed together are one break.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let rest = &text[start..];
        let found = first_break(rest);
        next = found.map(|(at, mark)| start + at + if rest[at..].starts_with("\r\n") { 2 } else { mark.len() });
        Some((start, found.map_or(rest, |(at, _)| &rest[..at])))
    })
}

impl<'a> Document<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text: text.into(), joins: Vec::new() }
    }

    /// The text without these stretches. They are in sequence, and each holds exactly one line break.
    pub(super) fn joined(text: &'a str, gaps: &[Range<usize>]) -> Self {
        if gaps.is_empty() {
            return Self::new(text);
        }
        let (mut joined, mut joins) = (String::with_capacity(text.len()), Vec::with_capacity(gaps.len()));
        let (mut line, mut column, mut end) = (1, 1, 0);
        for gap in gaps {
            let kept = &text[end..gap.start];
            let (breaks, last) = breaks_and_last_column(kept);
            (line, column) = (line + breaks, last + if breaks == 0 { column } else { 1 });
            joins.push(Join { line, column, indent: breaks_and_last_column(&text[gap.clone()]).1 });
            joined.push_str(kept);
            end = gap.end;
        }
        joined.push_str(&text[end..]);
        Self { text: joined.into(), joins }
    }

    /// Replaces all but the line breaks in these stretches by spaces, so that no line or column changes.
    pub(super) fn blank(&mut self, stretches: &[Range<usize>]) {
        if stretches.is_empty() {
            return;
        }
        let (mut blanked, mut end) = (String::with_capacity(self.text.len()), 0);
        for stretch in stretches {
            blanked.push_str(&self.text[end..stretch.start]);
            blanked.extend(self.text[stretch.clone()].chars().map(|c| if is_line_break(c) { c } else { ' ' }));
            end = stretch.end;
        }
        blanked.push_str(&self.text[end..]);
        self.text = blanked.into();
    }

    pub(super) fn into_owned(self) -> Document<'static> {
        Document { text: self.text.into_owned().into(), joins: self.joins }
    }

    #[inline]
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// The line and the column in the original of the character at this offset.
    pub(super) fn place(&self, offset: usize) -> (usize, usize) {
        let (breaks, last) = breaks_and_last_column(&self.text[..offset]);
        let (line, column) = (breaks + 1, last + 1);
        let passed = &self.joins[..self.joins.partition_point(|join| (join.line, join.column) <= (line, column))];
        match passed.last().filter(|join| join.line == line) {
            Some(join) => (line + passed.len(), column - join.column + 1 + join.indent),
            None => (line + passed.len(), column),
        }
    }
}

/// The number of line breaks, and the number of characters after the last. A byte order mark takes no column.
fn breaks_and_last_column(text: &str) -> (usize, usize) {
    let (breaks, (_, last)) = lines(text.trim_start_matches('\u{feff}')).enumerate().last().unwrap_or_default();
    (breaks, last.chars().count())
}

/// The offset and the text of the first line break. Lines may be megabytes long, so plain blocks are passed at once.
fn first_break(text: &str) -> Option<(usize, &str)> {
    let is_plain = |block: &&[u8; 32]| block.iter().fold(true, |all, byte| all & (b' '..=b'~').contains(byte));
    let passed = 32 * text.as_bytes().as_chunks().0.iter().take_while(is_plain).count();
    text[passed..].match_indices(is_line_break).next().map(|(at, mark)| (passed + at, mark))
}
