//! Matrices of integers of any size: what the crate takes and what it gives back.

mod labels;
mod layout;
mod sheet;
mod sized;
mod text;
mod words;

use crate::{BigInt, Control, Error, ErrorKind, Result};
use std::fmt;
use std::hash::{Hash, Hasher};

/// The most entries of a matrix whose size is not bounded by that of the input.
const MAX_ENTRIES: usize = 1 << 27;

/// A matrix of integers. It may have no rows, or no columns.
///
/// It is read and printed as 4ti2 does: the numbers of rows and of columns, then the entries. Rows as a
/// spreadsheet saves them, split by commas, semicolons or tabs, are read without those numbers, and may have a title,
/// headers and names.
///
/// ```
/// use escalier_toric::IntegerMatrix;
///
/// let matrix = IntegerMatrix::new(3, [[1, 1, 1], [0, 1, 2]])?;
/// assert_eq!(matrix, "2 3  1 1 1  0 1 2".parse()?);
/// assert_eq!(matrix.transpose().to_string(), "3 2\n1 0\n1 1\n1 2");
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone)]
pub struct IntegerMatrix {
    columns: usize,
    rows: Vec<Vec<BigInt>>,
    control: Option<Control>,
}

impl IntegerMatrix {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// If a row does not have `columns` entries.
    pub fn new(
        columns: usize,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigInt>>>,
    ) -> Result<Self> {
        let rows: Vec<Vec<BigInt>> = rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect();
        if let Some(i) = rows.iter().position(|row| row.len() != columns) {
            let message = format!("row {} has length {}, not {columns}", i + 1, rows[i].len());
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Self::from_rows(columns, rows))
    }

    /// For rows that are known to have this length.
    pub(crate) fn from_rows(columns: usize, rows: Vec<Vec<BigInt>>) -> Self {
        debug_assert!(rows.iter().all(|row| row.len() == columns));
        Self { columns, rows, control: None }
    }

    pub(crate) fn identity(n: usize) -> Self {
        Self::from_rows(n, (0..n).map(|i| (0..n).map(|j| u8::from(i == j).into()).collect()).collect())
    }

    /// These columns, and then those of a matrix with as many rows.
    pub(crate) fn beside(mut self, other: Self) -> Self {
        self.rows.iter_mut().zip(other.rows).for_each(|(row, more)| row.extend(more));
        Self { columns: self.columns + other.columns, ..self }
    }

    /// The same matrix, whose computations `control` stops and watches. The lattices, systems, programs, semigroups
    /// and polytopes that are made from it inherit this. A matrix that comes back as an answer has no control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control: Some(control), ..self }
    }

    pub(crate) fn control(&self) -> Control {
        self.control.clone().unwrap_or_default()
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<BigInt>] {
        &self.rows
    }

    /// The rows, without a copy.
    pub fn into_rows(self) -> Vec<Vec<BigInt>> {
        self.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The matrix whose rows are these columns.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let column = |j: usize| self.rows.iter().map(|row| row[j].clone()).collect();
        Self { columns: self.rows.len(), rows: (0..self.columns).map(column).collect(), control: self.control.clone() }
    }

    /// The product with a column vector.
    ///
    /// # Errors
    /// If the vector does not have an entry for each column.
    pub fn apply(&self, vector: &[BigInt]) -> Result<Vec<BigInt>> {
        check_length("the vector", vector, self.columns)?;
        Ok(self.rows.iter().map(|row| dot(row, vector)).collect())
    }
}

impl PartialEq for IntegerMatrix {
    fn eq(&self, other: &Self) -> bool {
        (self.columns, &self.rows) == (other.columns, &other.rows)
    }
}

impl Eq for IntegerMatrix {}

impl Hash for IntegerMatrix {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.columns, &self.rows).hash(state);
    }
}

impl fmt::Debug for IntegerMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntegerMatrix").field("columns", &self.columns).field("rows", &self.rows).finish()
    }
}

pub(crate) fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).filter(|(a, b)| **a != BigInt::ZERO && **b != BigInt::ZERO).map(|(a, b)| a * b).sum()
}

pub(crate) fn opposite(vector: &[BigInt]) -> Vec<BigInt> {
    vector.iter().map(|entry| -entry).collect()
}

/// Takes `factor` times `source` from `target`.
pub(crate) fn subtract_multiple(target: &mut [BigInt], factor: &BigInt, source: &[BigInt]) {
    if *factor != BigInt::ZERO {
        target.iter_mut().zip(source).filter(|(_, b)| **b != BigInt::ZERO).for_each(|(a, b)| *a -= factor * b);
    }
}

/// Refuses a vector of another length, by the name `what`.
pub(crate) fn check_length<T>(what: &str, vector: &[T], length: usize) -> Result<()> {
    if vector.len() == length {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Invalid, format!("{what} has length {}, not {length}", vector.len())))
}

/// Refuses to build a matrix that would exhaust the memory.
pub(crate) fn check_size(rows: usize, columns: usize) -> Result<()> {
    if rows.max(1).saturating_mul(columns.max(1)) <= MAX_ENTRIES {
        return Ok(());
    }
    let message = format!("a {rows} by {columns} matrix is needed, and the limit is {MAX_ENTRIES} entries");
    Err(Error::new(ErrorKind::Limit, message))
}
