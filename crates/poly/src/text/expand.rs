//! Multiplying out, within limits.
//!
//! A few characters can stand for more terms than any machine holds. So the factors of a product are gathered first,
//! its cost is estimated, and only what the text can still afford is expanded.

use super::estimate::Estimate;
use crate::{Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring};
use std::mem::{replace, take};

/// The terms that expansion may add to a text.
const MAX_TERMS: f64 = 1e7;
/// The products of two terms that expanding a text may take.
const MAX_PRODUCTS: f64 = 3e8;
/// The bits of one coefficient.
const MAX_BITS: f64 = 1e7;
/// A term counts once more for so many variables, and for so many bits.
const VARIABLES_PER_TERM: f64 = 16.0;
const BITS_PER_TERM: f64 = 1024.0;

pub(super) type Term<F> = (<F as Field>::Element, Monomial);

#[derive(Clone)]
pub(super) enum Factor<F: Field> {
    Constant(F::Element),
    Variable(usize),
    Sum(Polynomial<F>),
}

impl<F: Field> Factor<F> {
    /// The value of the factor, if it is a constant.
    pub(super) fn constant(&self, field: &F) -> Option<F::Element> {
        match self {
            Self::Constant(c) => Some(c.clone()),
            Self::Sum(sum) if sum.degree().unwrap_or(0) == 0 => {
                Some(sum.leading_coefficient().cloned().unwrap_or_else(|| field.zero()))
            }
            _ => None,
        }
    }

    /// The inverse of a factor that must be a nonzero constant.
    pub(super) fn inverse(&self, field: &F) -> Result<F::Element> {
        let varies = || Error::new(ErrorKind::Syntax, "only division by a constant gives a polynomial");
        let by_zero = || Error::new(ErrorKind::DivisionByZero, "division by zero: this divisor is zero in the field");
        field.inv(&self.constant(field).ok_or_else(varies)?).ok_or_else(by_zero)
    }
}

/// A product that is not yet expanded: a coefficient, powers of variables, and powers of sums.
pub(super) struct Product<F: Field> {
    coefficient: F::Element,
    powers: Vec<(usize, u32)>,
    sums: Vec<(Polynomial<F>, u32)>,
}

impl<F: Field> Product<F> {
    pub(super) fn one(field: &F) -> Self {
        Self { coefficient: field.one(), powers: Vec::new(), sums: Vec::new() }
    }

    pub(super) fn is_constant(&self) -> bool {
        self.powers.is_empty() && self.sums.is_empty()
    }

    pub(super) fn negate(&mut self, field: &F) {
        self.coefficient = field.neg(&self.coefficient);
    }
}

/// The arithmetic of one text, and what it may still spend.
pub(super) struct Expander<'a, F: Field> {
    ring: &'a Ring<F>,
    terms_left: f64,
    products_left: f64,
}

impl<'a, F: Field> Expander<'a, F> {
    /// The allowance grows with the length of the text, so that no text is refused just for being long.
    pub(super) fn new(ring: &'a Ring<F>, length: usize) -> Self {
        Self { ring, terms_left: MAX_TERMS + length as f64, products_left: MAX_PRODUCTS + length as f64 }
    }

    #[inline]
    pub(super) fn multiply(&mut self, product: &mut Product<F>, factor: Factor<F>, exponent: u32) -> Result<()> {
        match factor {
            _ if exponent == 0 => {}
            Factor::Variable(variable) => product.powers.push((variable, exponent)),
            Factor::Constant(c) => self.scale(product, c, exponent)?,
            Factor::Sum(sum) if sum.len() > 1 => product.sums.push((sum, exponent)),
            Factor::Sum(sum) => match sum.terms().next() {
                Some((c, monomial)) => {
                    product.powers.extend(monomial.pow(exponent)?.powers());
                    self.scale(product, c.clone(), exponent)?;
                }
                None => product.coefficient = self.ring.field().zero(),
            },
        }
        Ok(())
    }

    pub(super) fn divide(&mut self, product: &mut Product<F>, divisor: Factor<F>, exponent: u32) -> Result<()> {
        if exponent == 0 { Ok(()) } else { self.scale(product, divisor.inverse(self.ring.field())?, exponent) }
    }

    #[inline]
    fn scale(&mut self, product: &mut Product<F>, mut c: F::Element, exponent: u32) -> Result<()> {
        let field = self.ring.field();
        let bits = field.height(&c) as f64 * f64::from(exponent) + field.height(&product.coefficient) as f64;
        if bits >= BITS_PER_TERM {
            self.spend(&Estimate { terms: 1.0, products: 1.0, bits, width: 0.0 })?;
        }
        if !field.parameters().is_empty() {
            self.spend(&Estimate::of_functions(
                &field.erase(product.coefficient.clone()),
                &field.erase(c.clone()),
                exponent,
            ))?;
        }
        if exponent > 1 {
            c = field.pow(&c, exponent.into());
        }
        product.coefficient = field.mul(&product.coefficient, &c);
        Ok(())
    }

    /// Moves the terms of `product` to `terms`, and leaves it as 1.
    #[inline]
    pub(super) fn expand(&mut self, product: &mut Product<F>, terms: &mut Vec<Term<F>>) -> Result<()> {
        let field = self.ring.field();
        let coefficient = replace(&mut product.coefficient, field.one());
        let monomial = Monomial::from_powers(product.powers.drain(..))?;
        if product.sums.is_empty() {
            terms.push((coefficient, monomial));
            return Ok(());
        }
        let sums = take(&mut product.sums);
        let mut estimate = Estimate::of(field, &sums);
        estimate.bits += field.height(&coefficient) as f64;
        estimate.width += monomial.powers().count() as f64;
        // The factors are dropped, so nested brackets do not pay for the same terms again.
        self.terms_left += sums.iter().map(|(sum, _)| sum.len() as f64).sum::<f64>();
        self.spend(&estimate)?;
        let mut expanded = sums[0].0.pow(sums[0].1)?;
        for (sum, exponent) in &sums[1..] {
            expanded = (expanded * sum.pow(*exponent))?;
        }
        self.terms_left += estimate.terms - expanded.len() as f64;
        let expanded = expanded.mul_term(&coefficient, &monomial)?;
        terms.extend(expanded.cloned_terms());
        Ok(())
    }

    fn spend(&mut self, estimate: &Estimate) -> Result<()> {
        let (width, length) = ((estimate.width / VARIABLES_PER_TERM).floor(), (estimate.bits / BITS_PER_TERM).floor());
        self.terms_left -= estimate.terms * (1.0 + width + length);
        // The exponent is that of Karatsuba's multiplication.
        self.products_left -= estimate.products * (1.0 + width + length.powf(1.6));
        let (limit, unit) = match () {
            () if estimate.bits > MAX_BITS => (MAX_BITS, "bits in a coefficient"),
            () if self.terms_left < 0.0 => (MAX_TERMS, "terms in a text"),
            () if self.products_left < 0.0 => (MAX_PRODUCTS, "products of terms in a text"),
            () => return Ok(()),
        };
        let message = format!("this product is too large to expand: it may pass the limit of {limit} {unit}");
        Err(Error::new(ErrorKind::Limit, message))
    }
}
