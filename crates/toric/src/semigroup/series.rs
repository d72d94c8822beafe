//! Generating functions: of the elements, of the gaps, and of the factorizations.

use super::AffineSemigroup;
use crate::markov::part;
use crate::matrix::check_length;
use crate::{BigInt, Error, ErrorKind, Grading, HilbertSeries, IntegerMatrix, Result};
use escalier_control::Collect;
use num_bigint::Sign;

impl AffineSemigroup {
    /// The sum of z^s over all elements s: the multigraded Hilbert series of the semigroup's ring.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] if the semigroup contains a line, [`ErrorKind::Overflow`] if a degree or an exponent
    /// is out of range, or if the control stops the run.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.series(|semigroup| Ok(semigroup.matrix.clone()))
    }

    /// The series that counts the elements by their degree in a grading of the ambient space.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading has a column for each row of the matrix, [`ErrorKind::NotPositive`]
    /// unless each degree has finitely many elements, or as [`hilbert_series`](Self::hilbert_series).
    pub fn hilbert_series_in(&self, grading: &Grading) -> Result<HilbertSeries> {
        self.series(|semigroup| semigroup.degrees(grading))
    }

    /// The sum of z^v over the gaps: the nonnegative vectors v that are not in the semigroup.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if a generator has a negative entry, [`ErrorKind::Limit`] if the numerator gets too long,
    /// or as [`hilbert_series`](Self::hilbert_series).
    pub fn gap_series(&self) -> Result<HilbertSeries> {
        self.check_nonnegative()?;
        &self.free_series(&Self::orthant(self.matrix.rows().len())?.matrix)? - &self.hilbert_series()?
    }

    /// The number of solutions of Ax = `element` in Nⁿ. They are not listed: the time grows with the digits of `element`.
    ///
    /// # Errors
    /// [`ErrorKind::Infinite`] if there is no end to them, [`ErrorKind::Invalid`] unless `element` has an entry for each
    /// row, [`ErrorKind::Overflow`] beyond 64 bits, or as [`HilbertSeries::value`].
    pub fn count_factorizations(&self, element: &[BigInt]) -> Result<BigInt> {
        check_length("the element", element, self.matrix.rows().len())?;
        match self.free_series(&self.matrix) {
            Ok(series) if element.is_empty() => series.value(&[0]),
            Ok(series) => series.value(&words(element)?),
            // Some generators sum to zero, and may be added to any solution.
            Err(error) if error.kind() == ErrorKind::NotPositive => match self.factorization(element)? {
                Some(_) => Err(Error::new(ErrorKind::Infinite, "there are infinitely many solutions")),
                None => Ok(BigInt::ZERO),
            },
            Err(error) => Err(error),
        }
    }

    fn series(&self, degrees: impl Fn(&Self) -> Result<IntegerMatrix>) -> Result<HilbertSeries> {
        let semigroup = self.with_generators(self.matrix.transpose().into_rows());
        let n = semigroup.matrix.column_count();
        // This refuses a grading that is not positive before the long work.
        let free = self.free_series(&degrees(&semigroup)?)?;
        let basis = semigroup.relations()?.groebner_basis(&IntegerMatrix::from_rows(n, Vec::new()))?;
        let leads = basis.rows().iter().map(|row| part(row, Sign::Plus)).try_collect_vec()?;
        HilbertSeries::of_monomials(&leads, free.grading(), &self.control)
    }

    /// 1 / ∏(1 − z^column). A matrix without rows counts as one row of zeros.
    fn free_series(&self, degrees: &IntegerMatrix) -> Result<HilbertSeries> {
        let mut rows = degrees.rows().iter().map(|row| words(row)).try_collect_vec()?;
        if rows.is_empty() {
            rows.push(vec![0; degrees.column_count()]);
        }
        let one = [(vec![0; rows.len()], 1)];
        Ok(HilbertSeries::new(Grading::new(rows)?, one)?.with_control(self.control.clone()))
    }
}

fn words(degree: &[BigInt]) -> Result<Vec<i64>> {
    let refusal = |_| Error::new(ErrorKind::Overflow, "a degree does not fit in 64 bits");
    degree.iter().map(|entry| entry.try_into().map_err(refusal)).try_collect_vec()
}
