//! Reduction one row at a time, over any field. The work is proportional to the entries that a row meets.

use super::accumulator::{Accumulator, Frontier, Scalars};
use super::{Goal, Pattern, Reduced, Row, SparseRow, Task, zeros_to_stop};
use crate::{Field, Result, parallel};
use num_traits::Zero;
use std::ops::Range;

/// Carries out a task over any field.
pub(crate) fn reduce<F: Field>(
    field: &F,
    pattern: &Pattern,
    values: &[Vec<F::Element>],
    task: &Task,
) -> Result<Reduced<F::Element>> {
    let matrix = Matrix { field, pattern, values, task };
    if task.goal == Goal::InOrder {
        return super::ordered::reduce(&matrix);
    }
    if task.goal == Goal::LikelyEchelon && pattern.rows.len() > 8 && !field.characteristic().is_zero() {
        let zeros = zeros_to_stop(&field.characteristic());
        let enough = Cost { work: pattern.entries() / 8, length: pattern.free() / DENSE };
        if pattern.rows.len() > 2 * zeros && matrix.sample(enough)?.reaches(enough) {
            return matrix.echelon_of_combinations(zeros);
        }
    }
    let rows = matrix.remainders()?;
    match task.goal {
        Goal::Remainders => Ok(Reduced { rows, productive: Vec::new() }),
        _ => echelon(field, pattern.free(), rows, task),
    }
}

/// Rows count as dense once they fill one in this many of the free columns.
pub(super) const DENSE: usize = 6;

/// What it takes to reduce a row.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    /// The entries of pivots that it meets.
    pub(super) work: usize,
    /// The length of its remainder.
    pub(super) length: usize,
}

impl Cost {
    pub(super) fn reaches(self, other: Self) -> bool {
        self.work >= other.work && self.length >= other.length
    }
}

/// A pattern with its values.
pub(super) struct Matrix<'a, F: Scalars> {
    pub(super) field: &'a F,
    pub(super) pattern: &'a Pattern,
    pub(super) values: &'a [Vec<F::Value>],
    pub(super) task: &'a Task<'a>,
}

impl<F: Scalars> Matrix<'_, F> {
    fn pivot(&self, column: usize) -> Option<(&[u32], &[F::Value])> {
        let row = self.pattern.pivots.get(column)?;
        Some((self.pattern.tail(row), &self.values[row.source as usize][1..]))
    }

    fn threads(&self) -> usize {
        parallel::threads(self.pattern.entries(), 1 << 11)
    }

    fn load(&self, sums: &mut Accumulator<F>, row: &Row, factor: &F::Value) {
        let values = &self.values[row.source as usize];
        if row.lead != Row::NO_LEAD {
            sums.add(self.field, factor, &[row.lead], values);
        }
        sums.add(self.field, factor, self.pattern.tail(row), &values[1..]);
    }

    fn remainder(&self, sums: &mut Accumulator<F>) -> Result<SparseRow<F::Value>> {
        let mut row = sums.drain(self.field, self.task, |column| self.pivot(column))?;
        row.columns.iter_mut().for_each(|column| *column -= self.pattern.pivots.len() as u32);
        Ok(row)
    }

    /// Follows up to six rows through the pattern. It stops once they are seen to be `enough` in both respects.
    pub(super) fn sample(&self, enough: Cost) -> Result<Cost> {
        let (rows, pivots) = (&self.pattern.rows, self.pattern.pivots.len());
        let (mut total, mut count, mut touched) = (Cost { work: 0, length: 0 }, 0, Frontier::new(self.pattern.width));
        for row in rows.iter().step_by(rows.len().div_ceil(6).max(1)) {
            self.task.control.check()?;
            touched.extend((row.lead != Row::NO_LEAD).then_some(row.lead).as_slice());
            touched.extend(self.pattern.tail(row));
            let mut next_look = 3 * enough.work;
            while let Some(column) = touched.pop() {
                let tail = self.pivot(column).map_or(&[][..], |pivot| pivot.0);
                touched.extend(tail);
                total.work += tail.len() + 1;
                total.length += usize::from(column >= pivots);
                if total.work > next_look {
                    if total.length + touched.len_from(pivots) >= (count + 1) * enough.length {
                        return Ok(enough);
                    }
                    next_look = 2 * total.work;
                }
            }
            count += 1;
        }
        Ok(Cost { work: total.work / count.max(1), length: total.length / count.max(1) })
    }

    pub(super) fn remainders(&self) -> Result<Vec<SparseRow<F::Value>>> {
        self.each_row(&mut self.accumulators(), 0..self.pattern.rows.len(), &|sums, _| self.remainder(sums))
    }

    /// A place for each thread that the matrix deserves. One that is busy elsewhere never fills it.
    pub(super) fn accumulators(&self) -> Vec<Option<Accumulator<F>>> {
        (0..self.threads()).map(|_| None).collect()
    }

    /// Loads the rows in these places, and has `drain` reduce each, given its place.
    pub(super) fn each_row(
        &self,
        accumulators: &mut [Option<Accumulator<F>>],
        places: Range<usize>,
        drain: Drain<F>,
    ) -> Result<Vec<SparseRow<F::Value>>> {
        let one = self.field.unit();
        parallel::map_with(accumulators, places.len(), &|sums, k| {
            let sums = sums.get_or_insert_with(|| Accumulator::new(self.pattern.width));
            self.load(sums, &self.pattern.rows[places.start + k], &one);
            drain(sums, places.start + k)
        })
    }
}

type Drain<'a, F> = &'a (dyn Fn(&mut Accumulator<F>, usize) -> Result<SparseRow<<F as Scalars>::Value>> + Sync);

impl<F: Field> Matrix<'_, F> {
    fn echelon_of_combinations(&self, zeros: usize) -> Result<Reduced<F::Element>> {
        let mut rng = fastrand::Rng::with_seed(self.task.seed);
        let mut echelon = Echelon::new(self.field, self.pattern.free());
        let threads = self.threads();
        let combine = |seed: u64| {
            let (mut sums, mut rng) = (Accumulator::new(self.pattern.width), fastrand::Rng::with_seed(seed));
            self.pattern.rows.iter().for_each(|row| self.load(&mut sums, row, &self.field.random(&mut rng)));
            self.remainder(&mut sums)
        };
        let mut vanished = 0;
        while vanished < zeros && echelon.rows.len() < self.task.max_rank {
            let seeds: Vec<u64> = (0..threads).map(|_| rng.u64(..)).collect();
            for row in parallel::try_map(threads, threads > 1, |k| combine(seeds[k]))? {
                vanished += usize::from(!echelon.insert(&row, self.task)?);
            }
        }
        Ok(Reduced { rows: echelon.finish(self.task)?, productive: Vec::new() })
    }
}

/// The reduced echelon form of rows with `width` columns.
pub(super) fn echelon<F: Scalars>(
    field: &F,
    width: usize,
    rows: Vec<SparseRow<F::Value>>,
    task: &Task,
) -> Result<Reduced<F::Value>> {
    // Short rows first: they become the pivots, and cause the least fill.
    let mut rows: Vec<_> = (0..).zip(rows).filter(|(_, row)| !row.columns.is_empty()).collect();
    rows.sort_by_key(|(_, row)| row.columns.len());
    let (mut echelon, mut productive) = (Echelon::new(field, width), Vec::new());
    for (place, row) in rows {
        if productive.len() < task.max_rank && echelon.insert(&row, task)? {
            productive.push(place);
        }
    }
    Ok(Reduced { rows: if task.goal == Goal::Rank { Vec::new() } else { echelon.finish(task)? }, productive })
}

/// Monic rows with distinct leading columns.
struct Echelon<'a, F: Scalars> {
    field: &'a F,
    sums: Accumulator<F>,
    rows: Vec<SparseRow<F::Value>>,
    /// For each column, the row that leads there, or `u32::MAX`.
    leading: Vec<u32>,
}

impl<'a, F: Scalars> Echelon<'a, F> {
    fn new(field: &'a F, width: usize) -> Self {
        Self { field, sums: Accumulator::new(width), rows: Vec::new(), leading: vec![u32::MAX; width] }
    }

    fn drain(&mut self, task: &Task) -> Result<SparseRow<F::Value>> {
        let pivot = |column: usize| self.rows.get(self.leading[column] as usize);
        self.sums.drain(self.field, task, |column| pivot(column).map(SparseRow::tail))
    }

    /// Returns whether the rank has grown.
    fn insert(&mut self, row: &SparseRow<F::Value>, task: &Task) -> Result<bool> {
        self.sums.add(self.field, &self.field.unit(), &row.columns, &row.values);
        let mut row = self.drain(task)?;
        if row.values.is_empty() {
            return Ok(false);
        }
        self.field.make_monic(&mut row.values);
        self.leading[row.columns[0] as usize] = self.rows.len() as u32;
        self.rows.push(row);
        Ok(true)
    }

    fn finish(mut self, task: &Task) -> Result<Vec<SparseRow<F::Value>>> {
        for column in (0..self.leading.len()).rev() {
            let place = self.leading[column] as usize;
            let Some(row) = self.rows.get(place) else { continue };
            if row.columns[1..].iter().any(|&column| self.leading[column as usize] != u32::MAX) {
                self.sums.add(self.field, &self.field.unit(), &row.columns[1..], &row.values[1..]);
                let tail = self.drain(task)?;
                self.rows[place].columns.splice(1.., tail.columns);
                self.rows[place].values.splice(1.., tail.values);
            }
        }
        self.rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(self.rows)
    }
}
