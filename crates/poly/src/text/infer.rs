//! The variables of generators that come without a ring.

use super::characters::run;
use super::enclosure::{self, Square};
use super::functions::{function_advice, is_function};
use super::header::settings_end;
use super::latex::{greek_letter, plain_name};
use super::lexer::{next_token, scan};
use super::names::{applied_function, typeset_form, with_plain_digits};
use super::source::{Source, quote};
use super::token::{Kind, Token};
use super::wrap::{Start, unwrap};
use super::{AnyField, Warning};
use crate::Result;
use escalier_control::Arrange;
use hashbrown::{HashMap, HashSet};

/// Finds the variables in texts that hold only generators. Every name is one variable, so `xy` is not a product here.
///
/// ```
/// use escalier_poly::VariableFinder;
///
/// let mut finder = VariableFinder::new(&"Q[a]/(a^2-2)".parse()?);
/// assert!(finder.read("x10 + a*x2")?.is_empty());
/// assert!(finder.read("y - pi")?[0].message().contains("`pi`"));
/// assert_eq!(finder.variables(), ["pi", "x2", "x10", "y"]);
/// assert!(finder.read("y - sqrt(2)").is_err());
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct VariableFinder {
    symbols: Vec<String>,
    names: HashSet<String>,
}

impl VariableFinder {
    /// A finder for generators over this field. The generator of an extension and the parameters are not variables.
    pub fn new(field: &AnyField) -> Self {
        Self { symbols: field.symbols(), names: HashSet::new() }
    }

    /// Adds the names in a text. The warnings are about names that may not have been meant as variables.
    ///
    /// # Errors
    /// With the line and the column: a function such as `sqrt(2)`, or a character that no expression may hold.
    pub fn read(&mut self, text: &str) -> Result<Vec<Warning>> {
        let (document, _) = unwrap(text, Start::Generators);
        let body = settings_end(document.source());
        let mut rest = enclosure::inside(body, Square::List, &|_| false).unwrap_or(body);
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let (mut previous, mut has_implicit_product, mut scientific) = (Kind::End, false, None);
        loop {
            let Token { kind, source, starts_line } = next_token(&mut rest)?;
            let power_of_ten = source.text().find(['e', 'E']).filter(|_| kind == Kind::Number);
            match (kind, power_of_ten) {
                (Kind::End, _) => break,
                // An exponent has no power of ten, so the e of `x^2e+1` starts a name.
                (_, Some(at)) if previous == Kind::Power => rest = source.split_at(at).1.through(rest),
                (_, Some(at)) if source.text()[..at] != *"1" && !source.text().contains('.') => {
                    scientific.get_or_insert(source);
                }
                (Kind::Name, _) => {
                    has_implicit_product |= previous == Kind::Number && !starts_line;
                    let name = plain_name(source.text());
                    if !self.symbols.contains(&name) {
                        refuse_function(source)?;
                        found.extend(seen.insert(name.clone()).then_some((name, source)));
                    }
                }
                _ => {}
            }
            previous = kind;
        }
        if let Some(number) = scientific.filter(|_| has_implicit_product) {
            let text = quote(number.text());
            return Err(
                number.error(format!("{text} could be a number or a product: write `*`, or give the variables"))
            );
        }
        self.names.extend(seen);
        Ok(self.doubts(&found))
    }

    /// The variables of all texts, sorted by name with numbers compared by value. So the ring does not depend on the
    /// sequence in which the generators are written.
    pub fn variables(&self) -> Vec<String> {
        let mut names: Vec<_> = self.names.iter().cloned().collect();
        names.arrange_by_key(|name| (sort_key(name), name.clone()));
        names
    }

    /// The first doubt of each kind about the names of one text.
    fn doubts(&self, found: &[(String, Source)]) -> Vec<Warning> {
        let (mut stems, mut forms) = (HashMap::<&str, usize>::new(), HashMap::<String, usize>::new());
        for name in &self.names {
            *stems.entry(stem(name)).or_default() += 1;
            *forms.entry(typeset_form(name)).or_default() += 1;
        }
        let is_constant = |name: &str, _: Source| {
            matches!(name, "pi" | "Pi" | "PI" | "π")
                || stem(name) != name && is_function(stem(name)) && name.starts_with("sqrt")
        };
        let is_short = |name: &str, _: Source| self.looks_like_short_notation(name, &stems);
        let is_twin = |name: &str, _: Source| forms[&typeset_form(name)] > 1;
        let is_applied = |_: &str, source: Source| {
            let argument = source.after().strip_prefix('(').unwrap_or_default();
            let (kind, start, length, _) = scan(argument);
            kind == Kind::Name && argument[start + length..].starts_with(')')
        };
        let kinds: [Doubt; 4] = [
            (&is_constant, "is taken for a variable, not for a number"),
            (&is_short, "is taken for one variable; for a product or a power write `*` and `^`"),
            (&is_twin, "and another spelling of it are taken for different variables"),
            (&is_applied, "is taken for a variable that multiplies the bracket, not for a function"),
        ];
        let first = |(applies, message): Doubt| {
            let (name, source) = found.iter().find(|(name, source)| applies(name, *source))?;
            Some(source.warning(format!("{} {message}", quote(name))))
        };
        kinds.into_iter().filter_map(first).collect()
    }

    /// Whether a name is more likely a product such as `ab` or `x2y`, or a power such as `b2`.
    fn looks_like_short_notation(&self, name: &str, stems: &HashMap<&str, usize>) -> bool {
        let (stem, rest) = name.split_at(stem(name).len());
        if !stem.is_ascii() || stem.is_empty() || greek_letter(stem).is_some() {
            return false;
        }
        let after_index = rest.trim_start_matches('_').trim_start_matches(|c: char| c.is_ascii_digit());
        let letter_follows_digit = after_index.starts_with(char::is_alphabetic)
            && name[..name.len() - after_index.len()].ends_with(|c: char| c.is_ascii_digit());
        let is_numbered = rest.bytes().all(|byte| byte.is_ascii_digit());
        match stem.len() {
            1 if is_numbered && !rest.is_empty() => {
                let starts_a_sequence = ["0", "1"].iter().any(|first| self.names.contains(&format!("{stem}{first}")));
                rest.len() == 1 && !starts_a_sequence && (stems[stem] == 1 || self.names.contains(stem))
            }
            1 => letter_follows_digit,
            2 if rest.is_empty() && stem.bytes().all(|byte| byte.is_ascii_lowercase()) => true,
            length => {
                let is_stem = |at: usize| stems.contains_key(&stem[at..=at]);
                (is_numbered || letter_follows_digit) && (0..length).filter(|&at| is_stem(at)).count() + 1 >= length
            }
        }
    }
}

/// A test of a name at its first place, and what to say about a name that passes it.
type Doubt<'a> = (&'a dyn Fn(&str, Source) -> bool, &'a str);

/// The letters that start a name.
fn stem(name: &str) -> &str {
    &name[..run(name, char::is_alphabetic)]
}

/// Refuses the known functions, and any longer word that is applied to a bracket.
fn refuse_function(name: Source) -> Result<()> {
    let word = name.text();
    let is_word = word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic()) && greek_letter(word).is_none();
    match applied_function(name).or((is_word && name.after().starts_with('(')).then_some(word)) {
        Some(function) => Err(name.error(function_advice(function))),
        None => Ok(()),
    }
}

/// Runs of letters compare as text, and runs of digits by value: by their length without leading zeros, then as text.
fn sort_key(name: &str) -> Vec<(usize, Vec<u8>)> {
    let name = with_plain_digits(name);
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        let kept: Vec<_> = run.iter().copied().skip_while(|&byte| byte == b'0').collect();
        (if run[0].is_ascii_digit() { kept.len() } else { 0 }, kept)
    })
    .collect()
}
