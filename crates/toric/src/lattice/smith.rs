//! The Smith normal form, by Hermite forms of the rows and of the columns in turn (Kannan and Bachem 1979).
//!
//! Each turn replaces the first unfinished pivot by a divisor, or else clears its row and column for good.

use super::hermite;
use crate::matrix::{check_size, subtract_multiple};
use crate::{BigInt, Control, IntegerMatrix, Lattice, Result};
use num_traits::{One, Zero};

/// Unimodular matrices U and V such that U·A·V is diagonal, each entry dividing the next.
///
/// ```
/// use escalier_toric::IntegerMatrix;
///
/// let smith = IntegerMatrix::new(2, [[4, 0], [0, 6]])?.smith_form()?;
/// assert_eq!(smith.invariant_factors(), [2.into(), 12.into()]);
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SmithForm {
    left: IntegerMatrix,
    factors: Vec<BigInt>,
    right: IntegerMatrix,
}

impl SmithForm {
    /// The nonzero diagonal entries, which are positive. Their number is the rank.
    pub fn invariant_factors(&self) -> &[BigInt] {
        &self.factors
    }

    /// U, which acts on the rows.
    pub fn left(&self) -> &IntegerMatrix {
        &self.left
    }

    /// V, which acts on the columns.
    pub fn right(&self) -> &IntegerMatrix {
        &self.right
    }

    fn new(matrix: &IntegerMatrix, control: &Control) -> Result<Self> {
        let (m, n) = (matrix.rows().len(), matrix.column_count());
        check_size(m.max(n), m + n)?;
        // V is kept transposed, so that one step serves both sides.
        let (mut left, mut right, mut middle) =
            (IntegerMatrix::identity(m), IntegerMatrix::identity(n), matrix.clone());
        loop {
            (middle, left) = echelon(middle, left, control)?;
            (middle, right) = echelon(middle.transpose(), right, control)?;
            middle = middle.transpose();
            let is_diagonal =
                |(i, row): (usize, &Vec<BigInt>)| row.iter().enumerate().all(|(j, x)| i == j || x.is_zero());
            if !middle.rows().iter().enumerate().all(is_diagonal) {
                continue;
            }
            let diagonal = (0..m.min(n)).map(|i| middle.rows()[i][i].clone());
            let factors: Vec<_> = diagonal.take_while(|d| !d.is_zero()).collect();
            let misfit = |i: usize| (i + 1..factors.len()).find(|&j| !(&factors[j] % &factors[i]).is_zero());
            let Some((i, j)) = (0..factors.len()).find_map(|i| Some((i, misfit(i)?))) else {
                return Ok(Self { left, factors, right: right.transpose() });
            };
            // With column j added to column i, the next turn finds their gcd.
            (middle, right) = (add_row(middle.transpose(), j, i).transpose(), add_row(right, j, i));
        }
    }
}

/// The Hermite form of `matrix`, zero rows included, and the unimodular `record` after the same steps.
fn echelon(matrix: IntegerMatrix, record: IntegerMatrix, control: &Control) -> Result<(IntegerMatrix, IntegerMatrix)> {
    let (n, m) = (matrix.column_count(), record.column_count());
    let mut rows = hermite(matrix.beside(record).into_rows(), n + m, control)?;
    let record = rows.iter_mut().map(|row| row.split_off(n)).collect();
    Ok((IntegerMatrix::from_rows(n, rows), IntegerMatrix::from_rows(m, record)))
}

fn add_row(matrix: IntegerMatrix, from: usize, to: usize) -> IntegerMatrix {
    let (columns, source) = (matrix.column_count(), matrix.rows()[from].clone());
    let mut rows = matrix.into_rows();
    subtract_multiple(&mut rows[to], &-BigInt::one(), &source);
    IntegerMatrix::from_rows(columns, rows)
}

impl IntegerMatrix {
    /// The Smith normal form, with the matrices that lead to it.
    ///
    /// # Errors
    /// If those would have more than 2²⁷ entries, or the control stops the work.
    pub fn smith_form(&self) -> Result<SmithForm> {
        SmithForm::new(self, &self.control())
    }
}

impl Lattice {
    /// The orders d₁ | d₂ | … of the finite cyclic factors of Zⁿ/L. There are none exactly if L is saturated.
    ///
    /// # Errors
    /// As for [`IntegerMatrix::smith_form`].
    pub fn torsion(&self) -> Result<Vec<BigInt>> {
        let mut factors = SmithForm::new(self.hermite_basis(), self.control())?.factors;
        factors.retain(|d| !d.is_one());
        Ok(factors)
    }
}
