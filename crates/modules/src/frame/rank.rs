//! The rank of a sparse matrix that may fill in (Faugère and Lachartre 2010).
//!
//! Elimination row by row would stay with sparse arithmetic to the end. So a shortest row for each leading column
//! becomes a pivot, and the others are reduced, until what is left is dense enough for the vector kernels.

use crate::{Field, Result};
use escalier_arith::parallel;
use escalier_arith::sparse::{Goal, Pattern, Row, SparseRow, Task};

/// A matrix with fewer entries is eliminated as it is.
const SMALL: usize = 2048;

/// So is one that has an entry in one of this many places.
const DENSE: usize = 4;

/// The rank of rows with nonzero values in columns below `width`. It must not exceed the task's `max_rank`.
pub(super) fn rank<F: Field>(
    field: &F,
    mut rows: Vec<SparseRow<F::Element>>,
    mut width: usize,
    task: &Task,
) -> Result<usize> {
    let (mut rank, mut stalled) = (0, false);
    loop {
        rows.retain(|row| !row.columns.is_empty());
        if rows.is_empty() || rank >= task.max_rank {
            return Ok(rank);
        }
        let occurs = parallel::occurring(width, rows.len(), |row| &rows[row].columns);
        let entries: usize = rows.iter().map(|row| row.columns.len()).sum();
        let places = rows.len() * occurs.iter().filter(|&&occurs| occurs).count();
        let last = stalled || entries < SMALL || entries * DENSE >= places;
        let (pattern, values) = split(field, rows, &occurs, !last);
        (rank, width) = (rank + pattern.pivots.len(), pattern.width - pattern.pivots.len());
        let goal = if last { Goal::Echelon } else { Goal::Remainders };
        let max_rank = task.max_rank.saturating_sub(rank);
        rows = field.reduce_rows(&pattern, &values, &Task { goal, max_rank, ..*task })?.rows;
        if last {
            return Ok(rank + rows.len());
        }
        stalled = pattern.pivots.len() * 256 < pattern.rows.len();
    }
}

/// The matrix of these rows in the columns that occur, with or without pivots chosen among them.
fn split<F: Field>(
    field: &F,
    mut rows: Vec<SparseRow<F::Element>>,
    occurs: &[bool],
    with_pivots: bool,
) -> (Pattern, Vec<Vec<F::Element>>) {
    let mut leads = vec![false; occurs.len()];
    if with_pivots {
        rows.sort_by_key(|row| (row.columns[0], row.columns.len()));
        rows.iter().for_each(|row| leads[row.columns[0] as usize] = true);
    }
    let (mut pattern, mut numbers) = (Pattern::default(), vec![0; occurs.len()]);
    for leading in [true, false] {
        for column in (0..occurs.len()).filter(|&column| occurs[column] && leads[column] == leading) {
            numbers[column] = pattern.width as u32;
            pattern.width += 1;
        }
    }
    let (mut end, mut is_pivot) = (0, Vec::with_capacity(rows.len()));
    for (SparseRow { columns, .. }, source) in rows.iter().zip(0..) {
        end += columns.len() - 1;
        let row = Row { lead: numbers[columns[0] as usize], source, end, len: columns.len() as u32 - 1 };
        is_pivot.push(std::mem::take(&mut leads[columns[0] as usize]));
        if is_pivot[source as usize] { &mut pattern.pivots } else { &mut pattern.rows }.push(row);
    }
    pattern.indices = vec![0; end];
    let places = parallel::cut(&mut pattern.indices, rows.iter().map(|row| row.columns.len() - 1));
    let fill =
        |((SparseRow { columns, mut values }, places), is_pivot): ((SparseRow<F::Element>, &mut [u32]), bool)| {
            places.iter_mut().zip(&columns[1..]).for_each(|(place, &column)| *place = numbers[column as usize]);
            if let Some(inverse) = is_pivot.then(|| field.inv(&values[0])).flatten() {
                values.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
            }
            values
        };
    let rows = rows.into_iter().zip(places).zip(is_pivot).collect();
    let values = parallel::map_into(rows, parallel::pays(end, 1 << 13), fill);
    (pattern, values)
}
