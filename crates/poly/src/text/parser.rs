//! The grammar of expressions.
//!
//! ```text
//! list       = [ vector { ("," | [ ";" ] line break) vector } [ "," | ";" ] ]
//! vector     = polynomial | "[" [ polynomial { "," polynomial } [ "," ] ] "]"
//! polynomial = sum [ "=" sum ]
//! sum        = product { ("+" | "-") product }
//! product    = factor { ("*" | "/") factor }
//! factor     = { "+" | "-" } (number | name | "(" sum ")") [ "^" exponent | superscript ]
//! ```
//!
//! Open brackets wait on a stack of their own, so that no text can exhaust the thread's.

use super::expand::{Expander, Factor, Product, Term};
use super::lexer::{Kind, Token, name_length, next_token};
use super::number;
use super::source::{Source, quote};
use crate::{Error, ErrorKind, Field, FreeModule, Polynomial, Progress, Result, Ring, Vector};
use std::mem::replace;

const MAX_DEPTH: usize = 1000;

pub(super) struct Parser<'a, F: Field> {
    ring: &'a Ring<F>,
    expander: Expander<'a, F>,
    token: Token<'a>,
    rest: Source<'a>,
    /// The first sign that starts a line and was taken to continue the line before.
    leading_sign: Option<Source<'a>>,
}

/// A sum that is being read.
struct Sum<'a, F: Field> {
    terms: Vec<Term<F>>,
    product: Product<F>,
    product_start: Source<'a>,
    /// Whether the next factor comes after a `/`.
    divides: bool,
}

impl<'a, F: Field> Parser<'a, F> {
    pub(super) fn new(ring: &'a Ring<F>, mut rest: Source<'a>) -> Result<Self> {
        let expander = Expander::new(ring, rest.text().len());
        Ok(Self { ring, expander, token: next_token(&mut rest)?, rest, leading_sign: None })
    }

    /// Reads the whole text as one of what `item` reads.
    pub(super) fn single<T>(mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<T> {
        let item = item(&mut self)?;
        self.accept(Kind::Semicolon)?;
        if self.token.kind == Kind::End { Ok(item) } else { Err(self.stray("the end of the expression")) }
    }

    /// Reads the whole text as a list of what `item` reads.
    pub(super) fn list<T>(mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let (mut items, mut relies_on_lines) = (Vec::new(), false);
        while self.token.kind != Kind::End {
            self.ring.control().report(Progress::new("reading generators", items.len()))?;
            items.push(item(&mut self)?);
            if self.token.starts_line && self.token.starts_operand() {
                relies_on_lines = true;
            } else if self.token.kind == Kind::Semicolon {
                let semicolon = self.advance()?;
                if self.token.kind != Kind::End && !self.token.starts_line {
                    return Err(semicolon.source.error("generators are separated by commas; `;` may only end a line"));
                }
            } else if self.token.kind != Kind::End && !self.accept(Kind::Comma)? {
                return Err(self.stray("an operator or a comma"));
            }
            if let Some(sign) = self.leading_sign.filter(|_| relies_on_lines) {
                return Err(sign.error(
                    "this line starts with a sign, so it could be a new generator or continue the last one: \
                     separate all generators with commas",
                ));
            }
        }
        Ok(items)
    }

    pub(super) fn vector(&mut self, module: &FreeModule<F>) -> Result<Vector<F>> {
        let start = self.token.source;
        let components = if self.accept(Kind::OpenSquare)? {
            self.components(start)?
        } else {
            match (self.polynomial()?, module.rank()) {
                (f, 1) => vec![f],
                (f, _) if f.is_zero() => return Ok(module.zero()),
                (_, rank) => return Err(start.error(format!("expected a vector of length {rank}, found a polynomial"))),
            }
        };
        module.vector(components).map_err(|error| start.locate(error))
    }

    /// What follows a square bracket. Only commas separate here, so a sign may start a line.
    fn components(&mut self, bracket: Source) -> Result<Vec<Polynomial<F>>> {
        let (mut components, leading_sign) = (Vec::new(), self.leading_sign);
        while !self.accept(Kind::CloseSquare)? {
            if self.token.kind == Kind::End {
                return Err(bracket.error("this `[` is not closed"));
            }
            if !components.is_empty() && !self.accept(Kind::Comma)? {
                return Err(self.stray("an operator, a comma or `]`"));
            }
            if self.token.kind != Kind::CloseSquare {
                components.push(self.polynomial()?);
            }
        }
        self.leading_sign = leading_sign;
        Ok(components)
    }

    pub(super) fn polynomial(&mut self) -> Result<Polynomial<F>> {
        let (start, field) = (self.token.source, self.ring.field());
        let mut terms = self.sum()?;
        if self.accept(Kind::Equals)? {
            terms.extend(self.sum()?.into_iter().map(|(c, monomial)| (field.neg(&c), monomial)));
        }
        self.ring.polynomial(terms).map_err(|error| start.locate(error))
    }

    /// The terms of a sum, neither sorted nor combined.
    fn sum(&mut self) -> Result<Vec<Term<F>>> {
        let (mut sum, mut outer) = (self.empty_sum(), Vec::new());
        loop {
            while let Kind::Plus | Kind::Minus = self.token.kind {
                if self.advance()?.kind == Kind::Minus {
                    sum.product.negate(self.ring.field());
                }
            }
            let mut start = self.token.source;
            if self.accept(Kind::Open)? {
                if outer.len() == MAX_DEPTH {
                    let message = format!("brackets are nested deeper than the limit of {MAX_DEPTH}");
                    return Err(start.locate(Error::new(ErrorKind::Limit, message)));
                }
                outer.push((start, replace(&mut sum, self.empty_sum())));
                continue;
            }
            let mut factor = self.atom()?;
            // Each turn takes in one factor. A closing bracket makes the sum so far into the next one.
            loop {
                let exponent = self.exponent()?;
                let join = if sum.divides { Expander::divide } else { Expander::multiply };
                join(&mut self.expander, &mut sum.product, factor, exponent).map_err(|error| start.locate(error))?;
                sum.divides = self.token.kind == Kind::Divide;
                if let Kind::Times | Kind::Divide = self.token.kind {
                    self.advance()?;
                    break;
                }
                let expanded = self.expander.expand(&mut sum.product, &mut sum.terms);
                expanded.map_err(|error| sum.product_start.locate(error))?;
                if sum.terms.len() % 4096 == 4095 {
                    self.ring.control().report(Progress::new("reading terms", sum.terms.len()))?;
                }
                if let Kind::Plus | Kind::Minus = self.token.kind {
                    sum.product_start = self.token.source;
                    if self.token.starts_line && outer.is_empty() {
                        self.leading_sign.get_or_insert(self.token.source);
                    }
                    break;
                }
                let Some((bracket, around)) = outer.pop() else { return Ok(sum.terms) };
                self.close(bracket)?;
                let inner = self.ring.polynomial(replace(&mut sum, around).terms);
                (start, factor) = (bracket, Factor::Sum(inner.map_err(|error| bracket.locate(error))?));
            }
        }
    }

    fn empty_sum(&self) -> Sum<'a, F> {
        let product = Product::one(self.ring.field());
        Sum { terms: Vec::new(), product, product_start: self.token.source, divides: false }
    }

    fn close(&mut self, bracket: Source) -> Result<()> {
        match self.token.kind {
            Kind::Close => self.advance().map(drop),
            Kind::End | Kind::Semicolon => Err(bracket.error("this `(` is not closed")),
            Kind::Comma => {
                Err(bracket.error("this `(` is not closed before the comma; a vector or a point is written `[a, b]`"))
            }
            _ if self.token.starts_line && self.token.starts_operand() => {
                let line = self.token.source.place().0;
                Err(bracket.error(format!("this `(` is not closed, or an operator is missing before line {line}")))
            }
            _ => Err(self.stray("an operator or `)`")),
        }
    }

    fn atom(&mut self) -> Result<Factor<F>> {
        let (source, field) = (self.token.source, self.ring.field());
        let text = source.text();
        let factor = match self.token.kind {
            Kind::Number => {
                // With a variable e, whoever wrote `2e-1` may well have meant 2*e - 1.
                let tail = text.trim_start_matches(|c| !matches!(c, 'e' | 'E'));
                if !tail.is_empty() && self.lookup(&tail[..name_length(tail)]).is_some() {
                    let advice = "write `*` before the variable, or the number without a power of ten";
                    return Err(source.error(format!("{} could be a number or a product: {advice}", quote(text))));
                }
                Factor::Constant(number::literal(field, text).map_err(|error| source.locate(error))?)
            }
            Kind::Name => self.lookup(text).ok_or_else(|| self.unknown(source))?,
            Kind::OpenSquare => {
                return Err(source.error("expected a polynomial, found a vector; group with `(` and `)`"));
            }
            _ => return Err(self.token.expected("a number, a variable or `(`")),
        };
        self.advance()?;
        Ok(factor)
    }

    fn lookup(&self, name: &str) -> Option<Factor<F>> {
        let generator = || self.ring.field().generator().filter(|(generator, _)| *generator == name);
        self.ring.variable_index(name).map(Factor::Variable).or_else(|| Some(Factor::Constant(generator()?.1)))
    }

    fn unknown(&self, name: Source) -> Error {
        let text = name.text();
        let is_product =
            |&(at, c): &(usize, char)| (c.is_alphabetic() || c == '(') && self.lookup(&text[..at]).is_some();
        let advice = match text.char_indices().take(40).find(is_product) {
            Some((at, _)) => format!("; for a product write `*` after {}", quote(&text[..at])),
            None => String::new(),
        };
        name.error(format!("unknown variable {}{advice}", quote(text)))
    }

    /// The exponent that follows a factor, or 1.
    fn exponent(&mut self) -> Result<u32> {
        let close = match self.token.kind {
            Kind::Superscript => None,
            Kind::Power => {
                self.advance()?;
                if self.accept(Kind::Open)? {
                    Some(Kind::Close)
                } else {
                    self.accept(Kind::OpenBrace)?.then_some(Kind::CloseBrace)
                }
            }
            _ => return Ok(1),
        };
        let exponent = number::exponent(&self.advance()?)?;
        if let Some(close) = close
            && !self.accept(close)?
        {
            return Err(self.token.expected("a closing bracket, since an exponent is a plain integer"));
        }
        if let Kind::Power | Kind::Superscript = self.token.kind {
            // Systems disagree on what x^2^3 means.
            return Err(self.token.source.error("a second exponent is ambiguous: write brackets, as in `(x^2)^3`"));
        }
        Ok(exponent)
    }

    /// The error for a token that cannot follow a complete operand.
    fn stray(&self, expected: &str) -> Error {
        let source = self.token.source;
        match self.token.kind {
            Kind::Number | Kind::Name | Kind::Open if !self.token.starts_line => {
                source.error(format!("an operator is missing before {}: write `*` for a product", quote(source.text())))
            }
            Kind::Close => source.error("this `)` closes no bracket"),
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
}
