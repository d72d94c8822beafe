//! Whether a matrix modulo small primes is reduced row by row or in batches.

use super::batched::combining;
use super::scalar::{Cost, DENSE, Matrix};
use super::sweep::Entry;
use super::{Goal, Pattern, Reduced, Task, triangle};
use crate::{PrimeField, Residue, Result};

/// Carries out a task modulo one prime.
pub(crate) fn reduce_residues(
    field: &PrimeField,
    pattern: &Pattern,
    values: &[Vec<Residue>],
    task: &Task,
) -> Result<Reduced<Residue>> {
    reduce(&Matrix { field, pattern, values, task }, combining)
}

/// Carries out a task in batches or row by row, whichever a sample of the rows shows to be cheaper.
pub(super) fn reduce<E: Entry>(
    matrix: &Matrix<E::Ring>,
    in_batches: fn(&Matrix<E::Ring>) -> Result<Reduced<E>>,
) -> Result<Reduced<E>> {
    let Matrix { field, pattern, task, .. } = *matrix;
    if task.goal == Goal::InOrder {
        return super::ordered::reduce(matrix);
    }
    let (count, entries) = (pattern.rows.len(), pattern.entries());
    let is_dense = |entries: usize, rows: usize| entries >= 1024 && entries * DENSE >= rows * pattern.free();
    if pattern.pivots.is_empty() && task.goal != Goal::Remainders && is_dense(entries, count) {
        return in_batches(matrix);
    }
    // A batch passes over all entries and columns. Combinations typically need a quarter of the batches.
    let break_even =
        |rows_per_batch: usize| (count / rows_per_batch + 1) * (entries / 4 + 8 * pattern.width) / count.max(1);
    let mut in_lanes = false;
    if entries > 512 {
        // Going row by row first is also worth it where that costs little beside a dense echelon form.
        let work = match task.goal {
            goal if goal.is_likely() => break_even(4 * E::ROWS) + count.min(pattern.free()) * pattern.free() / 1024,
            _ => break_even(E::ROWS),
        };
        let enough = Cost { work, length: if task.goal == Goal::Remainders { 0 } else { pattern.free() / DENSE } };
        let cost = matrix.sample(enough)?;
        if cost.reaches(enough) {
            return in_batches(matrix);
        }
        in_lanes = cost.work > break_even(E::ROWS);
    }
    let rows = if in_lanes {
        in_batches(&Matrix { task: &Task { goal: Goal::Remainders, ..*task }, ..*matrix })?.rows
    } else {
        matrix.remainders()?
    };
    if task.goal == Goal::Remainders {
        return Ok(Reduced { rows, productive: Vec::new() });
    }
    let left: usize = rows.iter().map(|row| row.columns.len()).sum();
    let nonzero = rows.iter().filter(|row| !row.columns.is_empty()).count();
    if !is_dense(left, nonzero) {
        return triangle::echelon(field, pattern.free(), rows, task);
    }
    let (places, rows): (Vec<u32>, _) = (0..).zip(rows).filter(|(_, row)| !row.columns.is_empty()).unzip();
    let (corner, values) = Pattern::of_rows(rows, pattern.free(), |column| column);
    let mut reduced = in_batches(&Matrix { field, pattern: &corner, values: &values, task })?;
    reduced.productive.iter_mut().for_each(|place| *place = places[*place as usize]);
    Ok(reduced)
}
