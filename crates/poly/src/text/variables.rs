//! Lists of variables, with their ranges: `x1..x9`, `a..d`, `x_(1,1)..x_(2,3)`, `x(1..3)` and `x1, ..., x9`.

use super::characters::{is_name, run};
use super::document::Document;
use super::latex::plain_name;
use super::lexer::next_token;
use super::source::{Source, quote};
use super::token::{Kind, Token};
use crate::{Error, ErrorKind, Result};
use hashbrown::HashSet;

/// As many as a monomial ideal may have.
const MAX_VARIABLES: usize = 4_000_000;
/// The most variables that a list with a range, or a count, may give. A few characters stand for all of them.
const MAX_RANGE: usize = 1_000_000;
/// The longest text of a range, in bytes.
const MAX_RANGE_TEXT: usize = 100;

/// Reads names separated by commas, as on the first line of an ideal file. Ranges are written out, and a number n
/// alone stands for `x1..xn`.
///
/// ```
/// use escalier_poly::parse_variables;
///
/// assert_eq!(parse_variables("a..c, x(1..2)")?, ["a", "b", "c", "x(1)", "x(2)"]);
/// assert_eq!(parse_variables("2")?, ["x1", "x2"]);
/// # Ok::<(), escalier_poly::Error>(())
/// ```
///
/// # Errors
/// With the column: something that is not a name, a name that is given twice, or more variables than the limit.
pub fn parse_variables(text: &str) -> Result<Vec<String>> {
    let document = Document::new(text);
    let (list, mut variables) = (document.source().trim(), Variables::default());
    if !list.is_empty() && list.text().bytes().all(|byte| byte.is_ascii_digit()) {
        variables.push_numbered("x", 1, list.text().parse().unwrap_or(usize::MAX), list)?;
    } else {
        variables.read(list)?;
    }
    Ok(variables.names)
}

/// A part of the names of a range.
enum Part {
    Text(String),
    /// From the first to the last, padded with zeros to a width.
    Numbers(u32, u32, usize),
    /// From the first to the last, as indices of `LETTERS`.
    Letters(usize, usize),
}

/// The sequence of letters in a range, as in Macaulay2.
pub(super) const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

impl Part {
    fn len(&self) -> usize {
        match *self {
            Self::Text(_) => 1,
            Self::Numbers(first, last, _) => (last - first) as usize + 1,
            Self::Letters(first, last) => last - first + 1,
        }
    }

    fn get(&self, index: usize) -> String {
        match *self {
            Self::Text(ref text) => text.clone(),
            Self::Numbers(first, _, width) => format!("{:0width$}", first as usize + index),
            Self::Letters(first, _) => LETTERS[first + index..][..1].into(),
        }
    }

    /// The part that goes from `first` to `last`, which are runs of digits or of other characters.
    fn between(first: &str, last: &str) -> Option<Self> {
        if first == last {
            return Some(Self::Text(first.into()));
        }
        if let (Ok(low), Ok(high)) = (first.parse(), last.parse()) {
            return (low <= high)
                .then(|| Self::Numbers(low, high, if first.starts_with('0') { first.len() } else { 0 }));
        }
        let [low, high] = [first, last].map(|letter| LETTERS.find(letter).filter(|_| letter.len() == 1));
        (low? <= high?).then_some(Self::Letters(low?, high?))
    }
}

/// The runs of digits, of letters and of other characters in a name.
fn runs(mut name: &str) -> Vec<&str> {
    let class = |c: char| (c.is_ascii_digit(), c.is_alphabetic());
    let mut runs = Vec::new();
    while let Some(first) = name.chars().next() {
        let (start, rest) = name.split_at(run(name, |c| class(c) == class(first)));
        runs.push(start);
        name = rest;
    }
    runs
}

/// The parts of `first..last`.
fn range_between(first: &str, last: &str) -> Option<Vec<Part>> {
    let (first, last) = (runs(first), runs(last));
    (first.len() == last.len()).then(|| first.iter().zip(last).map(|(a, b)| Part::between(a, b)).collect())?
}

/// The parts of a name whose indices hold ranges, such as `x(1..2)(1..3)`.
fn range_within(name: &str) -> Option<Vec<Part>> {
    let (runs, mut parts) = (runs(name), Vec::new());
    let mut rest = &runs[..];
    while let [first, after @ ..] = rest {
        let (last, after) = if let ["..", last, after @ ..] = after { (last, after) } else { (first, after) };
        parts.push(Part::between(first, last)?);
        rest = after;
    }
    Some(parts)
}

/// The variables that have been declared so far.
#[derive(Default)]
pub(super) struct Variables {
    pub(super) names: Vec<String>,
    seen: HashSet<String>,
}

impl Variables {
    /// Adds the variables of a list that is not empty.
    pub(super) fn read(&mut self, mut list: Source) -> Result<()> {
        loop {
            let first = name(&mut list)?;
            let mut next = next_token(&mut list)?;
            if next.kind == Kind::Comma && next_token(&mut list.clone())?.kind == Kind::Dots {
                next = next_token(&mut list)?;
            }
            if next.kind == Kind::Dots {
                list = list.trim().strip_prefix(",").unwrap_or(list);
                let last = name(&mut list)?;
                let parts = || range_between(&plain_name(first.text()), &plain_name(last.text()));
                self.push_range(first.through(last), parts)?;
                next = next_token(&mut list)?;
            } else if let Some(range) = indices_with_ranges(first, next, &mut list) {
                self.push_range(range, || range_within(&range.text().replace(' ', "")))?;
                next = next_token(&mut list)?;
            } else {
                self.push(plain_name(first.text()), first)?;
            }
            match next.kind {
                Kind::End => return Ok(()),
                Kind::Comma => {}
                _ => return Err(next.expected("a comma between the variables")),
            }
        }
    }

    pub(super) fn push(&mut self, name: String, place: Source) -> Result<()> {
        if self.names.len() == MAX_VARIABLES {
            let message = format!("there are more variables than the limit of {MAX_VARIABLES}");
            return Err(place.locate(Error::new(ErrorKind::Limit, message)));
        }
        if !is_name(&name) {
            return Err(place.error(format!("{} is not the name of a variable", quote(&name))));
        }
        if !self.seen.insert(name.clone()) {
            return Err(place.error(format!("the variable {} is declared twice", quote(&name))));
        }
        self.names.push(name);
        Ok(())
    }

    /// Adds `count` variables whose names are `stem` and a number, from `first` on.
    pub(super) fn push_numbered(&mut self, stem: &str, first: usize, count: usize, place: Source) -> Result<()> {
        self.check_room(count, stem.len(), place)?;
        (first..first + count).try_for_each(|i| self.push(format!("{stem}{i}"), place))
    }

    fn push_range(&mut self, range: Source, parts: impl FnOnce() -> Option<Vec<Part>>) -> Result<()> {
        self.check_room(0, range.text().len(), range)?;
        let Some(parts) = parts() else {
            let example = "its ends may differ only in numbers or in one letter, and must ascend, as in `x1..x9`";
            return Err(range.error(format!("{} is not a range: {example}", quote(range.text()))));
        };
        let count = parts.iter().fold(1_usize, |count, part| count.saturating_mul(part.len()));
        self.check_room(count, 0, range)?;
        for index in 0..count {
            let mut block = count;
            let name = parts.iter().map(|part| {
                block /= part.len();
                part.get(index / block % part.len())
            });
            self.push(name.collect(), range)?;
        }
        Ok(())
    }

    pub(super) fn check_room(&self, count: usize, text_length: usize, place: Source) -> Result<()> {
        let message = if count > MAX_RANGE.saturating_sub(self.names.len()) {
            format!("a range or a count gives more variables than the limit of {MAX_RANGE}")
        } else if text_length > MAX_RANGE_TEXT {
            format!("a range is longer than the limit of {MAX_RANGE_TEXT} bytes")
        } else {
            return Ok(());
        };
        Err(place.locate(Error::new(ErrorKind::Limit, message)))
    }
}

fn name<'a>(list: &mut Source<'a>) -> Result<Source<'a>> {
    let token = next_token(list)?;
    if token.kind == Kind::Name { Ok(token.source) } else { Err(token.expected("the name of a variable")) }
}

/// If the bracket `next` starts indices that hold a range, takes them from `list`, and returns the name with them.
fn indices_with_ranges<'a>(name: Source<'a>, next: Token<'a>, list: &mut Source<'a>) -> Option<Source<'a>> {
    let mut rest = next.source.through(*list);
    while rest.text().starts_with(['(', '[', '{']) {
        let inside = run(&rest.text()[1..], |c| c.is_ascii_digit() || ",. ".contains(c));
        rest.text()[1 + inside..].starts_with([')', ']', '}']).then_some(())?;
        rest = rest.split_at(inside + 2).1;
    }
    let range = Some(name.up_to(rest)).filter(|range| range.text().contains(".."))?;
    *list = rest;
    Some(range)
}
