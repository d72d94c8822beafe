//! The smallest parts of an expression: numbers, names and exponents.

use super::Parser;
use crate::text::characters::{name_length, run};
use crate::text::dialect::System;
use crate::text::expand::{Factor, Product};
use crate::text::lexer::scan;
use crate::text::number;
use crate::text::source::{Source, quote};
use crate::text::token::Kind;
use crate::{Field, Result};

pub(super) struct Exponent<'a> {
    pub(super) size: u32,
    /// Its sign, if it is negative.
    pub(super) minus: Option<Source<'a>>,
}

impl<'a, F: Field> Parser<'a, F> {
    /// Reads a number or a name. Of a name such as `xy`, which is a product, all factors but the last go to `product`
    /// at once, so that an exponent belongs to the last alone.
    #[inline]
    pub(super) fn atom(&mut self, product: &mut Product<F>, is_divisor: bool) -> Result<Factor<F>> {
        let source = self.token.source;
        let factor = match self.token.kind {
            Kind::Number => self.number()?,
            Kind::Name => match self.names.get(source.text()) {
                Some(factor) if self.system() != System::Singular => factor,
                known => self.compound_name(known, product, is_divisor)?,
            },
            Kind::OpenSquare => {
                return Err(source.error("expected a polynomial, found a vector; group with `(` and `)`"));
            }
            _ => return Err(self.token.expected("a number, a variable or `(`")),
        };
        self.advance()?;
        Ok(factor)
    }

    #[inline]
    fn number(&mut self) -> Result<Factor<F>> {
        if let Some(at) = self.token.source.text().find(['e', 'E']) {
            self.check_power_of_ten(at)?;
        }
        let source = self.token.source;
        number::literal(self.ring.field(), source.text()).map(Factor::Constant).map_err(|error| source.locate(error))
    }

    /// With a variable e, whoever wrote `2e-1` may well have meant 2*e - 1. In short notation that is certain.
    fn check_power_of_ten(&mut self, at: usize) -> Result<()> {
        let source = self.token.source;
        let tail = source.split_at(at).1.through(self.rest);
        let name = tail.split_at(name_length(tail.text())).0;
        if self.is_short() && self.names.get(&name.text()[..1]).is_some() {
            self.shorten_token(at);
        } else if self.names.get(name.text()).is_some() || self.names.product(name, false).is_ok() {
            let advice = "write `*` before the variable, or the number without a power of ten";
            return Err(source.error(format!("{} could be a number or a product: {advice}", quote(source.text()))));
        }
        Ok(())
    }

    fn is_short(&self) -> bool {
        self.dialect.is_some_and(|dialect| dialect.short_notation)
    }

    fn compound_name(
        &mut self,
        known: Option<Factor<F>>,
        product: &mut Product<F>,
        is_divisor: bool,
    ) -> Result<Factor<F>> {
        let source = self.token.source;
        let is_short = self.is_short();
        let mut factors = match known {
            Some(factor) => vec![(factor, 1)],
            None => self.names.product(source, is_short)?,
        };
        let is_compound = !matches!(factors[..], [(_, 1)]);
        let has_coefficient = source.before().ends_with(|c: char| c.is_ascii_digit());
        let is_raised = matches!(scan(self.rest.text()).0, Kind::Power | Kind::Superscript);
        if is_raised && (is_short && is_compound || self.system() == System::Singular && has_coefficient) {
            let why = "Singular raises all of `2xy` in `2xy^2`, unlike other systems: write `*` between the factors";
            return Err(source.error(why));
        }
        if is_divisor && is_compound {
            return Err(source.error(format!("{} is a product: write brackets around a divisor", quote(source.text()))));
        }
        let one = || Factor::Constant(self.ring.field().one());
        let last = factors.pop_if(|(_, exponent)| *exponent == 1).map_or_else(one, |(factor, _)| factor);
        for (factor, exponent) in factors {
            self.expander.multiply(product, factor, exponent).map_err(|error| source.locate(error))?;
        }
        Ok(last)
    }

    /// The exponent that follows a factor, or 1.
    #[inline]
    pub(super) fn exponent(&mut self) -> Result<Exponent<'a>> {
        let exponent = match self.token.kind {
            Kind::Superscript => {
                let raised = self.advance()?.source;
                let digits = raised.strip_prefix("⁻");
                Exponent { size: number::exponent(digits.unwrap_or(raised))?, minus: digits.map(|_| raised) }
            }
            Kind::Power => self.exponent_after_caret()?,
            _ => return Ok(Exponent { size: 1, minus: None }),
        };
        if let Kind::Power | Kind::Superscript = self.token.kind {
            // Systems disagree on what x^2^3 means.
            return Err(self.token.source.error("a second exponent is ambiguous: write brackets, as in `(x^2)^3`"));
        }
        Ok(exponent)
    }

    #[inline]
    fn exponent_after_caret(&mut self) -> Result<Exponent<'a>> {
        self.advance()?;
        let close = match self.token.kind {
            Kind::Open => Some(Kind::Close),
            Kind::OpenBrace => Some(Kind::CloseBrace),
            _ => None,
        };
        if close.is_some() {
            self.advance()?;
        }
        let minus = if self.token.kind == Kind::Minus { Some(self.advance()?.source) } else { None };
        // An exponent has no power of ten, so the e of `x^2e+1` starts a name.
        let text = self.token.source.text();
        let digits = run(text, |c| c.is_ascii_digit());
        if self.token.kind == Kind::Number && text[digits..].starts_with(['e', 'E']) {
            self.shorten_token(digits);
        }
        let size = number::exponent(self.advance()?.source)?;
        if let Some(close) = close
            && !self.accept(close)?
        {
            return Err(self.token.expected("a closing bracket, since an exponent is a plain integer"));
        }
        Ok(Exponent { size, minus })
    }
}
