//! Veronese and Segre series. A denominator and a bound on the numerator's degree are known for each, so finitely
//! many values determine it.

use super::{HilbertSeries, narrow, within_limit};
use crate::numerator::Terms;
use crate::{BigInt, Error, ErrorKind, Result};
use num_integer::Integer;
use num_traits::Zero;

impl HilbertSeries {
    /// The series Σ H(d·i)·zⁱ of the d-th Veronese module, where H is the Hilbert function.
    ///
    /// ```
    /// use escalier_hilbert::{Grading, HilbertSeries};
    ///
    /// let line = HilbertSeries::new(Grading::standard(2), [([0], 1)])?;
    /// assert_eq!(line.veronese(3)?.to_string(), "(1 + 2*t) / (1 - t)^2");
    /// assert_eq!(line.segre(&line)?.to_string(), "(1 + t) / (1 - t)^3");
    /// # Ok::<(), escalier_hilbert::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `d` is positive and the grading is one row of positive weights,
    /// [`ErrorKind::Limit`] if the numerator may span more than 2²¹ degrees, and [`ErrorKind::Overflow`].
    pub fn veronese(&self, d: i64) -> Result<Self> {
        let weights = self.weights("a Veronese series")?;
        if d <= 0 {
            return Err(Error::new(ErrorKind::Invalid, format!("a Veronese series needs a positive step, not {d}")));
        }
        let weights: Vec<_> = weights.iter().map(|weight| weight / weight.gcd(&d)).collect();
        let Some(((low, _), index)) = self.extent().zip(self.regularity_index()?) else {
            return self.with_values(&weights, 0, Vec::new());
        };
        let first = Integer::div_ceil(&low, &d);
        let count = span(first, Integer::div_ceil(&index, &d), &weights)?;
        let start = narrow(i128::from(first) * i128::from(d))?;
        self.with_values(&weights, first, self.sample(start, d, count)?)
    }

    /// The series of the Segre product. It is the Hadamard product: its values are the products of the two's values.
    ///
    /// # Errors
    /// As [`veronese`](Self::veronese).
    #[doc(alias = "hadamard")]
    pub fn segre(&self, other: &Self) -> Result<Self> {
        let weights = [self.weights("a Segre series")?, other.weights("a Segre series")?].concat();
        let (Some((a, _)), Some((b, _))) = (self.extent(), other.extent()) else {
            return self.over(&[], Terms::new());
        };
        let order = match (self.pole_bound()?, other.pole_bound()?) {
            (0, _) | (_, 0) => 0,
            (m, n) => m + n - 1,
        };
        let (weights, first) = (vec![narrow(super::quasi::lcm(&weights))?; order], a.max(b));
        let index = self.regularity_index()?.max(other.regularity_index()?).unwrap_or(first);
        let count = span(first, index, &weights)?;
        let products = self.values(first, count)?.into_iter().zip(other.values(first, count)?).map(|(a, b)| a * b);
        self.with_values(&weights, first, products.collect())
    }

    /// No pole has a greater order, so the quasi-polynomial has a smaller degree.
    pub(super) fn pole_bound(&self) -> Result<usize> {
        Ok(if self.grading.is_standard() { self.dimension()?.unwrap_or(0) } else { self.grading.variable_count() })
    }

    /// The series over ∏(1 − z^weight) that begins with these values, and whose numerator ends with them.
    fn with_values(&self, weights: &[i64], first: i64, mut values: Vec<BigInt>) -> Result<Self> {
        for &weight in weights {
            self.control.check()?;
            let weight = weight.try_into().unwrap_or(usize::MAX);
            for i in (weight..values.len()).rev() {
                let (before, after) = values.split_at_mut(i);
                after[0] -= &before[i - weight];
            }
        }
        let terms = values.into_iter().zip(i128::from(first)..).filter(|(value, _)| !value.is_zero());
        let terms = terms.map(|(value, degree)| Ok((vec![narrow(degree)?], value))).collect::<Result<_>>()?;
        self.over(&weights.iter().map(|&weight| vec![weight]).collect::<Vec<_>>(), terms)
    }
}

/// How many degrees from `first` on a numerator over these weights can reach, if the regularity index is at most `index`.
fn span(first: i64, index: i64, weights: &[i64]) -> Result<usize> {
    let end: i128 = weights.iter().chain([&index]).map(|&entry| i128::from(entry)).sum();
    within_limit((end - i128::from(first)).max(0), "the numerator")
}
