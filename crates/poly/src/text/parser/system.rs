//! Lists of equations and inequalities.

use super::{Dialect, Kind, Parser, Source, Square, quote};
use crate::inequality::Conditions;
use crate::{Field, Inequality, Result, Ring};
use std::cmp::Ordering::{self, Equal, Greater, Less};

impl<'a, F: Field> Parser<'a, F> {
    pub(in crate::text) fn equations_and_inequalities(
        ring: &'a Ring<F>,
        text: Source<'a>,
        dialect: Option<&'a Dialect>,
    ) -> Result<Conditions<F>> {
        let (equations, inequalities): (Vec<_>, Vec<_>) =
            Self::list(ring, text, dialect, Square::List, Self::condition)?.into_iter().unzip();
        Ok((equations.concat(), inequalities.concat()))
    }

    /// One equation, or a chain of inequalities.
    fn condition(&mut self) -> Result<Conditions<F>> {
        let (start, field) = (self.token.source, self.ring.field());
        let (mut left, mut chain) = (self.sum()?, Vec::new());
        if self.token.kind != Kind::Inequality {
            return Ok((vec![self.equation(start, left)?], chain));
        }
        while self.token.kind == Kind::Inequality {
            let sign = self.advance()?.source;
            if field.is_finite() || !field.symbols().is_empty() {
                return Err(sign.error(format!("{} makes an inequality, which needs the field Q", quote(sign.text()))));
            }
            let right = self.sum()?;
            left.extend(right.iter().map(|(c, monomial)| (field.neg(c), monomial.clone())));
            chain.push(Inequality::new(self.gather(start, left)?, signs(sign.text())));
            left = right;
        }
        Ok((Vec::new(), chain))
    }
}

fn signs(symbol: &str) -> &'static [Ordering] {
    match symbol.trim_start_matches('\\') {
        "<" | "lt" => &[Less],
        ">" | "gt" => &[Greater],
        "<=" | "≤" | "le" | "leq" => &[Less, Equal],
        ">=" | "≥" | "ge" | "geq" => &[Greater, Equal],
        _ => &[Less, Greater],
    }
}
