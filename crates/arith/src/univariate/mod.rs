//! Dense polynomials in one variable over any field.
//!
//! Products and quotients are schoolbook, arranged as scalar products, so that each coefficient is reduced once and
//! the loops run on the field's vector kernels.

mod euclid;
mod finite;
mod hensel;
mod irreducible;
#[cfg(test)]
mod tests;

pub(crate) use irreducible::{is_irreducible_over_prime_field, primitive};

use crate::Field;
use std::ops::{Add, Mul, Neg, Sub};

/// Below this many terms in a factor, scalar products are too short to pay.
const SHORT: usize = 8;

/// A polynomial in one variable. The operands of every operation must have the same field.
///
/// ```
/// use escalier_arith::{Control, Field, PrimeField, Univariate};
///
/// let field = PrimeField::new(5)?;
/// let f = Univariate::new(field, [1, 0, 1].map(|n| field.integer(n)));
/// assert_eq!(f.display("x"), "x^2+1");
/// assert_eq!(f.roots(&Control::new())?.len(), 2);
/// # Ok::<(), escalier_arith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Univariate<F: Field> {
    field: F,
    /// From the constant term up. The last is not zero.
    coefficients: Vec<F::Element>,
}

impl<F: Field> Univariate<F> {
    /// The polynomial with these coefficients, from the constant term up. They are [normalised](Field::normalize).
    pub fn new(field: F, coefficients: impl IntoIterator<Item = F::Element>) -> Self {
        let coefficients = coefficients.into_iter().map(|c| field.normalize_or_zero(c)).collect();
        Self::trimmed(field, coefficients)
    }

    fn trimmed(field: F, mut coefficients: Vec<F::Element>) -> Self {
        trim(&field, &mut coefficients);
        Self { field, coefficients }
    }

    /// A polynomial over the same field, whose coefficients came from that field.
    pub(crate) fn with(&self, coefficients: impl IntoIterator<Item = F::Element>) -> Self {
        Self::trimmed(self.field.clone(), coefficients.into_iter().collect())
    }

    fn one(&self) -> Self {
        self.with([self.field.one()])
    }

    fn x(&self) -> Self {
        self.with([self.field.zero(), self.field.one()])
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The coefficients, from the constant term to the leading one.
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// The same as [`coefficients`](Self::coefficients), by value.
    pub fn into_coefficients(self) -> Vec<F::Element> {
        self.coefficients
    }

    /// The degree, unless the polynomial is zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether the polynomial is zero.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether the polynomial is a constant, zero included.
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// The product with a constant.
    #[must_use]
    pub fn scale(&self, factor: &F::Element) -> Self {
        self.with([]).plus_multiple(&self.field.normalize_or_zero(factor.clone()), self)
    }

    /// The multiple with leading coefficient 1, or zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.leading_inverse().map_or_else(|| self.clone(), |inverse| self.scale(&inverse))
    }

    fn leading_inverse(&self) -> Option<F::Element> {
        let leading = self.coefficients.last()?;
        if self.field.is_one(leading) { Some(leading.clone()) } else { self.field.inv(leading) }
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.with(self.coefficients.iter().zip(0..).skip(1).map(|(c, n)| self.field.mul(c, &self.field.integer(n))))
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &F::Element) -> F::Element {
        let (field, point) = (&self.field, self.field.normalize_or_zero(point.clone()));
        self.coefficients.iter().rev().fold(field.zero(), |value, c| field.add(&field.mul(&value, &point), c))
    }

    /// The text of the polynomial in this variable, without spaces.
    pub fn display(&self, variable: &str) -> String {
        display(&self.field, &self.coefficients, variable)
    }

    fn plus_multiple(&self, factor: &F::Element, other: &Self) -> Self {
        debug_assert_eq!(self.field, other.field);
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), self.field.zero());
        self.field.add_multiple(&mut sum, factor, &other.coefficients);
        self.with(sum)
    }
}

/// Drops the zeros above the leading coefficient.
pub(crate) fn trim<F: Field>(field: &F, coefficients: &mut Vec<F::Element>) {
    coefficients.truncate(coefficients.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1));
}

/// The text of the polynomial with these coefficients.
pub(crate) fn display<F: Field>(field: &F, coefficients: &[F::Element], variable: &str) -> String {
    let mut text = String::new();
    for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
        let digits = text.len() + 1;
        field.write_signed(c, &mut text);
        if exponent > 0 {
            if text[digits..] == *"1" {
                text.truncate(digits)
            } else {
                text.push('*')
            }
            text.push_str(variable);
        }
        if exponent > 1 {
            text.push('^');
            text.push_str(itoa::Buffer::new().format(exponent));
        }
    }
    if text.is_empty() { "0".into() } else { text.trim_start_matches('+').into() }
}

/// Adds ab to `target`, as far as that reaches.
fn add_product<F: Field>(field: &F, target: &mut [F::Element], a: &[F::Element], b: &[F::Element]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < SHORT {
        for (shift, c) in short.iter().enumerate().take(target.len()).filter(|(_, c)| !field.is_zero(c)) {
            field.add_multiple(&mut target[shift..], c, long);
        }
        return;
    }
    let reversed: Vec<_> = short.iter().rev().cloned().collect();
    let top = short.len() - 1;
    for (k, t) in target.iter_mut().enumerate().take(long.len() + top) {
        *t = field.add(t, &field.dot(&reversed[top.saturating_sub(k)..], &long[k.saturating_sub(top)..]));
    }
}

impl<F: Field> Add for &Univariate<F> {
    type Output = Univariate<F>;

    fn add(self, other: Self) -> Univariate<F> {
        self.plus_multiple(&self.field.one(), other)
    }
}

impl<F: Field> Sub for &Univariate<F> {
    type Output = Univariate<F>;

    fn sub(self, other: Self) -> Univariate<F> {
        self.plus_multiple(&self.field.integer(-1), other)
    }
}

impl<F: Field> Neg for &Univariate<F> {
    type Output = Univariate<F>;

    fn neg(self) -> Univariate<F> {
        self.with(self.coefficients.iter().map(|c| self.field.neg(c)))
    }
}

impl<F: Field> Mul for &Univariate<F> {
    type Output = Univariate<F>;

    fn mul(self, other: Self) -> Univariate<F> {
        debug_assert_eq!(self.field, other.field);
        let mut product = vec![self.field.zero(); self.coefficients.len() + other.coefficients.len()];
        add_product(&self.field, &mut product, &self.coefficients, &other.coefficients);
        self.with(product)
    }
}
