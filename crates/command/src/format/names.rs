//! The variables under names that another notation accepts.
//!
//! Macaulay2 and Singular reserve thousands of words, and more with each version. None is a single letter, so such a
//! stem is kept, as is the name of a Greek letter. Any other stem gets a prime, which both allow in a name.

use super::arithmetic::push_arithmetic;
use super::{Ambient, Format};
use crate::join::join;
use escalier_facade::{Field, greek_letter, names_in, with_plain_digits};
use std::collections::{HashMap, HashSet};

/// The Greek letters that are functions or constants in Macaulay2, and its results `o1`, `o2`, ….
const TAKEN: [&str; 5] = ["pi", "zeta", "chi", "Gamma", "o"];

/// The words that Macaulay2 also reserves with one prime.
const TAKEN_WITH_PRIME: &str =
    "CC RR RRi InexactNumber adjoint contract diff homomorphism peek quotient quotientRemainder remainder submatrix";

/// A name as a word and what follows that, such as `p` and `_(1,2)`.
type Spelled = (String, String);

pub(crate) struct Spelling {
    format: Format,
    /// Only the names that change.
    changed: HashMap<String, String>,
    /// The words that the variables occupy.
    words: HashSet<String>,
    is_ring: bool,
}

impl Spelling {
    pub(crate) fn new(format: Format, ambient: &Ambient) -> Self {
        let names: Vec<_> = ambient.variables.iter().map(String::as_str).chain(ambient.field.symbols()).collect();
        let spelled: Option<Vec<_>> = names.iter().map(|name| spell(format, name)).collect();
        let numbered = || (1..=names.len()).filter_map(|i| spell(format, &format!("v{i}"))).collect();
        let spelled = spelled.filter(|spelled| are_distinct(format, spelled)).unwrap_or_else(numbered);
        let pairs = names.iter().zip(&spelled).map(|(&old, (word, index))| (old.to_owned(), format!("{word}{index}")));
        let changed = pairs.filter(|(old, new)| old != new).collect();
        Self { format, changed, words: spelled.into_iter().map(|(word, _)| word).collect(), is_ring: ambient.is_ring() }
    }

    pub(super) fn name<'a>(&'a self, name: &'a str) -> &'a str {
        self.changed.get(name).map_or(name, String::as_str)
    }

    pub(super) fn list(&self, names: &[String]) -> String {
        join(names.iter().map(|name| self.name(name)), ", ")
    }

    /// The letter, with as many primes as keep it apart from the variables.
    pub(super) fn fresh(&self, letter: char) -> String {
        let mut name = String::from(letter);
        while self.words.contains(&name) {
            name.push('\'');
        }
        name
    }

    /// Tells which names changed. LaTeX only typesets them, unless they had to be numbered.
    pub(super) fn note(&self, ambient: &Ambient) -> Option<String> {
        let names = ambient.variables.iter().map(String::as_str).chain(ambient.field.symbols());
        let is_typeset =
            |old: &str, new: &str| spell(self.format, old).is_some_and(|(word, index)| word + &index == new);
        let pairs = names.filter_map(|old| Some((old, self.changed.get(old)?)));
        let pairs = pairs.filter(|(old, new)| self.format != Format::Latex || !is_typeset(old, new));
        let list = join(pairs.map(|(old, new)| format!("{old} as {new}")), ", ");
        (!list.is_empty()).then(|| format!("Renamed: {list}"))
    }

    /// An expression of an ideal file in this notation.
    pub(crate) fn expression(&self, mut text: &str) -> String {
        let mut out = String::with_capacity(text.len());
        while let Some([before, above, below, after]) = (self.format == Format::Latex).then(|| fraction(text)).flatten()
        {
            let [before, above, below] = [before, above, below].map(|part| self.expression(part));
            out.extend([&before, "\\frac{", &above, "}{", &below, "}"]);
            text = after;
        }
        let between = |part: &str, out: &mut String| match self.format {
            Format::Latex => push_arithmetic(part, out),
            _ => out.push_str(part),
        };
        let mut end = 0;
        for name in names_in(text) {
            between(&text[end..name.start], &mut out);
            end = name.end;
            out.push_str(self.name(&text[name]));
        }
        between(&text[end..], &mut out);
        out
    }

    /// Respells the generator that `text` holds from `start` on: a polynomial in rank 1, or else a vector.
    pub(crate) fn respell(&self, text: &mut String, start: usize) {
        if self.is_ring && self.changed.is_empty() && self.format != Format::Latex {
            return;
        }
        let generator = text.split_off(start);
        let entries = generator.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let [open, close] = match self.format {
            _ if self.is_ring => ["", ""],
            Format::Macaulay2 => ["{", "}"],
            Format::Singular => ["[", "]"],
            Format::Latex => ["(", ")"],
        };
        text.extend([open, &self.expression(entries.unwrap_or(&generator)), close]);
    }
}

/// The text before the first fraction, its two parts without their brackets, and the text after it.
fn fraction(text: &str) -> Option<[&str; 4]> {
    // A part is a number, a name or a bracket. Names may hold brackets and commas of their own.
    fn end(mut characters: impl Iterator<Item = (usize, char)>, [open, close]: [&str; 2]) -> Option<usize> {
        let mut depth = 0;
        let outside = characters.find(|&(_, c)| {
            depth += i32::from(open.contains(c)) - i32::from(close.contains(c));
            depth < 0 || depth == 0 && " +-*,".contains(c)
        });
        outside.map(|(at, _)| at)
    }
    let (left, right) = text.split_once('/')?;
    let (before, above) = left.split_at(end(left.char_indices().rev(), [")]}", "([{"]).map_or(0, |at| at + 1));
    let (below, after) = right.split_at(end(right.char_indices(), ["([{", ")]}"]).unwrap_or(right.len()));
    let [above, below] =
        [above, below].map(|part| part.strip_prefix('(').and_then(|p| p.strip_suffix(')')).unwrap_or(part));
    Some([before, above, below, after])
}

/// No two names are equal, and in a program no word is both a variable and the stem of indexed ones.
fn are_distinct(format: Format, names: &[Spelled]) -> bool {
    let all: HashSet<_> = names.iter().map(|(word, index)| (word.as_str(), index.as_str())).collect();
    let is_both = |(word, index): &Spelled| !index.is_empty() && all.contains(&(word.as_str(), ""));
    all.len() == names.len() && (format == Format::Latex || !names.iter().any(is_both))
}

/// The nearest name in the notation, if it has the letters.
fn spell(format: Format, name: &str) -> Option<Spelled> {
    let primes = "'".repeat(name.matches(['\'', '′']).count());
    let name = with_plain_digits(&name.replace(['\'', '′'], ""));
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let indices: Vec<_> = rest.split(|c| "_,[](){}.$".contains(c)).filter(|index| !index.is_empty()).collect();
    let letter = greek_letter(stem).map(|(_, name)| name);
    if stem.is_empty() || !rest.is_ascii() || !stem.is_ascii() && letter.is_none() {
        return None;
    }
    if format == Format::Latex {
        let word = match letter {
            Some(letter) => format!("\\{letter}"),
            None if stem.len() == 1 => stem.into(),
            None => format!("\\mathit{{{stem}}}"),
        };
        let index = if indices.is_empty() { String::new() } else { format!("_{{{}}}", indices.join(",")) };
        return Some((word, index + &primes));
    }
    // Macaulay2 reads Greek letters, and Singular only their names.
    let stem = letter.filter(|_| format == Format::Singular && !stem.is_ascii());
    let stem = stem.map_or(&name[..name.len() - rest.len()], |letter| letter.trim_start_matches("var"));
    let numbers: Option<Vec<i32>> = indices.iter().map(|index| index.parse().ok()).collect();
    let is_taken = format == Format::Macaulay2 && TAKEN.contains(&stem) && (stem, rest) != ("o", "");
    let is_free = (stem.len() == 1 || letter.is_some()) && numbers.is_some() && !is_taken;
    let needs_two = format == Format::Macaulay2 && TAKEN_WITH_PRIME.split(' ').any(|word| word == stem);
    let primes = primes + &"'".repeat(usize::from(!is_free) + usize::from(needs_two));
    let is_word = rest.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_' && format == Format::Singular);
    Some(match (numbers.as_deref(), format) {
        _ if is_word => (format!("{stem}{rest}{primes}"), String::new()),
        (None | Some([]), _) => (format!("{stem}{}{primes}", indices.concat()), String::new()),
        (Some([number]), Format::Macaulay2) => (format!("{stem}{primes}"), format!("_{number}")),
        (Some(numbers), Format::Macaulay2) => (format!("{stem}{primes}"), format!("_({})", join(numbers, ","))),
        (Some(numbers), _) => (format!("{stem}{primes}"), format!("({})", join(numbers, ","))),
    })
}
