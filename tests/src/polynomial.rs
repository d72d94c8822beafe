//! Multiplies out expressions in `+ - * / ^` and brackets, by recursive descent.
//!
//! All arithmetic is over Q, and only the result is reduced modulo the characteristic. That is slow, and too
//! plain to share a fault with the product's parser.

use anyhow::{Context, Result, bail, ensure};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::BTreeMap;

/// The positive exponents, by the index of the symbol.
type Monomial = BTreeMap<usize, u64>;

/// The nonzero coefficients, by monomial.
pub(crate) type Polynomial = BTreeMap<Monomial, BigRational>;

pub(crate) struct Ring {
    pub(crate) symbols: Vec<String>,
    pub(crate) characteristic: BigInt,
}

impl Ring {
    pub(crate) fn expand(&self, text: &str) -> Result<Polynomial> {
        let mut reader = Reader { symbols: &self.symbols, rest: text };
        let mut polynomial = reader.sum().with_context(|| format!("cannot read `{text}`"))?;
        ensure!(reader.rest.trim().is_empty(), "cannot read `{text}` from `{}` on", reader.rest);
        let p = &self.characteristic;
        if !p.is_zero() {
            for coefficient in polynomial.values_mut() {
                let inverse = coefficient.denom().modinv(p).context("a denominator vanishes in the field")?;
                *coefficient = ((coefficient.numer() * inverse % p + p) % p).into();
            }
        }
        polynomial.retain(|_, coefficient| !coefficient.is_zero());
        Ok(polynomial)
    }
}

struct Reader<'a> {
    symbols: &'a [String],
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = Polynomial::new();
        let mut sign = self.take("+-").or(Some('+'));
        while let Some(operator) = sign {
            for (monomial, c) in self.product()? {
                *sum.entry(monomial).or_default() += if operator == '-' { -c } else { c };
            }
            sign = self.take("+-");
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.power()?;
        while let Some(operator) = self.take("*/") {
            let factor = self.power()?;
            product = multiply(&product, &if operator == '/' { reciprocal(&factor)? } else { factor });
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Polynomial> {
        let base = self.atom()?;
        Ok(if self.take("^").is_some() { raise(&base, self.word().parse()?) } else { base })
    }

    fn atom(&mut self) -> Result<Polynomial> {
        if self.take("(").is_some() {
            let inside = self.sum()?;
            self.take(")").context("a bracket is not closed")?;
            return Ok(inside);
        }
        let word = self.word();
        match self.symbols.iter().position(|symbol| symbol == word) {
            Some(index) => Ok([([(index, 1)].into(), BigRational::one())].into()),
            None => Ok(constant(word.parse().with_context(|| format!("`{word}` is no symbol and no number"))?)),
        }
    }

    /// Consumes the next character if it is among these.
    fn take(&mut self, choices: &str) -> Option<char> {
        let mut characters = self.rest.trim_start().chars();
        let next = characters.next().filter(|&c| choices.contains(c))?;
        self.rest = characters.as_str();
        Some(next)
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        self.rest = &text[end..];
        &text[..end]
    }
}

fn constant(value: BigRational) -> Polynomial {
    [(Monomial::new(), value)].into()
}

fn reciprocal(f: &Polynomial) -> Result<Polynomial> {
    match f.get(&Monomial::new()) {
        Some(value) if f.len() == 1 && !value.is_zero() => Ok(constant(value.recip())),
        _ => bail!("a divisor is not a nonzero constant"),
    }
}

fn multiply(f: &Polynomial, g: &Polynomial) -> Polynomial {
    let mut product = Polynomial::new();
    for (left, a) in f {
        for (right, b) in g {
            let mut monomial = left.clone();
            for (&symbol, exponent) in right {
                *monomial.entry(symbol).or_default() += exponent;
            }
            *product.entry(monomial).or_default() += a * b;
        }
    }
    product
}

/// By squaring, since exponents reach 2^31.
fn raise(base: &Polynomial, exponent: u64) -> Polynomial {
    if exponent == 0 {
        return constant(BigRational::one());
    }
    let root = raise(base, exponent / 2);
    let square = multiply(&root, &root);
    if exponent % 2 == 1 { multiply(&square, base) } else { square }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expand(characteristic: &str, text: &str) -> Option<Polynomial> {
        Ring { symbols: vec!["x".into(), "y".into()], characteristic: characteristic.parse().unwrap() }
            .expand(text)
            .ok()
    }

    #[test]
    fn reads_terms() {
        let term = (Monomial::from([(0, 4_000_000_000), (1, 1)]), BigRational::new((-3).into(), 2.into()));
        assert_eq!(expand("0", " -3/2 * y*x^4000000000 + 0*x"), Some([term].into()));
    }

    #[test]
    fn knows_identities() {
        let mersenne = "170141183460469231731687303715884105727";
        for (p, left, right) in [
            ("0", "(x-y)^3", "x^3-3*x^2*y+3*x*y^2-y^3"),
            ("7", "(x+y)^7", "x^7+y^7"),
            ("7", "x/3", "-2*x"),
            (mersenne, "2^127*x", "x"),
        ] {
            assert_eq!(expand(p, left).unwrap(), expand(p, right).unwrap());
            assert_ne!(expand(p, left).unwrap(), expand(p, &format!("{right}+1")).unwrap());
        }
    }

    #[test]
    fn refuses_what_it_cannot_read() {
        for text in ["", "z", "x y", "x+", "(x", "x)", "x/y", "x/0", "x/7", "x^-1"] {
            assert_eq!(expand("7", text), None, "{text}");
        }
    }
}
