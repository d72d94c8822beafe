//! With weights, the Hilbert function is in the end a polynomial on each residue class modulo their least common
//! multiple. Each is interpolated from values past the regularity index.

use super::{HilbertSeries, display, within_limit};
use crate::{BigInt, IntegerPolynomial, Progress, Rational, Result};
use num_integer::Integer;
use num_traits::{One, Zero};
use std::fmt;

/// A function of an integer t that is a polynomial on each residue class. It comes from
/// [`HilbertSeries::quasi_polynomial`], and prints as a line for each class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QuasiPolynomial {
    constituents: Vec<Vec<Rational>>,
}

impl QuasiPolynomial {
    pub(crate) fn with_least_period(mut constituents: Vec<Vec<Rational>>) -> Self {
        let period = constituents.len();
        let repeats = |&p: &usize| period.is_multiple_of(p) && constituents[p..] == constituents[..period - p];
        constituents.truncate((1..period).find(repeats).unwrap_or(period));
        Self { constituents }
    }

    /// The least period.
    pub fn period(&self) -> usize {
        self.constituents.len()
    }

    /// For each residue from 0 up, the coefficients of its polynomial in t, from the constant to the last nonzero one.
    pub fn constituents(&self) -> &[Vec<Rational>] {
        &self.constituents
    }

    /// The value at `t`.
    pub fn value(&self, t: &BigInt) -> BigInt {
        let residue = usize::try_from(t.mod_floor(&self.period().into())).unwrap_or_default();
        self.constituents[residue].iter().rfold(Rational::zero(), |sum, c| sum * t + c).to_integer()
    }
}

impl fmt::Display for QuasiPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (residue, coefficients) in self.constituents.iter().enumerate() {
            f.write_str(if residue == 0 { "" } else { "\n" })?;
            let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
            display::write_sum(f, terms.map(|(power, c)| (display::power_product(&[power as i64]), c)))?;
            if self.period() > 1 {
                write!(f, "  if t = {residue} mod {}", self.period())?;
            }
        }
        Ok(())
    }
}

impl HilbertSeries {
    /// The Hilbert quasi-polynomial, which has the values of the Hilbert function from the regularity index on.
    ///
    /// ```
    /// use escalier_hilbert::HilbertSeries;
    ///
    /// let quasi = HilbertSeries::new("1 2".parse()?, [([0], 1)])?.quasi_polynomial()?;
    /// assert_eq!(quasi.to_string(), "1/2*t + 1  if t = 0 mod 2\n1/2*t + 1/2  if t = 1 mod 2");
    /// # Ok::<(), escalier_hilbert::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless the grading is one row of positive weights, and
    /// [`Limit`](crate::ErrorKind::Limit) if their number times their least common multiple is above 2²¹.
    pub fn quasi_polynomial(&self) -> Result<QuasiPolynomial> {
        let (period, order) = (self.period_bound()?, self.pole_bound()?);
        let Some(first) = self.regularity_index()?.filter(|_| order > 0) else {
            return Ok(QuasiPolynomial { constituents: vec![Vec::new()] });
        };
        let count = within_limit(period * order, "the quasi-polynomial")?;
        let (values, period) = (self.values(first, count)?, count / order);
        let mut constituents = Vec::new();
        for offset in 0..period {
            self.control.report(Progress::new("quasi-polynomial", constituents.len()))?;
            let class: Vec<_> = values[offset..].iter().step_by(period).cloned().collect();
            let in_steps = IntegerPolynomial::from_values(&BigInt::zero(), &class).coefficients();
            constituents.push(substitute(&in_steps, &(BigInt::from(first) + offset), &period.into()));
        }
        constituents.rotate_right(first.rem_euclid(period as i64) as usize);
        Ok(QuasiPolynomial::with_least_period(constituents))
    }

    /// The least common multiple of the weights. The period of the quasi-polynomial divides it.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless the grading is one row of positive weights.
    pub fn period_bound(&self) -> Result<BigInt> {
        self.weights("the quasi-polynomial").map(lcm)
    }
}

pub(super) fn lcm(weights: &[i64]) -> BigInt {
    weights.iter().fold(BigInt::one(), |lcm, &weight| lcm.lcm(&weight.into()))
}

/// The coefficients of p((t − start) / step), by Horner's rule.
fn substitute(p: &[Rational], start: &BigInt, step: &BigInt) -> Vec<Rational> {
    let mut result: Vec<Rational> = Vec::new();
    for coefficient in p.iter().rev() {
        result.iter_mut().for_each(|c| *c /= step);
        result.insert(0, coefficient.clone());
        for i in 1..result.len() {
            let product = &result[i] * start;
            result[i - 1] -= product;
        }
    }
    result
}
