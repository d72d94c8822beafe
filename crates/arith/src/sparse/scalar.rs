//! Reduction one row at a time, over any field. The work is proportional to the entries that a row meets.

use super::{Goal, Pattern, Reduced, Row, SparseRow, Task, threads_for, zeros_to_stop};
use crate::{Field, Result};
use num_traits::Zero;
use rayon::prelude::*;

/// Carries out a task over any field.
pub(crate) fn reduce<F: Field>(
    field: &F,
    pattern: &Pattern,
    values: &[Vec<F::Element>],
    task: &Task,
) -> Result<Reduced<F::Element>> {
    let matrix = Matrix { field, pattern, values, task };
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
pub(super) struct Matrix<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) pattern: &'a Pattern,
    pub(super) values: &'a [Vec<F::Element>],
    pub(super) task: &'a Task<'a>,
}

impl<F: Field> Matrix<'_, F> {
    fn pivot(&self, column: usize) -> Option<(&[u32], &[F::Element])> {
        let row = self.pattern.pivots.get(column)?;
        Some((self.pattern.tail(row), &self.values[row.source as usize][1..]))
    }

    fn load(&self, sums: &mut Accumulator<F>, row: &Row, factor: &F::Element) {
        let values = &self.values[row.source as usize];
        if row.lead != Row::NO_LEAD {
            sums.add(self.field, factor, &[row.lead], values);
        }
        sums.add(self.field, factor, self.pattern.tail(row), &values[1..]);
    }

    fn remainder(&self, sums: &mut Accumulator<F>) -> Result<SparseRow<F::Element>> {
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
            let lead = (row.lead != Row::NO_LEAD).then_some(&row.lead);
            lead.into_iter().chain(self.pattern.tail(row)).for_each(|&column| touched.insert(column as usize));
            let mut next_look = 3 * enough.work;
            while let Some(column) = touched.pop() {
                let tail = self.pivot(column).map_or(&[][..], |pivot| pivot.0);
                tail.iter().for_each(|&column| touched.insert(column as usize));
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

    pub(super) fn remainders(&self) -> Result<Vec<SparseRow<F::Element>>> {
        let reduce_all = |rows: &[Row]| -> Result<Vec<_>> {
            let (mut sums, one) = (Accumulator::new(self.pattern.width), self.field.one());
            let reduce_one = |row| {
                self.load(&mut sums, row, &one);
                self.remainder(&mut sums)
            };
            rows.iter().map(reduce_one).collect()
        };
        let rows = &self.pattern.rows;
        let threads = threads_for(self.pattern.entries() * 32);
        if threads == 1 || rows.is_empty() {
            return reduce_all(rows);
        }
        let parts: Result<Vec<_>> = rows.par_chunks(rows.len().div_ceil(4 * threads)).map(reduce_all).collect();
        Ok(parts?.into_iter().flatten().collect())
    }

    fn echelon_of_combinations(&self, zeros: usize) -> Result<Reduced<F::Element>> {
        let mut rng = fastrand::Rng::with_seed(self.task.seed);
        let mut echelon = Echelon::new(self.field, self.pattern.free());
        let threads = threads_for(self.pattern.entries() * 32);
        let combine = |seed: u64| {
            let (mut sums, mut rng) = (Accumulator::new(self.pattern.width), fastrand::Rng::with_seed(seed));
            self.pattern.rows.iter().for_each(|row| self.load(&mut sums, row, &self.field.random(&mut rng)));
            self.remainder(&mut sums)
        };
        let mut run = 0;
        while run < zeros && echelon.rows.len() < self.task.max_rank {
            let seeds: Vec<u64> = (0..threads).map(|_| rng.u64(..)).collect();
            let rows =
                if threads == 1 { vec![combine(seeds[0])] } else { seeds.into_par_iter().map(combine).collect() };
            for row in rows {
                run = if echelon.insert(&row?, self.task)? { 0 } else { run + 1 };
            }
        }
        Ok(Reduced { rows: echelon.finish(self.task)?, productive: Vec::new() })
    }
}

/// The reduced echelon form of rows with `width` columns.
pub(super) fn echelon<F: Field>(
    field: &F,
    width: usize,
    rows: Vec<SparseRow<F::Element>>,
    task: &Task,
) -> Result<Reduced<F::Element>> {
    // Short rows first: they become the pivots, and cause the least fill.
    let mut rows: Vec<_> = (0..).zip(rows).filter(|(_, row)| !row.columns.is_empty()).collect();
    rows.sort_by_key(|(_, row)| row.columns.len());
    let (mut echelon, mut productive) = (Echelon::new(field, width), Vec::new());
    for (place, row) in rows {
        if productive.len() < task.max_rank && echelon.insert(&row, task)? {
            productive.push(place);
        }
    }
    Ok(Reduced { rows: echelon.finish(task)?, productive })
}

/// Monic rows with distinct leading columns.
struct Echelon<'a, F: Field> {
    field: &'a F,
    sums: Accumulator<F>,
    rows: Vec<SparseRow<F::Element>>,
    /// For each column, the row that leads there, or `u32::MAX`.
    leading: Vec<u32>,
}

impl<'a, F: Field> Echelon<'a, F> {
    fn new(field: &'a F, width: usize) -> Self {
        Self { field, sums: Accumulator::new(width), rows: Vec::new(), leading: vec![u32::MAX; width] }
    }

    fn drain(&mut self, task: &Task) -> Result<SparseRow<F::Element>> {
        let pivot = |column: usize| self.rows.get(self.leading[column] as usize);
        self.sums.drain(self.field, task, |column| pivot(column).map(|row| (&row.columns[1..], &row.values[1..])))
    }

    /// Returns whether the rank has grown.
    fn insert(&mut self, row: &SparseRow<F::Element>, task: &Task) -> Result<bool> {
        self.sums.add(self.field, &self.field.one(), &row.columns, &row.values);
        let mut row = self.drain(task)?;
        let Some(inverse) = row.values.first().and_then(|lead| self.field.inv(lead)) else { return Ok(false) };
        row.values.iter_mut().for_each(|value| *value = self.field.mul(value, &inverse));
        self.leading[row.columns[0] as usize] = self.rows.len() as u32;
        self.rows.push(row);
        Ok(true)
    }

    fn finish(mut self, task: &Task) -> Result<Vec<SparseRow<F::Element>>> {
        for column in (0..self.leading.len()).rev() {
            let place = self.leading[column] as usize;
            let Some(row) = self.rows.get(place) else { continue };
            if row.columns[1..].iter().any(|&column| self.leading[column as usize] != u32::MAX) {
                self.sums.add(self.field, &self.field.one(), &row.columns[1..], &row.values[1..]);
                let tail = self.drain(task)?;
                self.rows[place].columns.splice(1.., tail.columns);
                self.rows[place].values.splice(1.., tail.values);
            }
        }
        self.rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(self.rows)
    }
}

/// A dense row that knows which of its columns are in use.
struct Accumulator<F: Field> {
    sums: Vec<F::Sum>,
    touched: Frontier,
}

impl<F: Field> Accumulator<F> {
    fn new(width: usize) -> Self {
        Self { sums: vec![F::Sum::default(); width], touched: Frontier::new(width) }
    }

    #[inline]
    fn add(&mut self, field: &F, factor: &F::Element, columns: &[u32], values: &[F::Element]) {
        for (&column, value) in columns.iter().zip(values) {
            field.accumulate(&mut self.sums[column as usize], factor, value);
            self.touched.insert(column as usize);
        }
    }

    /// Eliminates each column for which `pivot` gives a tail, returns the rest, and is left zero.
    fn drain<'a>(
        &mut self,
        field: &F,
        task: &Task,
        pivot: impl Fn(usize) -> Option<(&'a [u32], &'a [F::Element])>,
    ) -> Result<SparseRow<F::Element>> {
        let mut row = SparseRow { columns: Vec::new(), values: Vec::new() };
        let mut unchecked = 0;
        task.control.check()?;
        while let Some(column) = self.touched.pop() {
            let value = field.total(std::mem::take(&mut self.sums[column]));
            if field.is_zero(&value) {
                continue;
            }
            let Some((columns, values)) = pivot(column) else {
                row.columns.push(column as u32);
                row.values.push(value);
                continue;
            };
            self.add(field, &field.neg(&value), columns, values);
            unchecked += columns.len();
            if unchecked > 4096 {
                unchecked = 0;
                task.control.check()?;
            }
        }
        Ok(row)
    }
}

/// A set of columns that is emptied in increasing order, while later columns are added.
struct Frontier {
    bits: Vec<u64>,
    /// One bit for each word of `bits` that is not zero.
    summary: Vec<u64>,
    cursor: usize,
}

impl Frontier {
    fn new(width: usize) -> Self {
        Self { bits: vec![0; width.div_ceil(64)], summary: vec![0; width.div_ceil(4096)], cursor: 0 }
    }

    #[inline]
    fn insert(&mut self, column: usize) {
        self.bits[column / 64] |= 1 << (column % 64);
        self.summary[column / 4096] |= 1 << (column / 64 % 64);
    }

    /// Roughly the number of columns from `first` on.
    fn len_from(&self, first: usize) -> usize {
        self.bits[first / 64..].iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    fn pop(&mut self) -> Option<usize> {
        while let Some(summary) = self.summary.get_mut(self.cursor) {
            if *summary != 0 {
                let word = self.cursor * 64 + summary.trailing_zeros() as usize;
                let bits = self.bits[word];
                self.bits[word] &= bits - 1;
                *summary &= *summary - u64::from(self.bits[word] == 0);
                return Some(word * 64 + bits.trailing_zeros() as usize);
            }
            self.cursor += 1;
        }
        self.cursor = 0;
        None
    }
}
