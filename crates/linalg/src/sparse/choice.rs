//! Whether a matrix modulo primes is reduced row by row or in batches.

use super::batched::Batched;
use super::matrix::{Cost, DENSE, Matrix};
use super::{Goal, Pattern, Reduced, Task, triangle};
use crate::Result;
use std::sync::OnceLock;

/// The method that was chosen for a pattern and a goal. It is reused when the same pattern comes with other values.
#[derive(Debug, Default)]
pub struct Choice(OnceLock<Way>);

#[derive(Clone, Copy, Debug)]
enum Way {
    /// Everything in batches.
    Batches,
    /// The remainders in batches, and their echelon form as their density suggests.
    BatchesFirst,
    /// The remainders row by row, and their echelon form as their density suggests.
    RowsFirst,
}

/// Carries out a task modulo one prime.
pub(crate) fn reduce_residues<F: Batched>(
    field: &F,
    pattern: &Pattern,
    values: &[Vec<F::Value>],
    task: &Task,
) -> Result<Reduced<F::Value>> {
    reduce(&Matrix { field, pattern, values, task }, &Choice::default())
}

/// Estimates from a sample of the rows which method is cheapest.
#[inline(never)]
fn choose<F: Batched>(matrix: &Matrix<F>) -> Result<Way> {
    let Matrix { pattern, task, .. } = *matrix;
    let (count, entries) = (pattern.rows.len(), pattern.entries());
    if pattern.pivots.is_empty() && task.goal != Goal::Remainders && is_dense(pattern, entries, count) {
        return Ok(Way::Batches);
    }
    if entries <= 512 {
        return Ok(Way::RowsFirst);
    }
    // A batch passes over all entries and columns. Combinations typically need a quarter of the batches.
    let break_even = |rows_per_batch: usize| {
        F::COST * (count / rows_per_batch + 1) * (entries / 4 + 8 * pattern.width) / count.max(1)
    };
    // Going row by row first is also worth it where that costs little beside a dense echelon form.
    let work = match task.goal {
        goal if goal.is_likely() => break_even(4 * F::ROWS) + count.min(pattern.free()) * pattern.free() / 1024,
        _ => break_even(F::ROWS),
    };
    let enough = Cost { work, length: if task.goal == Goal::Remainders { 0 } else { pattern.free() / DENSE } };
    Ok(match matrix.sample(enough)? {
        cost if cost.reaches(enough) => Way::Batches,
        cost if cost.work > break_even(F::ROWS) => Way::BatchesFirst,
        _ => Way::RowsFirst,
    })
}

/// Whether rows with so many entries in all are dense in the free columns.
fn is_dense(pattern: &Pattern, entries: usize, rows: usize) -> bool {
    entries >= 1024 && entries * DENSE >= rows * pattern.free()
}

/// Carries out a task in batches or row by row.
pub(super) fn reduce<F: Batched>(matrix: &Matrix<F>, choice: &Choice) -> Result<Reduced<F::Value>> {
    let Matrix { field, pattern, task, .. } = *matrix;
    if task.goal == Goal::InOrder {
        return super::ordered::reduce(matrix);
    }
    let way = choice.0.get().map_or_else(|| choose(matrix), |&way| Ok(way))?;
    let rows = match choice.0.get_or_init(|| way) {
        Way::Batches => return F::in_batches(matrix),
        Way::BatchesFirst => {
            F::in_batches(&Matrix { task: &Task { goal: Goal::Remainders, ..*task }, ..*matrix })?.rows
        }
        Way::RowsFirst => matrix.remainders()?,
    };
    if task.goal == Goal::Remainders {
        return Ok(Reduced { rows, productive: Vec::new() });
    }
    let left: usize = rows.iter().map(|row| row.columns.len()).sum();
    let nonzero = rows.iter().filter(|row| !row.columns.is_empty()).count();
    if !is_dense(pattern, left, nonzero) {
        return triangle::echelon(field, pattern.free(), rows, task);
    }
    let (places, rows): (Vec<u32>, _) = (0..).zip(rows).filter(|(_, row)| !row.columns.is_empty()).unzip();
    let (corner, values) = Pattern::of_rows(rows, pattern.free(), |column| column);
    let mut reduced = F::in_batches(&Matrix { field, pattern: &corner, values: &values, task })?;
    reduced.productive.iter_mut().for_each(|place| *place = places[*place as usize]);
    Ok(reduced)
}
