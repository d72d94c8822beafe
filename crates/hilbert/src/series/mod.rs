//! Hilbert series, as a sparse numerator over ∏(1 − z^deg xᵢ) (Kreuzer and Robbiano).
//!
//! A numerator may have few terms and a degree near 2³¹. So everything here works term by term, and what cannot
//! avoid being dense in the degree is refused beyond [`LIMIT`].

mod arithmetic;
mod cancel;
mod display;
mod invariants;
mod multidegree;
mod quasi;
mod sections;
#[cfg(test)]
mod tests;
mod values;

pub use quasi::QuasiPolynomial;

use crate::numerator::Terms;
use crate::{BigInt, Control, Error, ErrorKind, Grading, Result};
use escalier_control::Collect;
use num_traits::Zero;
use std::fmt;

/// The most terms or values that are written out.
const LIMIT: usize = 1 << 21;

/// The series Σ dim(M_d)·z^d of a graded module M: a Laurent polynomial over ∏(1 − z^w), where w runs through the
/// columns of a grading of positive type. It comes from [`Hilbert::hilbert_series`](crate::Hilbert::hilbert_series).
///
/// It prints in cancelled form, unless that would be very long, and with `{:#}` as it is stored. `==` compares the
/// stored forms, and [`equals`](Self::equals) the series. The operators `+`, `-` and `*` on references give a
/// [`Result`]. Any method that can fail also fails if the control stops it.
///
/// ```
/// use escalier_hilbert::{Grading, HilbertSeries};
///
/// let cubic = HilbertSeries::new(Grading::standard(4), [([0], 1), ([2], -3), ([3], 2)])?;
/// assert_eq!(cubic.to_string(), "(1 + 2*t) / (1 - t)^2");
/// assert_eq!(format!("{cubic:#}"), "(1 - 3*t^2 + 2*t^3) / (1 - t)^4");
/// assert_eq!(cubic.value(&[100])?, 301.into());
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
#[derive(Clone)]
pub struct HilbertSeries {
    grading: Grading,
    /// The combination of the grading's rows that is positive at every variable.
    witness: Vec<BigInt>,
    terms: Terms,
    pub(crate) control: Control,
}

impl HilbertSeries {
    /// The series whose numerator has these degrees and coefficients. They may come in any order, and repeats add.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the grading is of positive type, and [`ErrorKind::Invalid`] unless each degree
    /// has an entry for each of its rows.
    pub fn new(
        grading: Grading,
        terms: impl IntoIterator<Item = (impl Into<Vec<i64>>, impl Into<BigInt>)>,
    ) -> Result<Self> {
        let mut series = Self::zero(grading, &Control::new())?;
        for (degree, coefficient) in terms {
            let degree = degree.into();
            series.check_degree(&degree)?;
            add_term(&mut series.terms, degree, coefficient.into());
        }
        Ok(series)
    }

    pub(crate) fn zero(grading: Grading, control: &Control) -> Result<Self> {
        let witness = grading.required_witness(control)?;
        Ok(Self { grading, witness, terms: Terms::new(), control: control.clone() })
    }

    /// The same series, whose computations `control` stops. What is derived from it inherits this.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The denominator: it has a factor 1 − z^w for each column w.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The degrees and the nonzero coefficients of the numerator, by lexicographically increasing degree.
    pub fn numerator(&self) -> impl DoubleEndedIterator<Item = (&[i64], &BigInt)> + ExactSizeIterator + Clone {
        self.terms.iter().map(|(degree, coefficient)| (degree.as_slice(), coefficient))
    }

    /// Whether this is the series of the zero module.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Adds z^shift times `terms` to the numerator.
    pub(crate) fn add_shifted(&mut self, terms: Terms, shift: &[i64]) -> Result<()> {
        if self.is_zero() && shift.iter().all(Zero::is_zero) {
            self.terms = terms;
            return Ok(());
        }
        for (degree, coefficient) in terms {
            add_term(&mut self.terms, add_degrees(&degree, shift)?, coefficient);
        }
        Ok(())
    }

    fn columns(&self) -> Vec<Vec<i64>> {
        (0..self.grading.variable_count()).map(|j| self.grading.rows().iter().map(|row| row[j]).collect()).collect()
    }

    /// Another series with the same control and group of degrees.
    fn over(&self, columns: &[Vec<i64>], terms: Terms) -> Result<Self> {
        let rows = (0..self.grading.rank()).map(|i| columns.iter().map(|column| column[i]).collect::<Vec<_>>());
        Ok(Self { terms, ..Self::zero(Grading::new(rows)?, &self.control)? })
    }

    /// The image of a degree under the witness. It is positive for every monomial but 1.
    fn height(&self, degree: &[i64]) -> BigInt {
        self.witness.iter().zip(degree).map(|(factor, &entry)| factor * entry).sum()
    }

    /// The least and the greatest degree of the numerator of a singly graded series.
    fn extent(&self) -> Option<(i64, i64)> {
        Some((self.terms.first_key_value()?.0[0], self.terms.last_key_value()?.0[0]))
    }

    fn check_degree(&self, degree: &[i64]) -> Result<()> {
        let (length, rank) = (degree.len(), self.grading.rank());
        if length == rank {
            return Ok(());
        }
        let message = format!("a degree needs as many entries as the grading has rows, which is {rank}, not {length}");
        Err(Error::new(ErrorKind::Invalid, message))
    }

    fn weights(&self, subject: &str) -> Result<&[i64]> {
        match self.grading.rows() {
            [row] if row.iter().all(|&weight| weight > 0) => Ok(row),
            _ => {
                Err(Error::new(ErrorKind::Invalid, format!("{subject} needs a grading by one row of positive weights")))
            }
        }
    }

    fn check_standard(&self, subject: &str) -> Result<()> {
        if self.grading.is_standard() {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Invalid, format!("{subject} needs the standard grading")))
    }
}

impl PartialEq for HilbertSeries {
    fn eq(&self, other: &Self) -> bool {
        self.grading == other.grading && self.terms == other.terms
    }
}

impl Eq for HilbertSeries {}

impl fmt::Debug for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HilbertSeries({self:#})")
    }
}

fn add_term(terms: &mut Terms, degree: Vec<i64>, coefficient: BigInt) {
    let sum = terms.remove(&degree).unwrap_or_default() + coefficient;
    if !sum.is_zero() {
        terms.insert(degree, sum);
    }
}

fn add_degrees(a: &[i64], b: &[i64]) -> Result<Vec<i64>> {
    a.iter().zip(b).map(|(&a, &b)| narrow(i128::from(a) + i128::from(b))).try_collect_vec()
}

fn narrow(degree: impl TryInto<i64>) -> Result<i64> {
    degree.try_into().map_err(|_| Error::new(ErrorKind::Overflow, "a degree does not fit in 64 bits"))
}

fn within_limit(count: impl TryInto<usize>, subject: &str) -> Result<usize> {
    let refusal = || Error::new(ErrorKind::Limit, format!("{subject} needs more than {LIMIT} terms"));
    count.try_into().ok().filter(|&count| count <= LIMIT).ok_or_else(refusal)
}
