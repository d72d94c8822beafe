//! What a name in an expression stands for: a variable, the generator or a parameter of the field, or a product of these.

use super::characters::run;
use super::expand::Factor;
use super::functions::{function_advice, is_function};
use super::latex::{greek_letter, plain_name};
use super::lexer::scan;
use super::number;
use super::source::{Source, quote};
use super::token::Kind;
use crate::{Error, Field, Result, Ring};
use hashbrown::HashMap;

/// The longest name, in bytes, that is tried as a product. The search is quadratic in this length.
const MAX_JOINED: usize = 256;

/// The function that this name applies to an argument, if it is a known one.
pub(super) fn applied_function<'a>(name: Source<'a>) -> Option<&'a str> {
    let (word, index) = name.text().split_at(name.text().find(['(', '[', '{']).unwrap_or(name.text().len()));
    let has_argument = || {
        let (kind, _, _, starts_line) = scan(name.after());
        !starts_line && matches!(kind, Kind::Open | Kind::OpenSquare | Kind::OpenBrace | Kind::Name | Kind::Number)
    };
    (is_function(word) && (!index.is_empty() || has_argument())).then_some(word)
}

/// A name with its subscript digits as plain ones.
pub fn with_plain_digits(name: &str) -> String {
    name.chars().map(|c| ('₀'..='₉').zip('0'..='9').find(|(low, _)| *low == c).map_or(c, |(_, digit)| digit)).collect()
}

/// What is common to the spellings that LaTeX sets alike: `x1`, `x_1`, `x_{1}` and `x[1]`, or `α` and `alpha`.
pub(super) fn typeset_form(name: &str) -> String {
    let name = with_plain_digits(name);
    let (stem, rest) = name.split_at(run(&name, char::is_alphabetic));
    let indices: Vec<_> = rest.split(|c| "_,[](){}.$".contains(c)).filter(|index| !index.is_empty()).collect();
    format!("{}_{}", greek_letter(stem).map_or(stem, |(letter, _)| letter), indices.join(","))
}

/// A factor with its exponent.
pub(super) type Power<F> = (Factor<F>, u32);

/// The names that a text may use.
pub(super) struct Names<'a, F: Field> {
    ring: &'a Ring<F>,
    /// Further spellings, each with the declared name that it stands for. They come before the declared names.
    aliases: Option<&'a HashMap<String, String>>,
    /// For each typeset form, the one declared name that has it. It is made when it is first needed.
    typeset: Option<HashMap<String, Option<&'a str>>>,
    products: HashMap<&'a str, Vec<Power<F>>>,
}

impl<'a, F: Field> Names<'a, F> {
    pub(super) fn new(ring: &'a Ring<F>, aliases: Option<&'a HashMap<String, String>>) -> Self {
        let aliases = aliases.filter(|aliases| !aliases.is_empty());
        Self { ring, aliases, typeset: None, products: HashMap::new() }
    }

    /// The variable, the generator or the parameter of exactly this name.
    #[inline]
    pub(super) fn get(&self, name: &str) -> Option<Factor<F>> {
        let name = self.aliases.and_then(|aliases| aliases.get(name)).map_or(name, String::as_str);
        let field = self.ring.field();
        let parameter = || field.parameter(field.parameters().iter().position(|parameter| parameter == name)?);
        let symbol = || field.generator().filter(|(generator, _)| *generator == name).map(|g| g.1).or_else(parameter);
        self.ring.variable_index(name).map(Factor::Variable).or_else(|| symbol().map(Factor::Constant))
    }

    /// The factors of a name that is not declared. In short notation, digits after a letter are its exponent.
    pub(super) fn product(&mut self, name: Source<'a>, is_short: bool) -> Result<Vec<Power<F>>> {
        if let Some(function) = applied_function(name) {
            return Err(name.error(function_advice(function)));
        }
        if let Some(factors) = self.products.get(name.text()) {
            return Ok(factors.clone());
        }
        let short = if is_short { self.short_notation(name)? } else { None };
        let factors = short.map_or_else(|| self.split(name), Ok)?;
        self.products.insert(name.text(), factors.clone());
        Ok(factors)
    }

    fn short_notation(&self, mut name: Source) -> Result<Option<Vec<Power<F>>>> {
        let mut factors = Vec::new();
        while let Some(letter) = name.text().chars().next() {
            let (letter, rest) = name.split_at(letter.len_utf8());
            let Some(factor) = self.get(letter.text()) else { return Ok(None) };
            let (digits, rest) = rest.split_at(run(rest.text(), |c| c.is_ascii_digit()));
            factors.push((factor, if digits.is_empty() { 1 } else { number::exponent(digits)? }));
            name = rest;
        }
        Ok(Some(factors))
    }

    /// A declared name, or one of its spellings in LaTeX.
    fn piece(&mut self, piece: &str, is_latex: bool) -> Option<Factor<F>> {
        if let Some(factor) = self.get(piece) {
            return Some(factor);
        }
        let is_whole = || piece.starts_with(char::is_alphabetic) && piece.contains('{') == piece.ends_with('}');
        if !(is_latex || piece.contains('{')) || piece.ends_with('_') || !is_whole() {
            return None;
        }
        let ring = self.ring;
        let typeset = self.typeset.get_or_insert_with(|| {
            let mut forms = HashMap::new();
            for name in ring.variables().iter().map(String::as_str).chain(ring.field().symbols()) {
                forms.entry(typeset_form(name)).and_modify(|known| *known = None).or_insert(Some(name));
            }
            forms
        });
        let declared = (*typeset.get(&typeset_form(piece))?)?;
        self.get(declared)
    }

    /// The one way to write a name as a sequence of declared names.
    fn split(&mut self, name: Source) -> Result<Vec<Power<F>>> {
        let (text, is_command) = (plain_name(name.text()), name.text().starts_with('\\'));
        if let Some(factor) = self.piece(&text, is_command) {
            return Ok(vec![(factor, 1)]);
        }
        if is_command || text.len() > MAX_JOINED {
            return Err(self.unknown(name));
        }
        // For each offset, up to two ways to split the text from there on, each as the ends of its pieces.
        let mut ways: Vec<Vec<Vec<usize>>> = vec![Vec::new(); text.len() + 1];
        ways[text.len()].push(Vec::new());
        for (start, _) in text.char_indices().rev() {
            for end in start + 1..=text.len() {
                if ways[start].len() < 2 && !ways[end].is_empty() && self.piece(&text[start..end], false).is_some() {
                    let longer: Vec<_> = ways[end].iter().map(|rest| [&[end], &rest[..]].concat()).collect();
                    ways[start].extend(longer);
                }
            }
        }
        let pieces = |ends: &[usize]| -> Vec<&str> {
            ends.iter().scan(0, |start, &end| Some(&text[std::mem::replace(start, end)..end])).collect()
        };
        match &ways[0][..] {
            [] => Err(self.unknown(name)),
            [ends] => Ok(pieces(ends).into_iter().filter_map(|piece| Some((self.piece(piece, false)?, 1))).collect()),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|ends| quote(&pieces(ends).join("*")));
                Err(name.error(format!("{} could be {first} or {second}: write `*` in it", quote(name.text()))))
            }
        }
    }

    fn unknown(&self, name: Source) -> Error {
        let text = name.text();
        let after_name = text.char_indices().take(40).find(|&(at, _)| self.get(&text[..at]).is_some());
        let advice = match after_name {
            Some((at, '(')) => format!("; for a product write `*` after {}", quote(&text[..at])),
            Some((at, '0'..='9')) => format!("; for a power write `^` after {}", quote(&text[..at])),
            _ => String::new(),
        };
        name.error(format!("unknown variable {}{advice}", quote(text)))
    }
}
