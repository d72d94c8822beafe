//! Sums and products. Open brackets wait on a stack of their own, so that no text can exhaust the thread's.

use super::Parser;
use super::factor::Exponent;
use crate::text::characters::is_blank;
use crate::text::dialect::System;
use crate::text::expand::{Expander, Factor, Product, Term};
use crate::text::source::{Source, quote};
use crate::text::token::Kind;
use crate::{Error, ErrorKind, Field, Progress, Result};
use std::mem::replace;

const MAX_DEPTH: usize = 1000;

/// A sum that is being read.
struct Sum<'a, F: Field> {
    terms: Vec<Term<F>>,
    product: Product<F>,
    product_start: Source<'a>,
    link: Link,
}

/// What joins the next factor to the product before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    Times,
    Divide,
    /// No operator does, and the last factor was a divisor, as in `1/2x`.
    BesideDivisor,
}

/// What becomes of the sum inside an open bracket.
enum Role<F: Field> {
    Factor,
    Numerator,
    Denominator { numerator: Factor<F> },
}

/// An open bracket, and the sum around it.
struct Bracket<'a, F: Field> {
    source: Source<'a>,
    role: Role<F>,
    around: Sum<'a, F>,
}

impl<'a, F: Field> Parser<'a, F> {
    /// The terms of a sum, neither sorted nor combined.
    #[inline(never)]
    pub(super) fn sum(&mut self) -> Result<Vec<Term<F>>> {
        let (mut sum, mut open) = (self.empty_sum(), Vec::new());
        'operands: loop {
            while let Kind::Plus | Kind::Minus = self.token.kind {
                if self.advance()?.kind == Kind::Minus {
                    sum.product.negate(self.ring.field());
                }
            }
            let mut start = self.token.source;
            let operand = match self.token.kind {
                Kind::Open | Kind::OpenBrace => self.open(Role::Factor, &mut sum, &mut open)?,
                Kind::Fraction => {
                    self.advance()?;
                    self.argument(Role::Numerator, &mut sum, &mut open)?
                }
                _ => Some(self.atom(&mut sum.product, sum.link == Link::Divide)?),
            };
            let Some(mut factor) = operand else { continue };
            // Each turn takes in one factor. A closing bracket makes the sum so far into the next one.
            loop {
                let exponent = self.exponent()?;
                self.take_in(&mut sum, factor, exponent, start)?;
                if self.continues_product(&mut sum, start)? {
                    break;
                }
                let expanded = self.expander.expand(&mut sum.product, &mut sum.terms);
                expanded.map_err(|error| sum.product_start.locate(error))?;
                if sum.terms.len() % 4096 == 4095 {
                    self.ring.control().report(Progress::new("reading terms", sum.terms.len()))?;
                }
                if let Kind::Plus | Kind::Minus = self.token.kind {
                    sum.product_start = self.token.source;
                    self.has_tight_sign |= !self.token.source.before().ends_with(is_blank);
                    if self.token.starts_line && open.is_empty() {
                        self.leading_sign.get_or_insert(self.token.source);
                    }
                    break;
                }
                let Some(Bracket { source, role, around }) = open.pop() else { return Ok(sum.terms) };
                self.close(source)?;
                let inner = self.ring.gather(replace(&mut sum, around).terms);
                let inner = Factor::Sum(inner.map_err(|error| source.locate(error))?);
                let Some(next) = self.conclude(role, inner, source, &mut sum, &mut open)? else { continue 'operands };
                (start, factor) = (source, next);
            }
        }
    }

    fn empty_sum(&self) -> Sum<'a, F> {
        let product = Product::one(self.ring.field());
        Sum { terms: Vec::new(), product, product_start: self.token.source, link: Link::Times }
    }

    /// Starts the sum inside the bracket that is the current token. No factor is complete yet.
    fn open(
        &mut self,
        role: Role<F>,
        sum: &mut Sum<'a, F>,
        open: &mut Vec<Bracket<'a, F>>,
    ) -> Result<Option<Factor<F>>> {
        let source = self.advance()?.source;
        if open.len() == MAX_DEPTH {
            let message = format!("brackets are nested deeper than the limit of {MAX_DEPTH}");
            return Err(source.locate(Error::new(ErrorKind::Limit, message)));
        }
        open.push(Bracket { source, role, around: replace(sum, self.empty_sum()) });
        Ok(None)
    }

    /// Starts an argument of `\frac`, which is a sum in braces or one digit. Returns the fraction if it is complete.
    fn argument(
        &mut self,
        role: Role<F>,
        sum: &mut Sum<'a, F>,
        open: &mut Vec<Bracket<'a, F>>,
    ) -> Result<Option<Factor<F>>> {
        match self.token.source.text().as_bytes() {
            [b'{'] => self.open(role, sum, open),
            &[digit @ b'0'..=b'9', ..] => {
                self.shorten_token(1);
                let source = self.advance()?.source;
                let value = Factor::Constant(self.ring.field().integer((digit - b'0').into()));
                self.conclude(role, value, source, sum, open)
            }
            _ => Err(self.token.expected("`{` and an argument of `\\frac`")),
        }
    }

    /// Puts the contents of a bracket to their use. Returns a factor, unless another bracket has been opened.
    fn conclude(
        &mut self,
        role: Role<F>,
        contents: Factor<F>,
        source: Source,
        sum: &mut Sum<'a, F>,
        open: &mut Vec<Bracket<'a, F>>,
    ) -> Result<Option<Factor<F>>> {
        match role {
            Role::Factor => Ok(Some(contents)),
            Role::Numerator => self.argument(Role::Denominator { numerator: contents }, sum, open),
            Role::Denominator { numerator } => {
                let (mut product, mut terms) = (Product::one(self.ring.field()), Vec::new());
                let mut quotient = || {
                    self.expander.divide(&mut product, contents.clone(), 1)?;
                    self.expander.multiply(&mut product, numerator.clone(), 1)?;
                    self.expander.expand(&mut product, &mut terms)
                };
                quotient().map_err(|error| source.locate(error))?;
                Ok(Some(Factor::Sum(self.ring.gather(terms)?)))
            }
        }
    }

    fn close(&mut self, bracket: Source) -> Result<()> {
        let (close, name) = if bracket.text() == "(" { (Kind::Close, "`)`") } else { (Kind::CloseBrace, "`}`") };
        let unclosed = |more: &str| Err(bracket.error(format!("this {} is not closed{more}", quote(bracket.text()))));
        match self.token.kind {
            kind if kind == close => self.advance().map(drop),
            Kind::End | Kind::Semicolon => unclosed(""),
            Kind::Comma => unclosed(" before the comma; a vector or a point is written `[a, b]`, a list `{f, g}`"),
            _ if self.token.starts_line && self.token.starts_operand() => {
                unclosed(&format!(", or an operator is missing before line {}", self.token.source.place().0))
            }
            _ => Err(self.stray(&format!("an operator or {name}"))),
        }
    }

    #[inline]
    fn take_in(&mut self, sum: &mut Sum<F>, mut factor: Factor<F>, exponent: Exponent, start: Source) -> Result<()> {
        let field = self.ring.field();
        if let Some(minus) = exponent.minus {
            if factor.constant(field).is_none() {
                return Err(minus.error("only a constant may have a negative exponent"));
            }
            factor = Factor::Constant(factor.inverse(field).map_err(|error| start.locate(error))?);
        }
        if sum.link == Link::BesideDivisor && sum.product.is_constant() && factor.constant(field).is_some() {
            return Err(beside_divisor(start));
        }
        let join = if sum.link == Link::Divide { Expander::divide } else { Expander::multiply };
        join(&mut self.expander, &mut sum.product, factor, exponent.size).map_err(|error| start.locate(error))
    }

    /// Whether another factor follows the one that began at `last`. An operator before it is passed.
    #[inline]
    fn continues_product(&mut self, sum: &mut Sum<F>, last: Source) -> Result<bool> {
        let was_divisor = replace(&mut sum.link, Link::Times) == Link::Divide;
        match self.token.kind {
            Kind::Times => self.has_plain_product |= self.advance()?.source.text() == "*",
            Kind::Divide => {
                self.check_division(sum, was_divisor)?;
                self.advance()?;
                sum.link = Link::Divide;
            }
            Kind::Name | Kind::Open | Kind::OpenBrace | Kind::Fraction if !self.token.starts_line => {
                self.check_juxtaposition(last)?;
                if was_divisor && !sum.product.is_constant() {
                    return Err(beside_divisor(self.token.source));
                }
                sum.link = if was_divisor { Link::BesideDivisor } else { Link::Times };
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Refuses the divisions that do not mean a fraction where the text comes from.
    fn check_division(&self, sum: &Sum<F>, follows_divisor: bool) -> Result<()> {
        let slash = self.token.source;
        let is_digit = |c: char| c.is_ascii_digit();
        let is_fraction = slash.before().ends_with(is_digit) && slash.after().starts_with(is_digit);
        let why = match (self.system(), slash.text()) {
            (System::Macaulay2 | System::Sage, "//") => "in this system `//` drops the remainder: write `/`",
            (_, "//") if follows_divisor => "`//` after a divisor is ambiguous: write brackets",
            (System::Singular, _) if is_fraction => {
                let denominator = slash.before().trim_end_matches(is_digit);
                let follows_power = denominator.ends_with('^') && sum.product.is_constant();
                if !follows_power && !slash.after().trim_start_matches(is_digit).starts_with('^') {
                    return Ok(());
                }
                "Singular reads a fraction as one number, before any power: write brackets"
            }
            (System::Singular, _) if sum.product.is_constant() && self.ring.field().symbols().is_empty() => {
                "Singular divides these integers without remainder: write a fraction without spaces, as `3/2`"
            }
            _ => return Ok(()),
        };
        Err(slash.error(why))
    }

    /// Refuses a factor without an operator where that more likely means something else than a product.
    fn check_juxtaposition(&mut self, last: Source) -> Result<()> {
        let next = self.token.source;
        let before = next.before().trim_end_matches(is_blank);
        let gap = &next.before()[before.len()..];
        if gap.contains('\t') || gap.chars().count() > 2 {
            let what = quote(next.text());
            return Err(next.error(format!("the gap before {what} could be a product or a comma: write `*` or `,`")));
        }
        let follows_number = last.text().starts_with(|c: char| c.is_ascii_digit());
        if self.token.kind == Kind::Fraction
            && follows_number
            && last.before().len() + last.text().len() == before.len()
        {
            return Err(next.error("a number before a fraction could be a sum or a product: write `+` or `\\cdot`"));
        }
        if !gap.is_empty() {
            self.spaced_factor.get_or_insert(next);
            self.has_spaced_factors = true;
            self.has_plain_product |= last.text() == "1";
        }
        Ok(())
    }
}

fn beside_divisor(factor: Source) -> Error {
    factor
        .error(format!("{} could belong to the divisor or not: write `*` before it, or brackets", quote(factor.text())))
}
