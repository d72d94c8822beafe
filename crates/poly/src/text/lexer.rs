//! Tokens. The typographic spellings of an operator end here, and so do blanks and comments.

use super::latex;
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

/// Takes the next token from the front of `rest`.
#[inline]
pub(super) fn next_token<'a>(rest: &mut Source<'a>) -> Result<Token<'a>> {
    let (kind, start, length, starts_line) = scan(rest.text());
    let (source, after) = rest.split_at(start).1.split_at(length);
    if kind == Kind::Unknown {
        return Err(unknown(source));
    }
    *rest = after;
    Ok(Token { kind, source, starts_line })
}

#[cold]
fn unknown(source: Source) -> Error {
    let text = source.text();
    match text.chars().next().unwrap_or_default() {
        '√' | '∛' => source.error(super::names::function_advice("sqrt")),
        '\\' if super::names::is_function(&text[1..]) => source.error(super::names::function_advice(&text[1..])),
        '\\' if text.len() > 1 => source.error(format!("the LaTeX command {} has no meaning here", quote(text))),
        c => source.error(format!("unexpected character {} (U+{:04X})", quote(text), u32::from(c))),
    }
}

/// The kind, the offset and the length of the first token, and whether a line break comes before it.
#[inline]
pub(super) fn scan(whole: &str) -> (Kind, usize, usize, bool) {
    let (mut text, mut starts_line) = (whole, false);
    let (kind, length) = loop {
        // The end is placed just after the last token, where something is missing.
        let Some(c) = text.chars().next() else { return (Kind::End, 0, 0, starts_line) };
        let kind = match c {
            '0'..='9' => break (Kind::Number, number_length(text)),
            '.' if text[1..].starts_with(|c: char| c.is_ascii_digit()) => break (Kind::Number, number_length(text)),
            '.' if text.starts_with("..") => break (Kind::Dots, run(text, |c| c == '.')),
            '…' => Kind::Dots,
            '*' if text.starts_with("**") => break (Kind::Power, 2),
            '*' | '·' | '⋅' | '×' | '∗' | '∙' => Kind::Times,
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '/' if text.starts_with("//") => break (Kind::Divide, 2),
            '/' | '÷' | '∕' | '⁄' => Kind::Divide,
            '^' | 'ˆ' => Kind::Power,
            '=' if text.starts_with("==") => break (Kind::Equals, 2),
            '=' => Kind::Equals,
            '<' | '>' | '!' if text[1..].starts_with('=') => break (Kind::Inequality, 2),
            '<' | '>' | '≤' | '≥' | '≠' => Kind::Inequality,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            '[' => Kind::OpenSquare,
            ']' => Kind::CloseSquare,
            '⟨' | '〈' => Kind::OpenList,
            '⟩' | '〉' => Kind::CloseList,
            '$' => Kind::Boundary,
            '#' => {
                text = text.trim_start_matches(|c| !is_line_break(c));
                continue;
            }
            '\\' | '&' => match latex::command(text) {
                (Some(kind), length) => break (kind, length),
                (None, length) => {
                    text = &text[length..];
                    continue;
                }
            },
            _ if is_blank(c) => {
                starts_line |= is_line_break(c);
                text = &text[c.len_utf8()..];
                continue;
            }
            _ if is_letter(c) => break (Kind::Name, name_length(text)),
            _ if is_superscript(c) => break (Kind::Superscript, run(text, is_superscript)),
            _ => Kind::Unknown,
        };
        break (kind, c.len_utf8());
    };
    (kind, whole.len() - text.len(), length, starts_line)
}

/// Whether `text` is read as one name, so that a variable of this name can be printed and read back.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(is_letter) && name_length(text) == text.len() && !text.contains(' ')
}

/// The value of a digit, plain or raised.
pub(super) fn digit(c: char) -> Option<u32> {
    c.to_digit(10).or_else(|| SUPERSCRIPTS.iter().position(|&raised| raised == c).map(|value| value as u32))
}

/// The length in bytes of the longest start of `text` whose characters all pass.
#[inline]
pub(super) fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

fn is_superscript(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(&c) || matches!(c, '⁻' | '⁺' | 'ⁿ'))
}

#[inline]
pub(super) fn is_letter(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ˆ')
}

#[inline]
pub(super) fn continues_name(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\u{300}'..='\u{36f}' | '\'' | '′')
}

/// A letter; then letters, digits, subscripts, accents and primes; then any indices.
#[inline]
pub(super) fn name_length(text: &str) -> usize {
    let mut length = run(text, continues_name);
    while let Some(index) = index_length(&text[length..], text[..length].ends_with('_')) {
        length += index;
    }
    length
}

/// An index as other systems write it: `[1]`, `(1, 2)`, `{12}`, `.1` or `$1`. A subscript of LaTeX may hold letters.
#[inline]
fn index_length(text: &str, is_subscript: bool) -> Option<usize> {
    let close = match text.as_bytes().first()? {
        b'[' => ']',
        b'(' => ')',
        b'{' => '}',
        b'.' | b'$' => return Some(1 + run(&text[1..], |c| c.is_ascii_digit())).filter(|&length| length > 1),
        _ => return None,
    };
    let is_entry = |c: char| c.is_ascii_digit() || is_subscript && close == '}' && c.is_ascii_alphabetic();
    let end = 1 + run(&text[1..], |c| is_entry(c) || matches!(c, ',' | ' '));
    let is_filled = |entry: &str| !entry.is_empty() && entry.chars().all(is_entry);
    let mut entries = text[1..end].split(',');
    let first = entries.next().is_some_and(is_filled);
    (first && entries.all(|entry| is_filled(entry.trim_start())) && text[end..].starts_with(close)).then_some(end + 1)
}

/// Digits, perhaps a point and digits, perhaps a power of ten such as `e-2`.
#[inline]
fn number_length(text: &str) -> usize {
    let digits_from = |start: usize| start + text.as_bytes()[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let mut length = digits_from(0);
    if text[length..].starts_with('.') && !text[length..].starts_with("..") {
        length = digits_from(length + 1);
    }
    match text.as_bytes()[length..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(length + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(length + 2),
        _ => length,
    }
}
