//! Cuts a text into tokens. The typographic spellings of an operator end here, and so do blanks and comments.

use super::characters::{is_blank, is_letter, is_line_break, is_superscript, name_length, number_length, run};
use super::functions::{function_advice, is_function};
use super::latex;
use super::source::{Source, quote};
use super::token::{Kind, Token};
use crate::{Error, Result};

/// Takes the next token from the front of `rest`.
#[inline(never)]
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
        '√' | '∛' => source.error(function_advice("sqrt")),
        '\\' if is_function(&text[1..]) => source.error(function_advice(&text[1..])),
        '\\' if text.len() > 1 => source.error(format!("the LaTeX command {} has no meaning here", quote(text))),
        c => source.error(format!("unexpected character {} (U+{:04X})", quote(text), u32::from(c))),
    }
}

/// The kind, the offset and the length of the first token, and whether a line break comes before it.
#[inline(never)]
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
