//! Reduction in which a row may use only what comes before it, as algorithms with signatures require.
//!
//! Rows are taken in rounds. The rows of a round are first reduced in parallel by the pivots and by earlier rounds.
//! Then one thread goes through the round in order, and reduces each row by the earlier rows of the same round.

use super::accumulator::{Accumulator, Entries, Scalars};
use super::frontier::Leads;
use super::matrix::Matrix;
use super::{Reduced, SparseRow};
use crate::Result;

/// The number of rounds. More rounds leave less sequential work, but make the threads wait for each other more often.
const ROUNDS: usize = 48;
const SHORTEST_ROUND: usize = 32;

/// The pivots, and the rows found so far.
struct Reducers<'a, F: Scalars> {
    matrix: &'a Matrix<'a, F>,
    /// For each column, the number of the row that leads there, or `u32::MAX`. The results come after the pivots, and a
    /// result replaces a pivot.
    leading: Vec<u32>,
    /// The tail of each pivot, and the first row that it may reduce.
    pivots: Vec<(Entries<'a, F>, u32)>,
    leads: Leads,
    reduced: Reduced<F::Value>,
}

/// Carries out [`Goal::InOrder`](super::Goal::InOrder).
pub(super) fn reduce<F: Scalars>(matrix: &Matrix<F>) -> Result<Reduced<F::Value>> {
    let Matrix { field, pattern, values, .. } = *matrix;
    let (mut leading, mut leads) = (vec![u32::MAX; pattern.width], Leads::new(pattern.width));
    for (number, pivot) in (0..).zip(&pattern.pivots) {
        leading[pivot.lead as usize] = number;
        leads.insert(pivot.lead);
    }
    let tails = pattern.pivots.iter().map(|pivot| (pattern.tail(pivot), &values[pivot.source as usize][1..]));
    let pivots = tails.zip(pattern.releases.iter().copied()).collect();
    let mut reducers =
        Reducers { matrix, leading, pivots, leads, reduced: Reduced { rows: Vec::new(), productive: Vec::new() } };
    let (mut threads, count) = (matrix.accumulators(), pattern.rows.len());
    let size = if threads.len() > 1 { (count / ROUNDS).max(SHORTEST_ROUND) } else { 1 };
    for round in (0..count).step_by(size).map(|first| first..count.min(first + size)) {
        let remainders = matrix.each_row(&mut threads, round.clone(), &|sums, place| reducers.drain(sums, place))?;
        let known = reducers.reduced.rows.len();
        for (place, mut row) in round.zip(remainders) {
            if reducers.reduced.rows.len() > known
                && row.columns.iter().any(|&column| reducers.result(column as usize).is_some())
            {
                let sums = threads[0].get_or_insert_with(|| Accumulator::new(pattern.width));
                sums.add(field, &field.unit(), &row.columns, &row.values);
                row = reducers.drain(sums, place)?;
            }
            if let Some(&lead) = row.columns.first() {
                field.make_monic(&mut row.values);
                reducers.leading[lead as usize] = (pattern.pivots.len() + reducers.reduced.rows.len()) as u32;
                reducers.leads.insert(lead);
                reducers.reduced.rows.push(row);
                reducers.reduced.productive.push(place as u32);
            }
        }
    }
    Ok(reducers.reduced)
}

impl<F: Scalars> Reducers<'_, F> {
    /// The result that leads in a column.
    #[inline]
    fn result(&self, column: usize) -> Option<&SparseRow<F::Value>> {
        self.reduced.rows.get((self.leading[column] as usize).wrapping_sub(self.pivots.len()))
    }

    /// The remainder of the row in this place, by the rows found and by the pivots that are allowed to reduce it.
    fn drain(&self, sums: &mut Accumulator<F>, place: usize) -> Result<SparseRow<F::Value>> {
        let pivot = |column: usize| match self.pivots.get(self.leading[column] as usize) {
            Some(&(tail, release)) => (release as usize <= place).then_some(tail),
            None => self.result(column).map(SparseRow::tail),
        };
        sums.drain(self.matrix.field, self.matrix.task, |word| self.leads.word(word), pivot)
    }
}
