//! Positive gradings and gradings of positive type: those in which each degree has finitely many monomials.

use super::{Grading, narrow};
use crate::{Control, Error, ErrorKind, Result};
use escalier_control::{Arrange, Collect};
use escalier_linalg::simplex::{self, Domain, Program, Relation};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

impl Grading {
    /// Whether no column is zero and the first nonzero entry of each is positive. This implies positive type.
    pub fn is_positive(&self) -> bool {
        (0..self.variable_count()).all(|j| self.rows.iter().map(|row| row[j]).find(|&a| a != 0).is_some_and(|a| a > 0))
    }

    /// Whether some combination of the rows has positive entries only.
    pub fn is_positive_type(&self) -> bool {
        self.positive_witness().is_some()
    }

    /// The coefficients of such a combination, if the grading is of positive type.
    pub fn positive_witness(&self) -> Option<Vec<BigInt>> {
        // Only a control can make the search fail, and nothing stops this one.
        witness(&self.big_rows(), self.variable_count(), &Control::new()).ok().flatten()
    }

    /// That combination of the rows: a positive weight for each variable.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] if the grading is not of positive type, and [`ErrorKind::Overflow`] if a weight
    /// needs more than 64 bits.
    pub fn positive_weights(&self) -> Result<Vec<i64>> {
        let weights = combine(&self.big_rows(), &self.required_witness(&Control::new())?, self.variable_count());
        weights.into_iter().map(|weight| narrow(weight, "a positive weight for the grading")).try_collect_vec()
    }

    /// The witness, for work that cannot do without one.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] if there is none, or if `control` stops the work.
    #[doc(hidden)]
    pub fn required_witness(&self, control: &Control) -> Result<Vec<BigInt>> {
        let message = "the grading is not of positive type: no combination of its rows is positive at every variable";
        witness(&self.big_rows(), self.variable_count(), control)?
            .ok_or_else(|| Error::new(ErrorKind::NotPositive, message))
    }

    fn big_rows(&self) -> Vec<Vec<BigInt>> {
        self.rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect()
    }
}

/// The first `width` entries of a combination of rows.
pub(super) fn combine(rows: &[Vec<BigInt>], coefficients: &[BigInt], width: usize) -> Vec<BigInt> {
    (0..width).map(|j| rows.iter().zip(coefficients).map(|(row, c)| &row[j] * c).sum()).collect()
}

/// A combination of `rows` that is positive in the first `n` columns. The simplex method is the last resort.
pub(super) fn witness(rows: &[Vec<BigInt>], n: usize, control: &Control) -> Result<Option<Vec<BigInt>>> {
    for (i, row) in rows.iter().enumerate() {
        if let Some(sign) = [1, -1].into_iter().find(|&sign| row[..n].iter().all(|a| a.signum() == sign.into())) {
            return Ok(Some((0..rows.len()).map(|k| if k == i { sign } else { 0 }.into()).collect()));
        }
    }
    let leaders = (0..n).map(|j| rows.iter().position(|row| !row[j].is_zero()));
    let Some(leaders) = leaders.collect::<Option<Vec<_>>>() else { return Ok(None) };
    if leaders.iter().enumerate().all(|(j, &i)| rows[i][j].is_positive()) {
        return Ok(Some(outweigh(rows, &leaders)));
    }
    let mut program = Program::new(vec![Domain::Free; rows.len()]);
    let mut columns: Vec<Vec<&BigInt>> = (0..n).map(|j| rows.iter().map(|row| &row[j]).collect()).collect();
    columns.arrange();
    columns.dedup();
    columns.into_iter().for_each(|column| program.constrain(column.into_iter().cloned(), Relation::AtLeast, 1));
    Ok(program.feasible_point(control)?.map(|point| simplex::direction(&point)))
}

/// The witness for a positive matrix. From the last row up, each is taken just often enough to outweigh the rows
/// below it in the columns that it leads.
fn outweigh(rows: &[Vec<BigInt>], leaders: &[usize]) -> Vec<BigInt> {
    let mut sum = vec![BigInt::zero(); leaders.len()];
    let mut witness = vec![BigInt::zero(); rows.len()];
    for (i, row) in rows.iter().enumerate().rev() {
        let needed = (0..sum.len()).filter(|&j| leaders[j] == i).map(|j| (BigInt::from(1) - &sum[j]).div_ceil(&row[j]));
        witness[i] = needed.fold(BigInt::zero(), Ord::max);
        sum.iter_mut().zip(row).for_each(|(total, entry)| *total += entry * &witness[i]);
    }
    witness
}
