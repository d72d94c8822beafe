//! The pieces that statements are made of in all four systems: calls, lists, strings and integers.

use crate::text::characters::{continues_name, run};
use crate::text::source::{Source, quote};
use crate::{Error, ErrorKind, Result};

/// The most entries that a count in a declaration may stand for, as in the rank of `R^5` or in `5:1`.
const MAX_COUNT: usize = 1_000_000;

pub(super) fn check_size(count: usize, place: Source) -> Result<()> {
    if count <= MAX_COUNT {
        return Ok(());
    }
    Err(place
        .locate(Error::new(ErrorKind::Limit, format!("this stands for more than the limit of {MAX_COUNT} entries"))))
}

/// The characters outside all brackets and strings, and the outermost brackets themselves, with their offsets.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote, mut last) = (0_usize, None, ' ');
    text.char_indices().filter(move |&(_, c)| {
        // After a name, `'` is a prime and starts no string.
        let is_prime = c == '\'' && continues_name(std::mem::replace(&mut last, c));
        last = c;
        match c {
            _ if quote.is_some() => quote = quote.filter(|&mark| mark != c),
            '"' | '\'' if !is_prime => quote = Some(c),
            '(' | '[' | '{' => {
                depth += 1;
                return depth == 1;
            }
            ')' | ']' | '}' => {
                depth = depth.saturating_sub(1);
                return depth == 0;
            }
            _ => return depth == 0,
        }
        false
    })
}

/// What stands before and after the first `separator` outside brackets.
pub(super) fn split<'a>(text: Source<'a>, separator: &str) -> Option<(Source<'a>, Source<'a>)> {
    let (at, _) = outermost(text.text()).find(|&(at, _)| text.text()[at..].starts_with(separator))?;
    Some((text.split_at(at).0.trim(), text.split_at(at + separator.len()).1.trim()))
}

/// The entries between the commas outside brackets. An empty text has none.
pub(super) fn entries(text: Source<'_>) -> Vec<Source<'_>> {
    let (mut entries, mut rest) = (Vec::new(), text.trim());
    while let Some((entry, after)) = split(rest, ",") {
        entries.push(entry);
        rest = after;
    }
    entries.extend((!rest.is_empty()).then_some(rest));
    entries
}

/// For a text that ends in a pair of brackets that starts with `open`: what comes before the pair, and what it holds.
pub(super) fn applied(text: Source<'_>, open: char) -> Option<(Source<'_>, Source<'_>)> {
    let text = text.trim();
    let close = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| pair.0 == open)?.1;
    let (mut start, mut last) = (None, None);
    outermost(text.text()).for_each(|entry| start = last.replace(entry));
    let (at, _) = start.filter(|&(_, c)| c == open && last == Some((text.text().len() - 1, close)))?;
    let (head, pair) = text.split_at(at);
    Some((head.trim(), pair.split_at(pair.text().len() - 1).0.split_at(1).1.trim()))
}

/// What a pair of brackets holds, if it is the whole text.
pub(super) fn enclosed(text: Source<'_>, open: char) -> Option<Source<'_>> {
    applied(text, open).filter(|(head, _)| head.is_empty()).map(|(_, inside)| inside)
}

/// The text without any one pair of brackets around all of it.
pub(super) fn bare(text: Source<'_>) -> Source<'_> {
    ['(', '[', '{'].into_iter().find_map(|open| enclosed(text, open)).unwrap_or(text.trim())
}

/// What stands between the round brackets of a call of one of these functions.
pub(super) fn call<'a>(text: Source<'a>, functions: &[&str]) -> Option<Source<'a>> {
    applied(text, '(').filter(|(head, _)| functions.contains(&head.text())).map(|(_, arguments)| arguments)
}

/// What follows a word that starts the text.
pub(super) fn after_word<'a>(text: Source<'a>, word: &str) -> Option<Source<'a>> {
    (text.text()[..run(text.text(), continues_name)] == *word).then(|| text.strip_prefix(word))?
}

pub(super) fn is_identifier(text: Source) -> bool {
    !text.is_empty() && text.text().chars().all(continues_name)
}

/// What a string holds.
pub(super) fn string(text: Source<'_>) -> Option<Source<'_>> {
    let inside =
        |mark: &&str| text.strip_prefix(mark)?.strip_suffix(mark).filter(|inside| !inside.text().contains(mark));
    ["\"", "'"].iter().find_map(inside)
}

pub(super) fn expected(what: &str, found: Source) -> Error {
    found.error(format!("expected {what}, found {}", quote(found.text())))
}

pub(super) fn integer(text: Source) -> Result<i64> {
    text.trim().text().parse().map_err(|_| expected("an integer", text))
}

/// A number of variables or of positions.
pub(super) fn count(text: Source) -> Result<usize> {
    let count = text.trim().text().parse().map_err(|_| expected("a count", text))?;
    check_size(count, text).map(|()| count)
}

/// The integers of a list, with or without its brackets. `3:1` is three ones in Macaulay2, and `1..3` counts.
pub(super) fn integers(list: Source) -> Result<Vec<i64>> {
    let mut integers = Vec::new();
    for entry in entries(bare(list)) {
        if let Some((first, last)) = split(entry, "..") {
            let (first, last) = (integer(first)?, integer(last)?);
            check_size(
                usize::try_from(last.abs_diff(first)).unwrap_or(usize::MAX).saturating_add(integers.len()),
                entry,
            )?;
            if first > last {
                return Err(expected("a range that ascends", entry));
            }
            integers.extend(first..=last);
        } else {
            let (times, value) = repeated(entry, integers.len())?;
            integers.extend(std::iter::repeat_n(integer(value)?, times));
        }
    }
    Ok(integers)
}

/// How often an entry `n:value` of Macaulay2 is repeated, and its value. `earlier` entries count towards the limit.
pub(super) fn repeated(entry: Source<'_>, earlier: usize) -> Result<(usize, Source<'_>)> {
    let Some((times, value)) = split(enclosed(entry, '(').unwrap_or(entry), ":") else { return Ok((1, entry)) };
    let times = count(times)?;
    check_size(earlier + times, entry).map(|()| (times, value))
}
