//! Tokens. The typographic spellings of an operator end here, and so do blanks and comments.

use super::source::{Source, is_blank, is_line_break, quote};
use crate::{Error, Result};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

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
    Comma,
    Semicolon,
    Open,
    Close,
    OpenBrace,
    CloseBrace,
    OpenSquare,
    CloseSquare,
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
        matches!(self.kind, Kind::Number | Kind::Name | Kind::Open | Kind::OpenSquare)
    }

    /// The error for this token standing where something else must.
    pub(super) fn expected(&self, what: &str) -> Error {
        let found = if self.kind == Kind::End { "the end of the text".into() } else { quote(self.source.text()) };
        self.source.error(format!("expected {what}, found {found}"))
    }
}

/// Takes the next token from the front of `rest`.
#[inline]
pub(super) fn next_token<'a>(rest: &mut Source<'a>) -> Result<Token<'a>> {
    let (whole, mut starts_line) = (rest.text(), false);
    let mut text = whole;
    let (kind, length) = loop {
        let Some(c) = text.chars().next() else {
            // The end is placed just after the last token, where something is missing.
            return Ok(Token { kind: Kind::End, source: rest.split_at(0).0, starts_line });
        };
        let kind = match c {
            '0'..='9' => break (Kind::Number, number_length(text)),
            '.' if text[1..].starts_with(|c: char| c.is_ascii_digit()) => break (Kind::Number, number_length(text)),
            '*' if text.starts_with("**") => break (Kind::Power, 2),
            '*' | '·' | '⋅' | '×' | '∗' | '∙' => Kind::Times,
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '/' | '÷' | '∕' | '⁄' => Kind::Divide,
            '^' | 'ˆ' => Kind::Power,
            '=' if text.starts_with("==") => break (Kind::Equals, 2),
            '=' => Kind::Equals,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            '[' => Kind::OpenSquare,
            ']' => Kind::CloseSquare,
            '#' => {
                text = text.trim_start_matches(|c| !is_line_break(c));
                continue;
            }
            _ if is_blank(c) => {
                starts_line |= is_line_break(c);
                text = &text[c.len_utf8()..];
                continue;
            }
            _ if is_letter(c) => break (Kind::Name, name_length(text)),
            _ if is_superscript(c) => break (Kind::Superscript, run(text, is_superscript)),
            _ => {
                let message = format!("unexpected character {} (U+{:04X})", quote(&c.to_string()), u32::from(c));
                return Err(rest.split_at(whole.len() - text.len()).1.error(message));
            }
        };
        break (kind, c.len_utf8());
    };
    let (source, after) = rest.split_at(whole.len() - text.len()).1.split_at(length);
    *rest = after;
    Ok(Token { kind, source, starts_line })
}

/// Whether `text` is read as one name, so that a variable of this name can be printed and read back.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(is_letter) && name_length(text) == text.len()
}

/// The value of a digit, plain or raised.
pub(super) fn digit(c: char) -> Option<u32> {
    c.to_digit(10).or_else(|| SUPERSCRIPTS.iter().position(|&raised| raised == c).map(|value| value as u32))
}

/// The length in bytes of the longest start of `text` whose characters all pass.
#[inline]
fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

fn is_superscript(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(&c) || matches!(c, '⁻' | '⁺' | 'ⁿ'))
}

#[inline]
fn is_letter(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ˆ')
}

/// A letter; then letters, digits, subscripts, accents and primes; then any indices.
#[inline]
pub(super) fn name_length(text: &str) -> usize {
    let mut length =
        run(text, |c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\u{300}'..='\u{36f}' | '\'' | '′'));
    while let Some(index) = index_length(&text[length..]) {
        length += index;
    }
    length
}

/// An index as other systems write it: `[1]`, `(1,2)` or `{12}`.
#[inline]
fn index_length(text: &str) -> Option<usize> {
    let close = match text.as_bytes().first()? {
        b'[' => ']',
        b'(' => ')',
        b'{' => '}',
        _ => return None,
    };
    let end = 1 + run(&text[1..], |c| c.is_ascii_digit() || c == ',');
    (!text[1..end].split(',').any(str::is_empty) && text[end..].starts_with(close)).then_some(end + 1)
}

/// Digits, perhaps a point and digits, perhaps a power of ten such as `e-2`.
#[inline]
fn number_length(text: &str) -> usize {
    let digits_from = |start: usize| start + text.as_bytes()[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let mut length = digits_from(0);
    if text[length..].starts_with('.') {
        length = digits_from(length + 1);
    }
    match text.as_bytes()[length..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(length + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(length + 2),
        _ => length,
    }
}
