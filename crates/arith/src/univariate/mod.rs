//! Dense polynomials in one variable over any field.
//!
//! Short polynomials go by the methods of `schoolbook`. Long ones pass through `native` to the quasi-linear algorithms
//! of `arithmetic`, `divisor`, `half_gcd` and `finite`, or in characteristic zero to the products of `rational`.
//! Gcds and factors over Q and over number fields are in `integral`.

mod arithmetic;
mod divisor;
mod euclid;
mod factors;
mod finite;
mod half_gcd;
mod integral;
mod irreducible;
mod modulus;
mod native;
mod rational;
mod schoolbook;
#[cfg(test)]
mod tests;

pub(crate) use integral::primitive;
pub(crate) use irreducible::is_irreducible_over_prime_field;
pub use modulus::Modulus;

use crate::{Control, Field, Result};
use escalier_control::Collect;
use std::ops::{Add, Mul, Neg, Sub};

/// From this many coefficients on, it pays to convert polynomials to the type with the fastest arithmetic, and to look
/// for a faster method than the schoolbook's.
const LONG: usize = 32;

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

    #[inline(never)]
    fn trimmed(field: F, mut coefficients: Vec<F::Element>) -> Self {
        trim(&field, &mut coefficients);
        Self { field, coefficients }
    }

    /// A polynomial over the same field, whose coefficients came from that field.
    pub(crate) fn with(&self, coefficients: impl IntoIterator<Item = F::Element>) -> Self {
        Self::trimmed(self.field.clone(), coefficients.into_iter().collect())
    }

    /// The number of coefficients up to the leading one.
    fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether the fast algorithms for finite fields should take a problem of this length.
    fn is_fast(&self, length: usize) -> bool {
        length >= LONG && self.field.is_finite()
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
    #[inline(never)]
    pub fn scale(&self, factor: &F::Element) -> Self {
        self.with([]).plus_multiple(&self.field.normalize_or_zero(factor.clone()), self)
    }

    /// The multiple with leading coefficient 1, or zero.
    #[must_use]
    #[inline(never)]
    pub fn monic(&self) -> Self {
        self.leading_inverse().map_or_else(|| self.clone(), |inverse| self.scale(&inverse))
    }

    fn leading_inverse(&self) -> Option<F::Element> {
        let leading = self.coefficients.last()?;
        if self.field.is_one(leading) { Some(leading.clone()) } else { self.field.inv(leading) }
    }

    /// The formal derivative.
    #[must_use]
    #[inline(never)]
    pub fn derivative(&self) -> Self {
        self.with(self.coefficients.iter().zip(0..).skip(1).map(|(c, n)| self.field.mul(c, &self.field.integer(n))))
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &F::Element) -> F::Element {
        let (field, point) = (&self.field, self.field.normalize_or_zero(point.clone()));
        self.coefficients.iter().rev().fold(field.zero(), |value, c| field.add(&field.mul(&value, &point), c))
    }

    /// The values at many points. Over a finite field this takes quasi-linear time.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn values(&self, points: &[F::Element], control: &Control) -> Result<Vec<F::Element>> {
        let field = &self.field;
        if !self.is_fast(self.len().min(points.len())) {
            return points.iter().map(|point| control.check().map(|()| self.evaluate(point))).try_collect_vec();
        }
        let points = points.iter().map(|point| field.erase(field.normalize_or_zero(point.clone()))).collect();
        Ok(self.algorithms().evaluate(self.erased(), points, control)?.into_iter().map(|c| field.restore(c)).collect())
    }

    /// The text of the polynomial in this variable, without spaces.
    pub fn display(&self, variable: &str) -> String {
        display(&self.field, &self.coefficients, variable)
    }

    #[inline(never)]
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
        if self.len().min(other.len()) < LONG {
            return self.schoolbook_product(other);
        }
        Univariate::restored(&self.field, native::product(self.field.kind(), self.erased(), other.erased()))
    }
}
