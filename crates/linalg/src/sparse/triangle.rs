//! The echelon form of sparse rows, over any field.
//!
//! Rows are inserted in rounds. The rows of a round are first reduced in parallel by those of earlier rounds. Then one
//! thread reduces them by each other. Back substitution also goes in rounds, from the last pivot to the first.

use super::accumulator::{Accumulator, SAMPLE, Scalars};
use super::frontier::Leads;
use super::{Goal, Reduced, SparseRow, Task};
use crate::Result;
use escalier_control::parallel;
use escalier_control::{Arrange, Collect};

/// The number of rounds. More rounds leave less sequential work, but make the threads wait for each other more often.
const ROUNDS: usize = 32;

/// The reduced echelon form of rows with `width` columns.
pub(super) fn echelon<F: Scalars>(
    field: &F,
    width: usize,
    rows: Vec<SparseRow<F::Value>>,
    task: &Task,
) -> Result<Reduced<F::Value>> {
    // Short rows first: they become the pivots, and cause the least fill.
    let mut rows: Vec<_> = (0..).zip(rows).filter(|(_, row)| !row.columns.is_empty()).collect();
    rows.arrange_by_key(|(_, row)| row.columns.len());
    let entries = rows.iter().map(|(_, row)| row.columns.len()).sum();
    let threads = field.threads(entries, rows.iter().rev().take(SAMPLE).map(|(_, row)| &row.values));
    let (mut triangle, mut productive) = (Triangle::new(field, width, threads, task), Vec::new());
    let (size, mut rows) = (triangle.round(rows.len()), rows.into_iter());
    while rows.len() > 0 && productive.len() < task.max_rank {
        let (places, round): (Vec<u32>, _) = rows.by_ref().take(size).unzip();
        let grew = triangle.insert(round)?;
        productive.extend(places.into_iter().zip(grew).filter_map(|(place, grew)| grew.then_some(place)));
    }
    Ok(Reduced { rows: if task.goal == Goal::Rank { Vec::new() } else { triangle.finish()? }, productive })
}

/// Monic rows with distinct leading columns, and an accumulator for each thread that reduces further rows by them.
pub(super) struct Triangle<'a, F: Scalars> {
    pivots: Pivots<'a, F>,
    accumulators: Vec<Option<Accumulator<F>>>,
}

struct Pivots<'a, F: Scalars> {
    field: &'a F,
    task: &'a Task<'a>,
    rows: Vec<SparseRow<F::Value>>,
    /// For each column, the row that leads there, or `u32::MAX`.
    leading: Vec<u32>,
    leads: Leads,
}

impl<F: Scalars> Pivots<'_, F> {
    /// The remainder of a row's entries from `first` on, or `None` if none of their columns has a pivot.
    fn reduce(
        &self,
        sums: &mut Option<Accumulator<F>>,
        row: &SparseRow<F::Value>,
        first: usize,
    ) -> Result<Option<SparseRow<F::Value>>> {
        let pivot = |column: usize| self.rows.get(self.leading[column] as usize).map(SparseRow::tail);
        if row.columns[first..].iter().all(|&column| pivot(column as usize).is_none()) {
            return self.task.control.check().map(|()| None);
        }
        let sums = sums.get_or_insert_with(|| Accumulator::new(self.leading.len()));
        sums.add(self.field, &self.field.unit(), &row.columns[first..], &row.values[first..]);
        sums.drain(self.field, self.task, |word| self.leads.word(word), pivot).map(Some)
    }
}

impl<'a, F: Scalars> Triangle<'a, F> {
    pub(super) fn new(field: &'a F, width: usize, threads: usize, task: &'a Task<'a>) -> Self {
        let pivots = Pivots { field, task, rows: Vec::new(), leading: vec![u32::MAX; width], leads: Leads::new(width) };
        Self { pivots, accumulators: (0..threads).map(|_| None).collect() }
    }

    pub(super) fn rank(&self) -> usize {
        self.pivots.rows.len()
    }

    /// The size of a round, for so many rows in all.
    pub(super) fn round(&self, rows: usize) -> usize {
        let threads = self.accumulators.len();
        if threads > 1 { threads * (1 + rows / (ROUNDS * threads)) } else { 1 }
    }

    /// Inserts a round of rows, and returns for each whether it made the rank grow.
    pub(super) fn insert(&mut self, rows: Vec<SparseRow<F::Value>>) -> Result<Vec<bool>> {
        let Self { pivots, accumulators } = self;
        let remainders = parallel::map_with(accumulators, rows.len(), &|sums, k| pivots.reduce(sums, &rows[k], 0))?;
        let insert = |(row, remainder): (_, Option<_>)| {
            let row = remainder.unwrap_or(row);
            let mut row = pivots.reduce(&mut accumulators[0], &row, 0)?.unwrap_or(row);
            let Some(&lead) = row.columns.first() else { return Ok(false) };
            pivots.field.make_monic(&mut row.values);
            pivots.leading[lead as usize] = pivots.rows.len() as u32;
            pivots.leads.insert(lead);
            pivots.rows.push(row);
            Ok(true)
        };
        rows.into_iter().zip(remainders).map(insert).try_collect_vec()
    }

    /// The reduced rows, by increasing leading column.
    pub(super) fn finish(mut self) -> Result<Vec<SparseRow<F::Value>>> {
        let size = self.round(self.rank());
        let Self { pivots, accumulators } = &mut self;
        let places: Vec<_> =
            pivots.leading.iter().rev().filter(|&&place| place != u32::MAX).map(|&place| place as usize).collect();
        for round in places.chunks(size) {
            let tails = parallel::map_with(accumulators, round.len(), &|sums, k| {
                pivots.reduce(sums, &pivots.rows[round[k]], 1)
            })?;
            for (&place, tail) in round.iter().zip(tails) {
                let Some(tail) = tail else { continue };
                pivots.rows[place].columns.splice(1.., tail.columns);
                pivots.rows[place].values.splice(1.., tail.values);
            }
        }
        self.pivots.rows.arrange_by_key(|row| row.columns[0]);
        Ok(self.pivots.rows)
    }
}
