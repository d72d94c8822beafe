//! Integer-valued polynomials (Robbiano, *Hilbert functions*, Proposition 3.1).
//!
//! They are the integer combinations of the binomials C(t + k, k), the Hilbert polynomials of the projective spaces.
//! In that basis difference and summation only move the coordinates by one place.

use crate::{DynField, Error, ErrorKind, Result};
use escalier_arith::{Field, Rational, Rationals};
use escalier_control::Collect;
use escalier_poly::Ring;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::fmt;
use std::ops::{Add, Neg, Sub};
use std::str::FromStr;

/// The highest degree that is read from text, where a few characters can ask for any degree.
const MAX_PARSED_DEGREE: u64 = 1000;

/// A polynomial in t with rational coefficients whose value at every integer is an integer. The default is zero.
///
/// ```
/// use escalier_hilbert::IntegerPolynomial;
///
/// let squares: IntegerPolynomial = "t^2".parse()?;
/// assert_eq!(squares.summation().to_string(), "1/3*t^3 + 1/2*t^2 + 1/6*t");
/// assert_eq!(squares.difference().to_string(), "2*t - 1");
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct IntegerPolynomial {
    /// The coefficient of each C(t + k, k). The last is not zero.
    coordinates: Vec<BigInt>,
}

/// C(t + k, k) for k = 0, 1, 2, …, as polynomials in t, which may be negative.
pub(crate) fn basis_values(t: &BigInt) -> impl Iterator<Item = BigInt> + use<> {
    let t = t.clone();
    (0usize..).scan(BigInt::one(), move |value, k| {
        if k > 0 {
            *value = &*value * (&t + k) / k;
        }
        Some(value.clone())
    })
}

impl IntegerPolynomial {
    /// The sum of aₖ · C(t + k, k), given a₀, a₁, ….
    pub fn from_binomial_coefficients(mut coordinates: Vec<BigInt>) -> Self {
        coordinates.truncate(coordinates.iter().rposition(|a| !a.is_zero()).map_or(0, |last| last + 1));
        Self { coordinates }
    }

    /// The binomial coefficient C(t + a, k).
    pub fn binomial(a: &BigInt, k: usize) -> Self {
        let mut coordinates: Vec<_> = basis_values(&(a - k - 1)).take(k.saturating_add(1)).collect();
        coordinates.reverse();
        Self { coordinates }
    }

    /// The polynomial of least degree with these values at consecutive integers, from `first_argument` up.
    pub fn from_values(first_argument: &BigInt, values: &[BigInt]) -> Self {
        // The k-th coordinate is the k-th difference at −1, so the last value is put there at first.
        let mut differences: Vec<_> = values.iter().rev().cloned().collect();
        for order in 1..values.len() {
            for k in (order..values.len()).rev() {
                differences[k] = &differences[k - 1] - &differences[k];
            }
        }
        Self::from_binomial_coefficients(differences).translate(&-(first_argument + values.len()))
    }

    /// The polynomial with these coefficients, from the constant up.
    ///
    /// # Errors
    /// `Invalid` if its value at some integer is not an integer, or a denominator is zero.
    pub fn from_coefficients(coefficients: &[Rational]) -> Result<Self> {
        let coefficients = Rationals.normalize_all(coefficients.iter().cloned())?;
        let denominator = coefficients.iter().fold(BigInt::one(), |common, c| common.lcm(c.denom()));
        let scaled: Vec<_> = coefficients.iter().map(|c| c.numer() * (&denominator / c.denom())).collect();
        let value = |t: usize| {
            let numerator = scaled.iter().rev().fold(BigInt::zero(), |sum, c| sum * t + c);
            if numerator.is_multiple_of(&denominator) {
                return Ok(numerator / &denominator);
            }
            let value = Rational::new(numerator, denominator.clone());
            Err(Error::new(ErrorKind::Invalid, format!("the polynomial is not integer-valued: at {t} it is {value}")))
        };
        Ok(Self::from_values(&BigInt::zero(), &(0..scaled.len()).map(value).try_collect_vec()?))
    }

    /// The coefficient of each C(t + k, k), for k from 0 to the degree.
    pub fn binomial_coefficients(&self) -> &[BigInt] {
        &self.coordinates
    }

    /// The coefficient of each power of t, from the constant up. Zero has none.
    pub fn coefficients(&self) -> Vec<Rational> {
        // Horner's rule for s! · p = Σ aₖ (s!/k!) (t + 1)⋯(t + k).
        let (mut scaled, mut factorial) = (Vec::<BigInt>::new(), BigInt::one());
        for (k, a) in self.coordinates.iter().enumerate().rev() {
            scaled.push(BigInt::zero());
            for i in (1..scaled.len()).rev() {
                let (lower, upper) = scaled.split_at_mut(i);
                upper[0] *= k + 1;
                upper[0] += &lower[i - 1];
            }
            scaled[0] = &scaled[0] * (k + 1) + a * &factorial;
            factorial *= k.max(1);
        }
        scaled.into_iter().map(|c| Rationals.normalize_or_zero(Rational::new_raw(c, factorial.clone()))).collect()
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coordinates.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// The value at t.
    pub fn value(&self, t: &BigInt) -> BigInt {
        self.coordinates.iter().zip(basis_values(t)).map(|(a, binomial)| a * binomial).sum()
    }

    /// The difference p(t) − p(t − 1).
    #[must_use]
    pub fn difference(&self) -> Self {
        Self { coordinates: self.coordinates.iter().skip(1).cloned().collect() }
    }

    /// The sum p(0) + p(1) + ⋯ + p(t), whose difference is p.
    #[must_use]
    pub fn summation(&self) -> Self {
        Self::from_binomial_coefficients([&[BigInt::zero()], &self.coordinates[..]].concat())
    }

    /// The polynomial p(t + offset).
    #[must_use]
    pub fn translate(&self, offset: &BigInt) -> Self {
        let weights: Vec<_> = basis_values(&(offset - 1)).take(self.coordinates.len()).collect();
        let coordinate = |k: usize| self.coordinates[k..].iter().zip(&weights).map(|(a, weight)| a * weight).sum();
        Self { coordinates: (0..weights.len()).map(coordinate).collect() }
    }
}

impl Add for &IntegerPolynomial {
    type Output = IntegerPolynomial;

    fn add(self, other: Self) -> IntegerPolynomial {
        let mut sum = self.coordinates.clone();
        sum.resize(sum.len().max(other.coordinates.len()), BigInt::zero());
        sum.iter_mut().zip(&other.coordinates).for_each(|(a, b)| *a += b);
        IntegerPolynomial::from_binomial_coefficients(sum)
    }
}

impl Neg for &IntegerPolynomial {
    type Output = IntegerPolynomial;

    fn neg(self) -> IntegerPolynomial {
        IntegerPolynomial { coordinates: self.coordinates.iter().map(Neg::neg).collect() }
    }
}

impl Sub for &IntegerPolynomial {
    type Output = IntegerPolynomial;

    fn sub(self, other: Self) -> IntegerPolynomial {
        self + &-other
    }
}

impl fmt::Display for IntegerPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (k, c) in self.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let (size, power) = (c.abs(), if k == 1 { "t".into() } else { format!("t^{k}") });
            text += &match k {
                0 => size.to_string(),
                _ if size.is_one() => power,
                _ => format!("{size}*{power}"),
            };
        }
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}

/// Reads an expression in t of degree at most 1000, such as `(t + 1)*(t + 2)/2`.
impl FromStr for IntegerPolynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // The parser is already compiled for this type of field.
        let polynomial = Ring::new(DynField::of(&Rationals), ["t"])?.parse(text)?;
        let degree = polynomial.degree().unwrap_or(0);
        if degree > MAX_PARSED_DEGREE {
            let message = format!("the polynomial has degree {degree}, and the limit is {MAX_PARSED_DEGREE}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let mut coefficients = vec![Rational::zero(); degree as usize + 1];
        for (c, monomial) in polynomial.terms() {
            coefficients[monomial.degree() as usize] = Rationals.restore(c.clone());
        }
        Self::from_coefficients(&coefficients)
    }
}
