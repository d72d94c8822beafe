//! The Hermite normal form, and the linear algebra over Z that it decides.
//!
//! Rows join one at a time, and the form is restored after each (Kannan and Bachem 1979). So entries stay bounded by
//! minors of the input, where clearing column after column lets them grow exponentially.

use crate::matrix::{check_length, check_size, subtract_multiple};
use crate::{BigInt, Control, IntegerMatrix, Progress, Result};
use escalier_linalg::dense::IntegerKernel;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::collections::BTreeMap;

/// The Hermite basis of what `rows` generate: pivots are positive, and entries above a pivot p lie in 0..p.
pub(crate) fn hermite(
    rows: impl Into<Vec<Vec<BigInt>>>,
    columns: usize,
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    let mut pivots: BTreeMap<usize, Vec<BigInt>> = BTreeMap::new();
    for mut row in rows.into() {
        control.report(Progress::new("Hermite form", pivots.len()))?;
        let mut first_changed = None;
        for j in 0..columns {
            if row[j].is_zero() {
                continue;
            }
            let Some(pivot) = pivots.get_mut(&j) else {
                pivots.insert(j, if row[j].is_negative() { row.into_iter().map(|x| -x).collect() } else { row });
                first_changed.get_or_insert(j);
                break;
            };
            if eliminate(&mut pivot[j..], &mut row[j..]) {
                first_changed.get_or_insert(j);
                control.check()?;
            }
        }
        if let Some(first) = first_changed {
            reduce_above(&mut pivots, first, control)?;
        }
    }
    Ok(pivots.into_values().collect())
}

/// Clears the first entry of `row` by a unimodular step, and tells whether `pivot` had to change.
fn eliminate(pivot: &mut [BigInt], row: &mut [BigInt]) -> bool {
    let (quotient, remainder) = row[0].div_rem(&pivot[0]);
    if remainder.is_zero() {
        subtract_multiple(row, &quotient, pivot);
        return false;
    }
    let bezout = pivot[0].extended_gcd(&row[0]);
    let (a, b) = (&pivot[0] / &bezout.gcd, &row[0] / &bezout.gcd);
    for (p, r) in pivot.iter_mut().zip(row) {
        (*p, *r) = (&bezout.x * &*p + &bezout.y * &*r, &a * &*r - &b * &*p);
    }
    true
}

/// Reduces the entries above the pivots in column `first` and after.
fn reduce_above(pivots: &mut BTreeMap<usize, Vec<BigInt>>, first: usize, control: &Control) -> Result<()> {
    let mut below: Vec<(usize, &[BigInt])> = Vec::new();
    for (&column, row) in pivots.iter_mut().rev() {
        control.check()?;
        for &(j, pivot) in below.iter().rev() {
            if !row[j].is_zero() {
                let quotient = row[j].div_floor(&pivot[j]);
                subtract_multiple(&mut row[j..], &quotient, &pivot[j..]);
            }
        }
        if column >= first {
            below.push((column, row));
        }
    }
    Ok(())
}

/// The canonical representative of `vector` modulo a Hermite basis.
pub(super) fn remainder(mut vector: Vec<BigInt>, basis: &[Vec<BigInt>]) -> Vec<BigInt> {
    for row in basis {
        if let Some(j) = row.iter().position(|entry| !entry.is_zero()).filter(|&j| !vector[j].is_zero()) {
            let quotient = vector[j].div_floor(&row[j]);
            subtract_multiple(&mut vector[j..], &quotient, &row[j..]);
        }
    }
    vector
}

/// Whether the [`remainder`] is zero, if machine words suffice to tell.
pub(super) fn is_combination(vector: &[BigInt], basis: &[Vec<BigInt>]) -> Option<bool> {
    let mut rest = vector.iter().map(ToPrimitive::to_i64).collect::<Option<Vec<_>>>()?;
    for row in basis {
        let j = row.iter().position(|entry| !entry.is_zero())?;
        let quotient = rest[j] / row[j].to_i64()?;
        for (entry, step) in rest[j..].iter_mut().zip(&row[j..]).take_while(|_| quotient != 0) {
            *entry = entry.checked_sub(step.to_i64()?.checked_mul(quotient)?)?;
        }
    }
    Some(rest.iter().all(Zero::is_zero))
}

/// The Hermite basis of all (Ax, x).
fn graph(matrix: &IntegerMatrix, control: &Control) -> Result<Vec<Vec<BigInt>>> {
    let (m, n) = (matrix.rows().len(), matrix.column_count());
    check_size(n, m + n)?;
    let mut rows = matrix.transpose().beside(IntegerMatrix::identity(n)).into_rows();
    // In this order a new pivot comes before the old ones, which then need no reduction.
    rows.reverse();
    hermite(rows, m + n, control)
}

/// The Hermite basis of the solutions of Ax = 0.
pub(super) fn kernel(matrix: &IntegerMatrix, control: &Control) -> Result<Vec<Vec<BigInt>>> {
    let (m, n) = (matrix.rows().len(), matrix.column_count());
    check_size(n.saturating_sub(m), n)?;
    // The sparse elimination is quicker on tables and graphs, but only the dense one keeps long entries in check.
    let entries = || matrix.rows().iter().flatten();
    if entries().any(|entry| entry.bits() > 1) {
        let solutions = graph(matrix, control)?.into_iter().filter(|row| row[..m].iter().all(Zero::is_zero));
        return Ok(solutions.map(|mut row| row.split_off(m)).collect());
    }
    let mut kernel = IntegerKernel::new(n);
    for row in matrix.rows() {
        control.check()?;
        kernel.require(row.iter().enumerate().filter_map(|(j, entry)| Some((j, entry.to_i64().filter(|&c| c != 0)?))));
    }
    kernel.basis(control)
}

/// One integer solution of Ax = b, if there is any. It need not be short.
pub(crate) fn solve(matrix: &IntegerMatrix, rhs: &[BigInt], control: &Control) -> Result<Option<Vec<BigInt>>> {
    let m = matrix.rows().len();
    check_length("the right-hand side", rhs, m)?;
    let graph = graph(matrix, control)?;
    // Modulo the graph, (−b, 0) is (Ax − b, x).
    let start = rhs.iter().map(|b| -b).chain(vec![BigInt::ZERO; matrix.column_count()]).collect();
    let mut residual = remainder(start, &graph);
    let solution = residual.split_off(m);
    Ok(residual.iter().all(Zero::is_zero).then_some(solution))
}
