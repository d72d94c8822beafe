//! Reduction in which a row may use only what comes before it, as algorithms with signatures require.
//!
//! Rows are taken in rounds. The rows of a round are first reduced in parallel by the pivots and by earlier rounds.
//! Then one thread goes through the round in order, and reduces each row by the earlier rows of the same round.

use super::accumulator::{Accumulator, Scalars};
use super::matrix::Matrix;
use super::{Reduced, SparseRow};
use crate::Result;

/// The number of rounds. More rounds leave less sequential work, but make the threads wait for each other more often.
const ROUNDS: usize = 48;
const SHORTEST_ROUND: usize = 32;

/// The pivots, and the rows found so far.
struct Reducers<'a, F: Scalars> {
    matrix: &'a Matrix<'a, F>,
    /// For each column, the number of the pivot (`given`) and of the result (`found`) that lead there, or `u32::MAX`.
    given: Vec<u32>,
    found: Vec<u32>,
    reduced: Reduced<F::Value>,
}

/// Carries out [`Goal::InOrder`](super::Goal::InOrder).
pub(super) fn reduce<F: Scalars>(matrix: &Matrix<F>) -> Result<Reduced<F::Value>> {
    let Matrix { field, pattern, .. } = *matrix;
    let (mut given, found) = (vec![u32::MAX; pattern.width], vec![u32::MAX; pattern.width]);
    (0..).zip(&pattern.pivots).for_each(|(number, pivot)| given[pivot.lead as usize] = number);
    let mut reducers = Reducers { matrix, given, found, reduced: Reduced { rows: Vec::new(), productive: Vec::new() } };
    let (mut threads, count) = (matrix.accumulators(), pattern.rows.len());
    let size = (count / ROUNDS).max(SHORTEST_ROUND);
    for round in (0..count).step_by(size).map(|first| first..count.min(first + size)) {
        let remainders = matrix.each_row(&mut threads, round.clone(), &|sums, place| reducers.drain(sums, place))?;
        for (place, mut row) in round.zip(remainders) {
            if row.columns.iter().any(|&column| reducers.found[column as usize] != u32::MAX) {
                let sums = threads[0].get_or_insert_with(|| Accumulator::new(pattern.width));
                sums.add(field, &field.unit(), &row.columns, &row.values);
                row = reducers.drain(sums, place)?;
            }
            if let Some(&lead) = row.columns.first() {
                field.make_monic(&mut row.values);
                reducers.found[lead as usize] = reducers.reduced.rows.len() as u32;
                reducers.reduced.rows.push(row);
                reducers.reduced.productive.push(place as u32);
            }
        }
    }
    Ok(reducers.reduced)
}

impl<F: Scalars> Reducers<'_, F> {
    /// The remainder of the row in this place, by the rows found and by the pivots that are allowed to reduce it.
    fn drain(&self, sums: &mut Accumulator<F>, place: usize) -> Result<SparseRow<F::Value>> {
        let Matrix { field, pattern, values, task } = *self.matrix;
        sums.drain(field, task, |column| {
            self.reduced.rows.get(self.found[column] as usize).map(SparseRow::tail).or_else(|| {
                let number = self.given[column] as usize;
                let pivot = pattern.pivots.get(number).filter(|_| pattern.releases[number] as usize <= place)?;
                Some((pattern.tail(pivot), &values[pivot.source as usize][1..]))
            })
        })
    }
}
