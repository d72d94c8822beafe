//! The echelon form of the dense corner, on the same inner loop as the sparse part.
//!
//! Rows are kept in groups of eight. Each is zero in the leading columns of its own group and of earlier ones, so
//! the factors of a whole group can be read at once, and the group added as one bundle.

use super::Pattern;
use super::product::{BUNDLE, Bundle};
use super::sweep::{Cell, Entry, Sweep};

/// Dense monic rows over the free columns, in the order they were found.
pub(super) struct Dense<E> {
    /// The numbers of the free columns.
    columns: Vec<u32>,
    rows: Vec<Vec<E>>,
    pub(super) leads: Vec<usize>,
}

/// The rows taken out of a sweep, and how many rows of the echelon form they are reduced by.
pub(super) struct Batch<E> {
    pub(super) rows: Vec<Vec<E>>,
    reduced_by: usize,
}

impl<E: Entry> Dense<E> {
    pub(super) fn new(pattern: &Pattern) -> Self {
        let columns = (pattern.pivots.len() as u32..pattern.width as u32).collect();
        Self { columns, rows: Vec::new(), leads: Vec::new() }
    }

    fn free<'a>(&self, cells: &'a mut [Cell]) -> &'a mut [Cell] {
        let pivots = cells.len() - self.columns.len();
        &mut cells[pivots..]
    }

    fn complete_groups(&self) -> usize {
        self.rows.len() / BUNDLE * BUNDLE
    }

    /// Reduces the first `count` rows of a sweep by the complete groups, and takes them out.
    pub(super) fn take(&self, sweep: &mut Sweep, count: usize) -> Batch<E> {
        self.take_reduced(sweep, count, 0, self.complete_groups())
    }

    fn take_reduced(&self, sweep: &mut Sweep, count: usize, from: usize, to: usize) -> Batch<E> {
        let mut rows = vec![vec![E::default(); self.columns.len()]; count];
        sweep.kernel.vectorize(
            #[inline(always)]
            || {
                let mut bundle = Bundle::default();
                for (rows, leads) in self.rows[from..to].chunks(BUNDLE).zip(self.leads[from..to].chunks(BUNDLE)) {
                    let start = leads.iter().fold(usize::MAX, |start, &lead| start.min(lead));
                    for (row, &lead) in rows.iter().zip(leads) {
                        bundle.push(&sweep.cancel(self.columns[lead] as usize), &row[start..]);
                    }
                    sweep.add(&self.columns[start..], &mut bundle);
                    // These were cancelled beforehand, and have now had the leading ones added.
                    leads.iter().for_each(|&lead| self.free(&mut sweep.cells)[lead] = Cell::default());
                }
                let moduli = sweep.moduli;
                for (column, cell) in self.free(&mut sweep.cells).iter_mut().enumerate() {
                    let residues = moduli.take(cell);
                    rows.iter_mut().enumerate().for_each(|(slot, row)| row[column] = E::get(&residues, slot));
                }
            },
        );
        Batch { rows, reduced_by: to }
    }

    fn load(&self, sweep: &mut Sweep, rows: &[Vec<E>]) {
        for (column, cell) in self.free(&mut sweep.cells).iter_mut().enumerate() {
            rows.iter().enumerate().for_each(|(slot, row)| row[column].put(cell, slot));
        }
    }

    /// Adds the rows of a batch, and returns for each whether it made the rank grow.
    pub(super) fn absorb(&mut self, sweep: &mut Sweep, mut batch: Batch<E>) -> Vec<bool> {
        if batch.reduced_by < self.complete_groups() {
            self.load(sweep, &batch.rows);
            batch = self.take_reduced(sweep, batch.rows.len(), batch.reduced_by, self.complete_groups());
        }
        batch.rows.into_iter().map(|row| self.insert(sweep, row, batch.reduced_by)).collect()
    }

    fn insert(&mut self, sweep: &Sweep, mut row: Vec<E>, reduced_by: usize) -> bool {
        for (pivot, &lead) in self.rows.iter().zip(&self.leads).skip(reduced_by) {
            cancel(sweep, &mut row[lead..], &pivot[lead..]);
        }
        let Some(lead) = row.iter().position(|value| *value != E::default()) else { return false };
        let (moduli, factor) = (sweep.moduli, row[lead].negated_inverse(&sweep.moduli));
        sweep.kernel.vectorize(
            #[inline(always)]
            || {
                for value in &mut row[lead..] {
                    *value = E::sub_product(&moduli, E::default(), factor, *value);
                }
            },
        );
        let group = self.complete_groups();
        self.rows[group..].iter_mut().for_each(|other| cancel(sweep, &mut other[lead..], &row[lead..]));
        self.rows.push(row);
        self.leads.push(lead);
        true
    }

    /// The rows of the reduced echelon form from `first` on, as many as a sweep holds.
    pub(super) fn finish(&self, sweep: &mut Sweep, first: usize) -> Vec<Vec<E>> {
        let range = first..self.rows.len().min(first + E::ROWS);
        if first >= (self.rows.len() - 1) / BUNDLE * BUNDLE {
            return self.rows[range].to_vec();
        }
        self.load(sweep, &self.rows[range.clone()]);
        let leads = &self.leads[range.clone()];
        for (slot, &lead) in leads.iter().enumerate() {
            E::default().put(&mut self.free(&mut sweep.cells)[lead], slot);
        }
        let mut rows = self.take_reduced(sweep, leads.len(), (first / BUNDLE + 1) * BUNDLE, self.rows.len()).rows;
        rows.iter_mut().zip(range).for_each(|(row, k)| row[self.leads[k]] = self.rows[k][self.leads[k]]);
        rows
    }
}

/// Subtracts the multiple of `pivot` that makes the first entry of `row` zero.
fn cancel<E: Entry>(sweep: &Sweep, row: &mut [E], pivot: &[E]) {
    let (moduli, factor) = (sweep.moduli, row[0]);
    if factor != E::default() {
        sweep.kernel.vectorize(
            #[inline(always)]
            move || {
                for (value, other) in row.iter_mut().zip(pivot) {
                    *value = E::sub_product(&moduli, *value, factor, *other);
                }
            },
        );
    }
}
