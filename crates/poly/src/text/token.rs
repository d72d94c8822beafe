//! The tokens of an expression.

use super::source::{Source, quote};
use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    /// `<`, `>`, `<=`, `>=` or `!=`.
    Inequality,
    Comma,
    Semicolon,
    /// The dots of a range of variables.
    Dots,
    Open,
    Close,
    OpenBrace,
    CloseBrace,
    OpenSquare,
    CloseSquare,
    /// A bracket that only ever encloses a list: `⟨`, `\langle` or `\{`.
    OpenList,
    CloseList,
    /// LaTeX's `\frac`.
    Fraction,
    /// What ends a formula or a row in LaTeX, such as `$` and `\\`.
    Boundary,
    /// A character or a command of LaTeX that has no meaning here.
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) source: Source<'a>,
    /// Whether a line break lies between this token and the one before.
    pub(super) starts_line: bool,
}

impl Token<'_> {
    pub(super) fn starts_operand(&self) -> bool {
        use Kind::{Fraction, Name, Number, Open, OpenBrace, OpenSquare};
        matches!(self.kind, Number | Name | Open | OpenSquare | OpenBrace | Fraction)
    }

    /// The error for this token standing where something else must.
    pub(super) fn expected(&self, what: &str) -> Error {
        let found = if self.kind == Kind::End { "the end of the text".into() } else { quote(self.source.text()) };
        self.source.error(format!("expected {what}, found {found}"))
    }
}
