//! An echelon form that grows row by row, and writes each dependent row in terms of the rows that it has kept.
//!
//! Rows come in batches. The threads reduce a few each by the old rows, and one thread then reduces them by each other.

use crate::{Control, Field, Result};
use escalier_control::parallel;

/// The rows that are added in one pass, with one reduction modulo a small prime.
pub(super) const GROUP: usize = 8;
/// The rows that one thread reduces side by side.
const SHARE: usize = 8;
/// The number of old rows that are applied together, so that they stay in the cache.
const PANEL: usize = 32;

/// Independent rows, with the multipliers that made them an echelon form, as in an LU decomposition.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field> {
    field: F,
    width: usize,
    rows: Vec<Row<F::Element>>,
    /// For each row, the inverse of its last entry. That entry is the pivot, and later rows are zero in its column.
    inverses: Vec<F::Element>,
}

#[derive(Clone, Debug)]
struct Row<E> {
    entries: Vec<E>,
    /// The multiples of the first reduced rows that have been subtracted from the original row.
    multipliers: Vec<E>,
}

impl<F: Field> Echelon<F> {
    /// No rows yet. Every row is cut, or padded with zeros, to `width` entries.
    pub fn new(field: &F, width: usize) -> Self {
        Self { field: field.clone(), width, rows: Vec::new(), inverses: Vec::new() }
    }

    /// The number of rows kept.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// How many rows keep all threads busy.
    pub fn batch(&self) -> usize {
        SHARE * parallel::threads(self.rank() * self.width, 1 << 12)
    }

    /// Keeps each row that is independent of those kept before it. For a dependent row, the result has its coefficients
    /// in terms of the kept rows.
    ///
    /// # Errors
    /// If `control` stops the work.
    #[inline(never)]
    pub fn insert(&mut self, rows: &[Vec<F::Element>], control: &Control) -> Result<Vec<Option<Vec<F::Element>>>> {
        let mut results = Vec::with_capacity(rows.len());
        while results.len() < rows.len() {
            let batch = &rows[results.len()..rows.len().min(results.len() + self.batch())];
            let threads = (self.batch() / SHARE).min(batch.len());
            let shares = batch.chunks(batch.len().div_ceil(threads)).collect();
            let mut dependent = Vec::new();
            for mut row in
                parallel::try_map_into(shares, threads > 1, |rows| self.reduced(rows, control))?.into_iter().flatten()
            {
                control.check()?;
                self.reduce(&mut row, self.rank());
                dependent.push(self.keep(row));
            }
            let threads = threads > 1 && dependent.iter().flatten().count() > 1;
            let express = |row: Option<_>| row.map(|multipliers| self.substitute(multipliers, control)).transpose();
            results.extend(parallel::try_map_into(dependent, threads, express)?);
        }
        Ok(results)
    }

    fn reduced(&self, rows: &[Vec<F::Element>], control: &Control) -> Result<Vec<Row<F::Element>>> {
        let padded = |row: &Vec<_>| {
            let entries = row.iter().cloned().chain(std::iter::repeat(self.field.zero())).take(self.width).collect();
            Row { entries, multipliers: Vec::with_capacity(self.rank() + self.batch()) }
        };
        let mut rows: Vec<_> = rows.iter().map(padded).collect();
        for first in (0..self.rank()).step_by(PANEL) {
            for row in &mut rows {
                control.check()?;
                self.reduce(row, self.rank().min(first + PANEL));
            }
        }
        Ok(rows)
    }

    /// Reduces a row further, until it is zero at the pivots of the first `end` rows.
    fn reduce(&self, row: &mut Row<F::Element>, end: usize) {
        let (field, mut delayed) = (&self.field, Delayed::new(&self.field, &mut row.entries));
        for (above, inverse) in self.rows[..end].iter().zip(&self.inverses).skip(row.multipliers.len()) {
            let multiplier = field.mul(&delayed.entry(above.entries.len() - 1), inverse);
            delayed.subtract(&multiplier, &above.entries);
            row.multipliers.push(multiplier);
        }
        delayed.settle();
    }

    /// Keeps a reduced row, or returns its multipliers if it is zero.
    fn keep(&mut self, mut row: Row<F::Element>) -> Option<Vec<F::Element>> {
        let last = row.entries.iter().enumerate().rev().find_map(|(i, a)| Some((i, self.field.inv(a)?)));
        let Some((pivot, inverse)) = last else { return Some(row.multipliers) };
        row.entries.truncate(pivot + 1);
        row.entries.shrink_to_fit();
        self.inverses.push(inverse);
        self.rows.push(row);
        None
    }

    /// Rewrites a combination of the reduced rows as a combination of the original rows.
    fn substitute(&self, mut combination: Vec<F::Element>, control: &Control) -> Result<Vec<F::Element>> {
        let (rows, mut delayed) = (&self.rows[..combination.len()], Delayed::new(&self.field, &mut combination));
        for (k, row) in rows.iter().enumerate().rev() {
            if k % PANEL == 0 {
                control.check()?;
            }
            delayed.subtract(&delayed.entry(k), &row.multipliers);
        }
        delayed.settle();
        Ok(combination)
    }
}

/// A vector from which multiples of others are subtracted. The subtractions are delayed, and done several in a pass.
struct Delayed<'a, F: Field> {
    field: &'a F,
    entries: &'a mut [F::Element],
    terms: Vec<(F::Element, &'a [F::Element])>,
}

impl<'a, F: Field> Delayed<'a, F> {
    fn new(field: &'a F, entries: &'a mut [F::Element]) -> Self {
        Self { field, entries, terms: Vec::with_capacity(GROUP) }
    }

    fn entry(&self, place: usize) -> F::Element {
        let mut sum = F::Sum::default();
        let terms = self.terms.iter().filter_map(|(factor, row)| Some((factor, row.get(place)?)));
        terms.for_each(|(factor, entry)| self.field.accumulate(&mut sum, factor, entry));
        self.field.add(&self.field.total(sum), &self.entries[place])
    }

    fn subtract(&mut self, factor: &F::Element, row: &'a [F::Element]) {
        if !self.field.is_zero(factor) {
            self.terms.push((self.field.neg(factor), row));
        }
        if self.terms.len() == GROUP {
            self.settle();
        }
    }

    fn settle(&mut self) {
        self.field.add_multiples(self.entries, &self.terms);
        self.terms.clear();
    }
}
