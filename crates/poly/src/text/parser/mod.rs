//! The grammar of expressions.
//!
//! ```text
//! list       = [ vector { ("," | [ ";" ] line break) vector } [ "," | ";" ] ]
//! vector     = polynomial | "[" [ polynomial { "," polynomial } [ "," ] ] "]"
//! polynomial = sum [ "=" sum ]
//! sum        = product { ("+" | "-") product }
//! product    = factor { [ "*" | "/" ] factor }
//! factor     = { "+" | "-" } operand [ "^" exponent | superscript ]
//! operand    = number | name | "(" sum ")" | "{" sum "}" | "\frac" "{" sum "}" "{" sum "}"
//! ```
//!
//! This file reads lists and vectors, `sum.rs` reads sums, and `factor.rs` reads numbers, names and exponents.
//! `system.rs` reads lists that may hold inequalities.

mod factor;
mod sum;
mod system;

use super::dialect::{Dialect, System};
use super::enclosure::{self, Square};
use super::expand::Expander;
use super::lexer::next_token;
use super::names::Names;
use super::source::{Source, quote};
use super::token::{Kind, Token};
use crate::{Error, Field, FreeModule, Monomial, Polynomial, Progress, Result, Ring, Vector};
use std::mem::{replace, take};

pub(super) struct Parser<'a, F: Field> {
    ring: &'a Ring<F>,
    dialect: Option<&'a Dialect>,
    names: Names<'a, F>,
    expander: Expander<'a, F>,
    token: Token<'a>,
    rest: Source<'a>,
    /// The first sign that starts a line and was taken to continue the line before.
    leading_sign: Option<Source<'a>>,
    /// The first factor of the current polynomial that only a space joins to the factor before it.
    spaced_factor: Option<Source<'a>>,
    /// Whether any polynomial has had such a factor.
    has_spaced_factors: bool,
    /// Whether the current polynomial has a `*`, or a factor 1 before a space.
    has_plain_product: bool,
    /// Whether the current polynomial has a sign between terms without a space before it.
    has_tight_sign: bool,
}

impl<'a, F: Field> Parser<'a, F> {
    #[inline(never)]
    fn new(ring: &'a Ring<F>, mut rest: Source<'a>, dialect: Option<&'a Dialect>) -> Result<Self> {
        Ok(Self {
            ring,
            dialect,
            names: Names::new(ring, dialect.map(|dialect| &dialect.aliases)),
            expander: Expander::new(ring, rest.text().len()),
            token: next_token(&mut rest)?,
            rest,
            leading_sign: None,
            spaced_factor: None,
            has_spaced_factors: false,
            has_plain_product: false,
            has_tight_sign: false,
        })
    }

    /// Reads the whole text as one of what `item` reads.
    pub(super) fn single<T>(
        ring: &'a Ring<F>,
        text: Source<'a>,
        dialect: Option<&'a Dialect>,
        item: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut parser = Self::new(ring, enclosure::without_math_mode(text), dialect)?;
        let item = item(&mut parser)?;
        parser.accept(Kind::Semicolon)?;
        if parser.token.kind == Kind::End { Ok(item) } else { Err(parser.stray("the end of the expression")) }
    }

    /// Reads the whole text as a list of what `item` reads. The list may be enclosed, as in `ideal(f, g)`.
    pub(super) fn list<T>(
        ring: &'a Ring<F>,
        text: Source<'a>,
        dialect: Option<&'a Dialect>,
        square: Square,
        item: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let is_declared = |name: &str| ring.variable_index(name).is_some();
        let keeps_braces = dialect.is_some_and(|dialect| dialect.vectors_in_braces);
        let inside = if keeps_braces { None } else { enclosure::inside(text, square, &is_declared) };
        let parser = Self::new(ring, inside.unwrap_or(text), dialect)?;
        let lines_separate = inside.is_none() && parser.system() == System::Escalier;
        parser.items(lines_separate, item)
    }

    fn items<T>(mut self, lines_separate: bool, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let (mut items, mut first_bare_break, mut has_commas, mut open_dollar) = (Vec::new(), None, false, None);
        self.separators(&mut open_dollar, false)?;
        while self.token.kind != Kind::End {
            self.ring.control().report(Progress::new("reading generators", items.len()))?;
            items.push(item(&mut self)?);
            match self.token.kind {
                Kind::End => {}
                Kind::Comma | Kind::Boundary => has_commas |= self.separators(&mut open_dollar, true)?,
                Kind::Semicolon => {
                    let semicolon = self.advance()?.source;
                    if self.token.kind != Kind::End && !self.token.starts_line {
                        return Err(semicolon.error("generators are separated by commas; `;` may only end a line"));
                    }
                }
                _ if lines_separate && self.token.starts_line && self.token.starts_operand() => {
                    first_bare_break.get_or_insert(self.token.source);
                }
                _ => return Err(self.stray("an operator or a comma")),
            }
            let Some(bare_break) = first_bare_break else { continue };
            if let Some(sign) = self.leading_sign {
                return Err(ambiguous_line(sign, "a sign"));
            }
            if has_commas && self.has_spaced_factors {
                return Err(ambiguous_line(bare_break, "a factor"));
            }
        }
        open_dollar.map_or(Ok(items), |dollar| Err(dollar.error("this `$` is not closed")))
    }

    /// Passes what stands between two generators, and tells whether that held a comma.
    fn separators(&mut self, open_dollar: &mut Option<Source<'a>>, follows_item: bool) -> Result<bool> {
        let (mut has_comma, mut continues_formula) = (false, follows_item);
        while self.token.kind == Kind::Boundary || self.token.kind == Kind::Comma && follows_item {
            let token = self.advance()?;
            has_comma |= token.kind == Kind::Comma;
            continues_formula &= matches!(token.source.text(), "\\\\" | "\\quad" | "\\qquad");
            if token.source.text() == "$" {
                *open_dollar = open_dollar.xor(Some(token.source));
            }
        }
        if continues_formula && matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            return Err(ambiguous_line(self.token.source, "a sign"));
        }
        Ok(has_comma)
    }

    pub(super) fn vector(&mut self, module: &FreeModule<F>) -> Result<Vector<F>> {
        let start = self.token.source;
        let (open, close) = match self.dialect.is_some_and(|dialect| dialect.vectors_in_braces) {
            true => (Kind::OpenBrace, Kind::CloseBrace),
            false => (Kind::OpenSquare, Kind::CloseSquare),
        };
        let mut components = if self.accept(open)? {
            self.components(start, close)?
        } else {
            match (self.polynomial()?, module.rank()) {
                (f, 1) => vec![f],
                (f, _) if f.is_zero() => return Ok(module.zero()),
                (_, rank) => return Err(start.error(format!("expected a vector of length {rank}, found a polynomial"))),
            }
        };
        // Singular leaves out the zeros at the end of a vector.
        if self.system() == System::Singular && components.len() < module.rank() {
            components.resize(module.rank(), self.ring.zero());
        }
        module.vector(components).map_err(|error| start.locate(error))
    }

    /// What follows the bracket of a vector. Only commas separate here, so a sign may start a line.
    fn components(&mut self, bracket: Source, close: Kind) -> Result<Vec<Polynomial<F>>> {
        let (mut components, leading_sign) = (Vec::new(), self.leading_sign);
        while !self.accept(close)? {
            if self.token.kind == Kind::End {
                return Err(bracket.error(format!("this {} is not closed", quote(bracket.text()))));
            }
            if !components.is_empty() && !self.accept(Kind::Comma)? {
                return Err(self.stray("an operator, a comma or the end of the vector"));
            }
            if self.token.kind != close {
                components.push(self.polynomial()?);
            }
        }
        self.leading_sign = leading_sign;
        Ok(components)
    }

    #[inline(never)]
    pub(super) fn polynomial(&mut self) -> Result<Polynomial<F>> {
        let start = self.token.source;
        let terms = self.sum()?;
        self.equation(start, terms)
    }

    /// The polynomial that starts with these terms, less any right-hand side.
    fn equation(&mut self, start: Source<'a>, mut terms: Vec<(F::Element, Monomial)>) -> Result<Polynomial<F>> {
        let field = self.ring.field();
        if self.accept(Kind::Equals)? {
            terms.extend(self.sum()?.into_iter().map(|(c, monomial)| (field.neg(&c), monomial)));
        }
        self.gather(start, terms)
    }

    fn gather(&mut self, start: Source<'a>, terms: Vec<(F::Element, Monomial)>) -> Result<Polynomial<F>> {
        // Whoever writes `x*y-1 y*z-2` does not multiply with a space, and has most likely listed two polynomials.
        let is_compact = take(&mut self.has_plain_product) & take(&mut self.has_tight_sign);
        if let Some(factor) = self.spaced_factor.take().filter(|_| is_compact) {
            let what = quote(factor.text());
            return Err(
                factor.error(format!("the space before {what} could be a product or a comma: write `*` or `,`"))
            );
        }
        self.ring.gather(terms).map_err(|error| start.locate(error))
    }

    fn system(&self) -> System {
        self.dialect.map_or(System::Escalier, |dialect| dialect.system)
    }

    /// The error for a token that cannot follow a complete operand.
    fn stray(&self, expected: &str) -> Error {
        let (source, text) = (self.token.source, quote(self.token.source.text()));
        match self.token.kind {
            Kind::Number if !self.token.starts_line => source
                .error(format!("an operator is missing before {text}: write `*` for a product, or `^` for a power")),
            Kind::Close | Kind::CloseBrace => source.error(format!("this {text} closes no bracket")),
            Kind::Inequality => source.error(format!("{text} makes an inequality, and a generator is an equation")),
            _ => self.token.expected(expected),
        }
    }

    #[inline]
    fn advance(&mut self) -> Result<Token<'a>> {
        Ok(replace(&mut self.token, next_token(&mut self.rest)?))
    }

    #[inline]
    fn accept(&mut self, kind: Kind) -> Result<bool> {
        if self.token.kind == kind { self.advance().map(|_| true) } else { Ok(false) }
    }

    /// Ends the current token after `length` bytes, so that its remainder is read again.
    fn shorten_token(&mut self, length: usize) {
        let (kept, remainder) = self.token.source.split_at(length);
        (self.token.source, self.rest) = (kept, remainder.through(self.rest));
    }
}

fn ambiguous_line(start: Source, what: &str) -> Error {
    start.error(format!(
        "this line starts with {what}, so it could be a new generator or continue the last one: separate all \
         generators with commas"
    ))
}
