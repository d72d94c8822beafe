//! A pattern with its values: the remainders of its rows one at a time, and an estimate of what they cost.

use super::accumulator::{Accumulator, SAMPLE, Scalars};
use super::frontier::Frontier;
use super::{Pattern, Row, SparseRow, Task};
use crate::Result;
use escalier_control::parallel;
use std::ops::Range;

/// Rows count as dense once they fill one in this many of the free columns.
pub(super) const DENSE: usize = 6;

/// What it takes to reduce a row.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    /// The number of entries in the pivots that reduce the row.
    pub(super) work: usize,
    /// The length of the row's remainder.
    pub(super) length: usize,
}

impl Cost {
    pub(super) fn reaches(self, other: Self) -> bool {
        self.work >= other.work && self.length >= other.length
    }
}

/// A pattern with its values.
pub(crate) struct Matrix<'a, F: Scalars> {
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
        let Pattern { pivots, rows, .. } = self.pattern;
        let sample = [pivots, rows].into_iter().flat_map(|rows| rows.iter().step_by(1 + rows.len() / SAMPLE));
        self.field.threads(self.pattern.entries(), sample.map(|row| &self.values[row.source as usize]))
    }

    pub(super) fn load(&self, sums: &mut Accumulator<F>, row: &Row, factor: &F::Value) {
        let values = &self.values[row.source as usize];
        if row.lead != Row::NO_LEAD {
            sums.add(self.field, factor, &[row.lead], values);
        }
        sums.add(self.field, factor, self.pattern.tail(row), &values[1..]);
    }

    pub(super) fn remainder(&self, sums: &mut Accumulator<F>) -> Result<SparseRow<F::Value>> {
        let pivots = self.pattern.pivots.len() as u32;
        let leading = |word: usize| !u64::MAX.unbounded_shl(pivots.saturating_sub(64 * word as u32));
        let mut row = sums.drain(self.field, self.task, leading, |column| self.pivot(column))?;
        row.columns.iter_mut().for_each(|column| *column -= pivots);
        Ok(row)
    }

    /// Estimates the mean cost of a row by reducing up to six rows symbolically, without their values. It returns early
    /// once both the work and the length are seen to reach `enough`.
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

    /// A slot for the accumulator of each thread that is worth using. A thread fills its slot when it first gets work.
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
