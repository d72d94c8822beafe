//! Sums, products and shifts of series, which are those of direct sums, tensor products over the field, and twists.

use super::{HilbertSeries, add_degrees, add_term, narrow, within_limit};
use crate::numerator::Terms;
use crate::{BigInt, Error, ErrorKind, Grading, Result};
use escalier_control::Collect;
use std::ops::{Add, Mul, Neg, Sub};

impl HilbertSeries {
    /// The series times z^degree, which is that of M(−degree).
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the degree has the wrong length, and [`ErrorKind::Overflow`].
    pub fn shift(&self, degree: &[i64]) -> Result<Self> {
        self.check_degree(degree)?;
        let mut shifted = self.over(&self.columns(), Terms::new())?;
        shifted.add_shifted(self.terms.clone(), degree)?;
        Ok(shifted)
    }

    /// The series of the same module in a coarser grading: what had degree d now has degree `matrix`·d.
    ///
    /// ```
    /// use escalier_hilbert::HilbertSeries;
    ///
    /// let bigraded = HilbertSeries::new("1 0; 0 1".parse()?, [([0, 0], 1), ([1, 1], -1)])?;
    /// assert_eq!(bigraded.regrade(&"1 1".parse()?)?.to_string(), "(1 + t) / (1 - t)");
    /// # Ok::<(), escalier_hilbert::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `matrix` has a column for each row of the grading, [`ErrorKind::NotPositive`]
    /// unless the new grading is of positive type, and [`ErrorKind::Overflow`].
    pub fn regrade(&self, matrix: &Grading) -> Result<Self> {
        self.check_degree(&matrix.rows()[0])?;
        let dot =
            |row: &[i64], d: &[i64]| narrow(row.iter().zip(d).map(|(&a, &b)| BigInt::from(a) * b).sum::<BigInt>());
        let columns = self.columns();
        let rows = matrix.rows().iter().map(|row| columns.iter().map(|column| dot(row, column)).try_collect_vec());
        let mut series = Self::zero(Grading::new(rows.try_collect_vec()?)?, &self.control)?;
        for (degree, coefficient) in &self.terms {
            let image = matrix.rows().iter().map(|row| dot(row, degree)).try_collect_vec()?;
            add_term(&mut series.terms, image, coefficient.clone());
        }
        Ok(series)
    }

    /// Whether the two have the same coefficients, whatever their denominators.
    ///
    /// # Errors
    /// As `-`: if the gradings differ in rank, are not of positive type together, or give too long a numerator.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok((self - other)?.is_zero())
    }

    /// The series times 1 − z^degree.
    pub(crate) fn times_binomial(mut self, degree: &[i64]) -> Result<Self> {
        self.control.check()?;
        self.add_shifted((-&self).terms, degree)?;
        within_limit(self.terms.len(), "the numerator")?;
        Ok(self)
    }

    fn check_rank(&self, other: &Self) -> Result<()> {
        let (a, b) = (self.grading.rank(), other.grading.rank());
        if a == b {
            return Ok(());
        }
        Err(Error::new(ErrorKind::MixedRings, format!("the series have gradings of ranks {a} and {b}")))
    }
}

/// The sum, over the least product of binomials that has those of both denominators.
impl Add for &HilbertSeries {
    type Output = Result<HilbertSeries>;

    fn add(self, other: Self) -> Self::Output {
        self.check_rank(other)?;
        let (mut columns, mut unmatched) = (self.columns(), self.columns());
        let (mut left, mut right) = (self.clone(), other.clone());
        for column in other.columns() {
            if let Some(i) = unmatched.iter().position(|own| *own == column) {
                unmatched.swap_remove(i);
            } else {
                left = left.times_binomial(&column)?;
                columns.push(column);
            }
        }
        right = unmatched.iter().try_fold(right, |series, column| series.times_binomial(column))?;
        right.terms.into_iter().for_each(|(degree, coefficient)| add_term(&mut left.terms, degree, coefficient));
        self.over(&columns, left.terms)
    }
}

impl Neg for &HilbertSeries {
    type Output = HilbertSeries;

    fn neg(self) -> HilbertSeries {
        let mut negative = self.clone();
        negative.terms.values_mut().for_each(|coefficient| *coefficient = -std::mem::take(coefficient));
        negative
    }
}

impl Sub for &HilbertSeries {
    type Output = Result<HilbertSeries>;

    fn sub(self, other: Self) -> Self::Output {
        self + &-other
    }
}

impl Mul for &HilbertSeries {
    type Output = Result<HilbertSeries>;

    fn mul(self, other: Self) -> Self::Output {
        self.check_rank(other)?;
        let mut terms = Terms::new();
        for (degree, coefficient) in &self.terms {
            self.control.check()?;
            for (other_degree, factor) in &other.terms {
                add_term(&mut terms, add_degrees(degree, other_degree)?, coefficient * factor);
            }
            within_limit(terms.len(), "the product")?;
        }
        self.over(&[self.columns(), other.columns()].concat(), terms)
    }
}
