//! A matrix of polynomials, kept as its columns: the images of the basis under a map of free modules.

mod interpolation;
mod minors;

pub use minors::subsets;

use crate::{Element, Error, ErrorKind, Field, FreeModule, Polynomial, Result, Ring, Vector};
use escalier_control::Collect;
use std::fmt;

/// A sparse matrix of polynomials. Two are equal if they have the same ring, size and entries.
///
/// Matrices are added, subtracted and multiplied by the usual operators, and `f * a` multiplies by a polynomial.
/// The operators return a `Result`, which may be the right operand of the next one: AB − BA is `((&a * &b)? - &b * &a)?`.
///
/// ```
/// use escalier_poly::{Matrix, PrimeField, Ring};
///
/// let ring = Ring::new(PrimeField::new(7)?, ["x", "y", "z", "w"])?;
/// let hankel = Matrix::from_rows(&ring, [ring.parse_list("x, y, z")?, ring.parse_list("y, z, w")?])?;
/// assert_eq!(hankel.minors(2)?, ring.parse_list("x*z - y^2, x*w - y*z, y*w - z^2")?);
/// assert_eq!(hankel.transpose()?.to_string(), "[[x, y], [y, z], [z, w]]");
/// assert_eq!((&hankel + &hankel)?, (ring.parse("3")? * &hankel - &hankel)?);
/// assert!((&hankel + hankel.transpose()).is_err());
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone)]
pub struct Matrix<F: Field> {
    target: FreeModule<F>,
    columns: Vec<Vector<F>>,
}

impl<F: Field> Matrix<F> {
    /// The matrix with these columns.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if a column does not belong to `target`.
    pub fn from_columns(target: &FreeModule<F>, columns: impl IntoIterator<Item = Vector<F>>) -> Result<Self> {
        let columns: Vec<_> = columns.into_iter().collect();
        columns.iter().try_for_each(|column| target.flat().check_same(column.flat().ring()))?;
        Ok(Self { target: target.clone(), columns })
    }

    /// The matrix with these rows. Without rows it has no columns either.
    ///
    /// # Errors
    /// If the rows differ in length, or an entry belongs to another ring.
    pub fn from_rows(ring: &Ring<F>, rows: impl IntoIterator<Item = Vec<Polynomial<F>>>) -> Result<Self> {
        let mut rows = rows.into_iter().peekable();
        let module = FreeModule::new(ring, rows.peek().map_or(0, Vec::len))?;
        Self::from_columns(&module, rows.map(|row| module.vector(row)).try_collect_vec()?)?.transpose()
    }

    /// The partial derivatives: a row for each polynomial, and a column for each variable.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if a polynomial belongs to another ring.
    pub fn jacobian(ring: &Ring<F>, polynomials: &[Polynomial<F>]) -> Result<Self> {
        let target = FreeModule::new(ring, polynomials.len())?;
        let map = target.vector(polynomials.iter().cloned())?;
        let columns = (0..ring.variables().len()).map(|i| Ok(map.with_flat(map.flat().derivative(i)?)));
        Ok(Self { columns: columns.try_collect_vec()?, target })
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring<F> {
        self.target.ring()
    }

    /// The module of the columns.
    pub fn target(&self) -> &FreeModule<F> {
        &self.target
    }

    /// The numbers of rows and of columns.
    pub fn size(&self) -> (usize, usize) {
        (self.target.rank(), self.columns.len())
    }

    /// The entry in this row and column, both counted from 0, if there is one.
    pub fn entry(&self, row: usize, column: usize) -> Option<Polynomial<F>> {
        self.columns.get(column)?.component(row)
    }

    /// The columns.
    pub fn columns(&self) -> &[Vector<F>] {
        &self.columns
    }

    /// The entries, row by row.
    pub fn rows(&self) -> Vec<Vec<Polynomial<F>>> {
        let mut rows = vec![Vec::new(); self.target.rank()];
        for column in &self.columns {
            rows.iter_mut().zip(column.components()).for_each(|(row, entry)| row.push(entry));
        }
        rows
    }

    /// The transpose. Its target has no shifts, and is ordered term over position.
    ///
    /// # Errors
    /// As [`FreeModule::new`], for the number of columns.
    pub fn transpose(&self) -> Result<Self> {
        let target = FreeModule::new(self.ring(), self.columns.len())?;
        let mut rows = vec![Vec::new(); self.target.rank()];
        for (column, j) in self.columns.iter().zip(0..) {
            column.terms().for_each(|(c, m)| rows[m.position() as usize].push((c.clone(), m.at(j))));
        }
        let columns = rows.into_iter().map(|terms| target.gather(terms)).try_collect_vec()?;
        Ok(Self { target, columns })
    }

    /// This times a column vector. The operator `*` does the same, and multiplies matrices.
    ///
    /// # Errors
    /// As [`FreeModule::combination`] of the columns.
    pub fn apply(&self, vector: &Vector<F>) -> Result<Vector<F>> {
        self.target.combination(&vector.components(), &self.columns)
    }

    /// This plus a multiple of another matrix.
    pub(crate) fn plus_multiple(&self, factor: i64, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        let ((a, b), (c, d)) = (self.size(), other.size());
        if (a, b) != (c, d) {
            let message = format!("cannot add or subtract a {a}×{b} and a {c}×{d} matrix");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let sum = |(v, w): (&Vector<F>, &Vector<F>)| v + self.target.vector(w.components().iter().map(|f| f * factor));
        let columns = self.columns.iter().zip(&other.columns).map(sum).try_collect_vec()?;
        Ok(Self { target: self.target.clone(), columns })
    }

    pub(crate) fn times(&self, f: &Polynomial<F>) -> Result<Self> {
        self.ring().check_same(f.ring())?;
        let columns = self.columns.iter().map(|column| f * column).try_collect_vec()?;
        Ok(Self { target: self.target.clone(), columns })
    }

    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        let ((a, b), (c, d)) = (self.size(), other.size());
        if b != c {
            return Err(Error::new(ErrorKind::Invalid, format!("cannot multiply a {a}×{b} by a {c}×{d} matrix")));
        }
        let columns = other.columns.iter().map(|column| self.apply(column)).try_collect_vec()?;
        Ok(Self { target: self.target.clone(), columns })
    }
}

impl<F: Field> PartialEq for Matrix<F> {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring()
            && self.size() == other.size()
            && self.columns.iter().zip(&other.columns).all(|(v, w)| v.components() == w.components())
    }
}

impl<F: Field> Eq for Matrix<F> {}

/// The list of rows: `[[x, y], [0, 1]]`.
impl<F: Field> fmt::Display for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.rows())
    }
}

impl<F: Field> fmt::Debug for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
