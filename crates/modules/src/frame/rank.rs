//! The rank or an echelon form of a sparse matrix that may fill in (Faugère and Lachartre 2010).
//!
//! Elimination row by row would stay with sparse arithmetic to the end. So a shortest row for each leading column
//! becomes a pivot, and the others are reduced, until what is left is dense enough for the vector kernels.

use crate::Result;
use escalier_control::Arrange;
use escalier_control::parallel;
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::{Goal, Pattern, SparseRow, Task};

/// A matrix with fewer entries is eliminated as it is.
const SMALL: usize = 2048;

/// So is one that has an entry in one of this many places.
const DENSE: usize = 4;

/// The rows that are eliminated among themselves where nearly all lead in the same column.
const FEW: usize = 64;

/// The rank of rows with nonzero values in increasing columns below `width`. It must not exceed the task's `max_rank`.
pub(super) fn rank<F: LinearAlgebra>(
    field: &F,
    rows: Vec<SparseRow<F::Element>>,
    width: usize,
    task: &Task,
) -> Result<usize> {
    eliminate(field, rows, width, task, None)
}

/// Monic rows with the span of such rows, by strictly increasing leading column. They need not reduce each other.
pub(super) fn echelon<F: LinearAlgebra>(
    field: &F,
    rows: Vec<SparseRow<F::Element>>,
    width: usize,
    task: &Task,
) -> Result<Vec<SparseRow<F::Element>>> {
    let mut echelon = Vec::new();
    eliminate(field, rows, width, task, Some(&mut echelon))?;
    echelon.arrange_by_key(|row| row.columns[0]);
    Ok(echelon)
}

/// Returns the rank, and adds the pivots to `echelon` if that is given.
fn eliminate<F: LinearAlgebra>(
    field: &F,
    mut rows: Vec<SparseRow<F::Element>>,
    width: usize,
    task: &Task,
    mut echelon: Option<&mut Vec<SparseRow<F::Element>>>,
) -> Result<usize> {
    // The given column that each present one stands for.
    let (mut rank, mut stalled, mut names) = (0, false, Vec::from_iter(0..width as u32));
    loop {
        rows.retain(|row| !row.columns.is_empty());
        if rows.is_empty() || rank >= task.max_rank {
            return Ok(rank);
        }
        let occurs = parallel::occurring(names.len(), rows.len(), |row| &rows[row].columns);
        let entries: usize = rows.iter().map(|row| row.columns.len()).sum();
        let places = rows.len() * occurs.iter().filter(|&&occurs| occurs).count();
        let last = stalled || entries < SMALL || entries * DENSE >= places;
        let (pattern, values) = split(field, rows, &occurs, !last, &mut names);
        rank += pattern.pivots.len();
        let last_goal = if echelon.is_some() { Goal::Echelon } else { Goal::Rank };
        let goal = if last { last_goal } else { Goal::Remainders };
        let max_rank = task.max_rank.saturating_sub(rank);
        let reduced = field.reduce_rows(&pattern, &values, &Task { goal, max_rank, ..*task })?;
        rows = reduced.rows;
        if let Some(echelon) = &mut echelon {
            let name = |column: &u32| names[*column as usize];
            for (pivot, values) in pattern.pivots.iter().zip(values) {
                let columns = std::iter::once(&pivot.lead).chain(pattern.tail(pivot)).map(name).collect();
                echelon.push(SparseRow { columns, values });
            }
            if last {
                rows.iter_mut().flat_map(|row| &mut row.columns).for_each(|column| *column = name(column));
                echelon.append(&mut rows);
            }
        }
        if last {
            return Ok(rank + reduced.productive.len());
        }
        names.drain(..pattern.pivots.len());
        stalled = pattern.pivots.len() * 256 < pattern.rows.len();
        // An echelon form of all the rows would fill in with sparse arithmetic. That of a few gives the next pivots.
        if stalled && echelon.is_some() {
            rows.retain(|row| !row.columns.is_empty());
            let few = rows.split_off(rows.len().saturating_sub(FEW));
            let (pattern, values) = Pattern::of_rows(few, names.len(), |column| column);
            rows.extend(field.reduce_rows(&pattern, &values, &Task { goal: Goal::Echelon, ..*task })?.rows);
            stalled = false;
        }
    }
}

/// The matrix of these rows in the columns that occur, with or without pivots chosen among them. The `names` of the
/// columns are renumbered with them.
fn split<F: LinearAlgebra>(
    field: &F,
    mut rows: Vec<SparseRow<F::Element>>,
    occurs: &[bool],
    with_pivots: bool,
    names: &mut Vec<u32>,
) -> (Pattern, Vec<Vec<F::Element>>) {
    let (mut leads, mut pivots) = (vec![false; occurs.len()], Vec::new());
    if with_pivots {
        rows.arrange_by_key(|row| (row.columns[0], row.columns.len()));
        pivots.extend(rows.extract_if(.., |row| !std::mem::replace(&mut leads[row.columns[0] as usize], true)));
    }
    let (given, mut numbers) = (std::mem::take(names), vec![0; occurs.len()]);
    for leading in [true, false] {
        for column in (0..occurs.len()).filter(|&column| occurs[column] && leads[column] == leading) {
            numbers[column] = names.len() as u32;
            names.push(given[column]);
        }
    }
    let (count, entries) = (pivots.len(), pivots.iter().map(|row| row.values.len()).sum());
    parallel::map_into(
        pivots.iter_mut().collect(),
        parallel::pays(entries, 1 << 13),
        |SparseRow { values, .. }| {
            if let Some(inverse) = field.inv(&values[0]) {
                values.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
            }
        },
    );
    pivots.append(&mut rows);
    let (mut pattern, values) = Pattern::of_rows(pivots, names.len(), |column| numbers[column as usize]);
    pattern.pivots = pattern.rows.drain(..count).collect();
    (pattern, values)
}
