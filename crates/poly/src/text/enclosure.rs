//! The brackets around a whole list of generators: `ideal(f, g)`, `{f, g}`, `<f, g>` and Python's `[f, g]`.

use super::characters::is_blank;
use super::lexer::next_token;
use super::source::Source;
use super::token::{Kind, Token};

/// What square brackets around the whole text are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Square {
    /// They make one vector, unless they hold vectors.
    Vector,
    List,
}

/// The text without the marks that start and end a formula in LaTeX, if it has one pair around it all.
pub(super) fn without_math_mode(text: Source<'_>) -> Source<'_> {
    let inside = |&(open, close): &(&str, &str)| {
        let inside = text.trim().strip_prefix(open)?.strip_suffix(close)?;
        (!inside.text().contains(close)).then_some(inside)
    };
    [("$$", "$$"), ("$", "$"), ("\\[", "\\]"), ("\\(", "\\)")].iter().find_map(inside).unwrap_or(text)
}

/// The list inside the brackets, if the whole text is enclosed. A fault in the text is left for the parser to find.
pub(super) fn inside<'a>(text: Source<'a>, square: Square, is_declared: &dyn Fn(&str) -> bool) -> Option<Source<'a>> {
    let mut rest = without_math_mode(text);
    let mut first = next_token(&mut rest).ok()?;
    // The list may be given a name, as in `I = ideal(f, g)`. With other brackets that would be an equation.
    let mut ahead = rest;
    let is_named = first.kind == Kind::Name
        && !is_declared(first.source.text())
        && next_token(&mut ahead).is_ok_and(|token| token.kind == Kind::Equals);
    if is_named {
        rest = ahead;
        first = next_token(&mut rest).ok()?;
    }
    let name = first.source.text();
    match first.kind {
        Kind::Name if matches!(name.split('(').next()?, "ideal" | "Ideal") => {
            if is_declared(name) {
                return None;
            }
            rest = first.source.split_at("ideal".len()).1.through(rest);
            let arguments = matching(next_token(&mut rest).ok()?, rest)?;
            let mut list = arguments;
            let open = next_token(&mut list).ok().filter(|t| matches!(t.kind, Kind::OpenSquare | Kind::OpenBrace));
            Some(open.and_then(|open| matching(open, list)).unwrap_or(arguments))
        }
        Kind::OpenList => matching(first, rest),
        Kind::Inequality if name == "<" => rest.trim_end(|c| is_blank(c) || matches!(c, ';' | '.')).strip_suffix(">"),
        Kind::OpenBrace if !is_named => matching(first, rest),
        Kind::OpenSquare if !is_named => {
            let holds_vectors = next_token(&mut rest.clone()).ok()?.kind == Kind::OpenSquare;
            (square == Square::List || holds_vectors).then(|| matching(first, rest))?
        }
        _ => None,
    }
}

/// What lies between the bracket `open` and its partner in `rest`, if only punctuation follows the partner.
fn matching<'a>(open: Token<'a>, mut rest: Source<'a>) -> Option<Source<'a>> {
    let close = match open.kind {
        Kind::Open => Kind::Close,
        Kind::OpenBrace => Kind::CloseBrace,
        Kind::OpenSquare => Kind::CloseSquare,
        Kind::OpenList => Kind::CloseList,
        _ => return None,
    };
    let (start, mut depth) = (rest, 1_usize);
    let end = loop {
        let token = next_token(&mut rest).ok().filter(|token| token.kind != Kind::End)?;
        depth = depth + usize::from(token.kind == open.kind) - usize::from(token.kind == close);
        if depth == 0 {
            break token.source;
        }
    };
    rest = rest.trim_end(|c| is_blank(c) || matches!(c, '.' | ':'));
    loop {
        match next_token(&mut rest).ok()?.kind {
            Kind::End => return Some(start.up_to(end)),
            Kind::Semicolon | Kind::Comma => {}
            _ => return None,
        }
    }
}

/// The lengths of the generators other than `0`, where a polynomial counts 1. They end at any fault.
pub(super) fn lengths(mut list: Source<'_>) -> impl Iterator<Item = usize> {
    let mut next = move || next_token(&mut list).ok().filter(|token| token.kind != Kind::End);
    std::iter::from_fn(move || {
        let is_skipped = |token: &Token| {
            matches!(token.kind, Kind::Comma | Kind::Semicolon | Kind::Boundary) || token.source.text() == "0"
        };
        if std::iter::from_fn(&mut next).find(|token| !is_skipped(token))?.kind != Kind::OpenSquare {
            return Some(1);
        }
        let (mut commas, mut length) = (0, 0);
        for token in std::iter::from_fn(&mut next).take_while(|token| token.kind != Kind::CloseSquare) {
            if token.kind == Kind::Comma {
                commas += 1;
            } else {
                length = commas + 1;
            }
        }
        Some(length)
    })
}
