//! Gradings by an integer matrix, in the terms of Kreuzer and Robbiano.

mod finest;
mod positive;

pub use finest::homogeneous_weights;

use crate::order::{matrix_text, numbers};
use crate::{Error, ErrorKind, Monomial, Result};
use escalier_control::{Collect, counted};
use std::fmt;
use std::str::FromStr;

/// A grading by Zᵐ: a matrix of m rows whose columns are the degrees of the variables. Entries may be negative.
///
/// ```
/// use escalier_monomial::{Grading, Monomial};
///
/// let grading: Grading = "1 0 -1; 0 1 2".parse()?;
/// assert_eq!(grading.degree(&Monomial::new([1, 1, 3])?)?, [-2, 7]);
/// assert!(!grading.is_positive() && grading.is_positive_type());
/// # Ok::<(), escalier_monomial::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grading {
    /// At least one.
    rows: Vec<Vec<i64>>,
}

impl Grading {
    /// The grading with these rows, which need not be independent.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if there are no rows, or their lengths differ.
    pub fn new(rows: impl IntoIterator<Item = impl Into<Vec<i64>>>) -> Result<Self> {
        let rows: Vec<Vec<i64>> = rows.into_iter().map(Into::into).collect();
        let n = rows.first().ok_or_else(|| Error::new(ErrorKind::Invalid, "a grading needs at least one row"))?.len();
        if let Some(i) = rows.iter().position(|row| row.len() != n) {
            let message = format!(
                "row {} of the grading has {}, but row 1 has {n}",
                i + 1,
                counted(rows[i].len(), "entry", "entries")
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Self { rows })
    }

    /// The grading by Z in which each of `n` variables has degree 1.
    pub fn standard(n: usize) -> Self {
        Self { rows: vec![vec![1; n]] }
    }

    /// The rank m of the group of degrees: the number of rows.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.rows[0].len()
    }

    /// The rows of the matrix.
    pub fn rows(&self) -> &[Vec<i64>] {
        &self.rows
    }

    /// Whether this is one row of ones.
    pub fn is_standard(&self) -> bool {
        self.rank() == 1 && self.rows[0].iter().all(|&entry| entry == 1)
    }

    /// The degree of a monomial. Its position does not count.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if it has a variable that the grading lacks, and [`ErrorKind::Overflow`] if the degree
    /// needs more than 64 bits.
    pub fn degree(&self, monomial: &Monomial) -> Result<Vec<i64>> {
        check_variables(monomial, self.variable_count())?;
        self.rows.iter().map(|row| narrow(weight(row, monomial), "a degree")).try_collect_vec()
    }
}

/// Fewer than 2³² products below 2⁹⁵ cannot overflow.
pub(crate) fn weight(row: &[i64], monomial: &Monomial) -> i128 {
    monomial.powers().map(|(i, exponent)| i128::from(row[i]) * i128::from(exponent)).sum()
}

fn check_variables(monomial: &Monomial, n: usize) -> Result<()> {
    match monomial.powers().next_back() {
        Some((last, _)) if last >= n => {
            Err(Error::new(ErrorKind::Invalid, format!("a monomial has variable {} of only {n}", last + 1)))
        }
        _ => Ok(()),
    }
}

fn narrow(n: impl TryInto<i64>, what: &str) -> Result<i64> {
    n.try_into().map_err(|_| Error::new(ErrorKind::Overflow, format!("{what} does not fit in 64 bits")))
}

impl fmt::Display for Grading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Reading drops a final semicolon, so a last row without entries needs one of its own.
        let end = if self.variable_count() == 0 && self.rank() > 1 { ";" } else { "" };
        write!(f, "{}{end}", matrix_text(&self.rows, "; "))
    }
}

impl FromStr for Grading {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let rows = text.strip_suffix(';').unwrap_or(text).split(';');
        Self::new(rows.map(|row| numbers::<i64>(row, "grading", "a 64-bit integer")).try_collect_vec()?)
    }
}
