//! The echelon form of the remainders, as dense rows in the free columns. It uses the inner loop of the sparse part.
//!
//! Rows are kept in groups of eight. A row is zero in the leading columns of the other rows of its group and of earlier
//! groups. So the factors of a whole group can be read at once, and the group added as one bundle. A full group never
//! changes, so threads reduce by full groups at any time, and take a lock only to insert their rows.

use super::Pattern;
use super::cell::{Cell, Entry, Moduli};
use super::product::{BUNDLE, Bundle};
use super::workspace::Workspace;
use crate::Kernel;
use crate::kernel::{Simd, with_simd};
use std::sync::{Mutex, OnceLock, PoisonError, TryLockError};

/// Dense monic rows over the free columns, in the order they were found.
pub(super) struct Dense<E> {
    /// The numbers of the free columns.
    columns: Vec<u32>,
    /// The full groups, and room for more.
    groups: Vec<OnceLock<Group<E>>>,
    last: Mutex<Group<E>>,
}

/// Up to eight rows, each with its leading column.
type Group<E> = Vec<(usize, Vec<E>)>;

impl<E: Entry> Dense<E> {
    pub(super) fn new(pattern: &Pattern) -> Self {
        let columns = (pattern.pivots.len() as u32..pattern.width as u32).collect();
        let groups = (0..=pattern.rows.len() / BUNDLE).map(|_| OnceLock::new()).collect();
        Self { columns, groups, last: Mutex::default() }
    }

    fn free<'a>(&self, cells: &'a mut [Cell]) -> &'a mut [Cell] {
        let pivots = cells.len() - self.columns.len();
        &mut cells[pivots..]
    }

    fn groups_from(&self, first: usize) -> impl Iterator<Item = &Group<E>> {
        self.groups[first..].iter().map_while(OnceLock::get)
    }

    fn reduce(&self, workspace: &mut Workspace, group: &Group<E>) {
        let Some(start) = group.iter().map(|row| row.0).min() else { return };
        with_simd!(workspace.kernel, |simd| {
            let mut bundle = Bundle::default();
            for (lead, row) in group {
                bundle.push(&workspace.cancel(simd, self.columns[*lead] as usize), &row[start..]);
            }
            workspace.add(simd, &self.columns[start..], &mut bundle);
        });
        // `cancel` cleared the leading columns, and adding the whole rows has written to them again.
        group.iter().for_each(|row| self.free(&mut workspace.cells)[row.0] = Cell::default());
    }

    /// Reduces by the groups from `first` on, and returns the number of the next.
    fn reduce_from(&self, workspace: &mut Workspace, first: usize) -> usize {
        first + self.groups_from(first).map(|group| self.reduce(workspace, group)).count()
    }

    /// Takes the first `count` rows out of a workspace, which is left zero.
    pub(super) fn take(&self, workspace: &mut Workspace, count: usize) -> Vec<Vec<E>> {
        let (mut rows, moduli) = (vec![vec![E::default(); self.columns.len()]; count], workspace.moduli);
        with_simd!(workspace.kernel, |simd| {
            for (column, cell) in self.free(&mut workspace.cells).iter_mut().enumerate() {
                let residues = moduli.take(simd, cell);
                rows.iter_mut().enumerate().for_each(|(slot, row)| row[column] = E::get(&residues, slot));
            }
        });
        rows
    }

    /// Inserts the first `count` rows of a workspace, and returns for each whether it made the rank grow.
    pub(super) fn absorb(&self, workspace: &mut Workspace, count: usize) -> Vec<bool> {
        let mut next = 0;
        // Instead of sleeping on the lock, a thread reduces by the groups that others complete meanwhile. Otherwise it
        // would have to do that work while holding the lock.
        let mut last = loop {
            next = self.reduce_from(workspace, next);
            match self.last.try_lock() {
                Ok(last) => break last,
                Err(TryLockError::Poisoned(last)) => break last.into_inner(),
                Err(TryLockError::WouldBlock) => std::thread::yield_now(),
            }
        };
        next = self.reduce_from(workspace, next);
        self.reduce(workspace, &last);
        let (old, rows) = (last.len(), self.take(workspace, count));
        let insert = |mut row: Vec<E>| {
            for (lead, pivot) in self.groups_from(next).flatten().chain(last.iter()).skip(old) {
                cancel(workspace, &mut row[*lead..], &pivot[*lead..]);
            }
            let Some(lead) = row.iter().position(|value| *value != E::default()) else { return false };
            make_monic(workspace.kernel, &workspace.moduli, &mut row[lead..]);
            last.iter_mut().for_each(|other| cancel(workspace, &mut other.1[lead..], &row[lead..]));
            last.push((lead, row));
            if last.len() == BUNDLE {
                self.close(next, std::mem::take(&mut last));
            }
            true
        };
        rows.into_iter().map(insert).collect()
    }

    /// Whether the first `count` rows of a workspace are in the span. The workspace is left zero.
    pub(super) fn spans(&self, workspace: &mut Workspace, count: usize) -> bool {
        self.reduce_from(workspace, 0);
        self.reduce(workspace, &self.last.lock().unwrap_or_else(PoisonError::into_inner));
        self.take(workspace, count).iter().flatten().all(|value| *value == E::default())
    }

    pub(super) fn rank(&mut self) -> usize {
        self.groups_from(0).map(Vec::len).sum::<usize>()
            + self.last.get_mut().unwrap_or_else(PoisonError::into_inner).len()
    }

    /// Puts a group after the others, of which there are at least `known`.
    fn close(&self, known: usize, group: Group<E>) {
        self.groups[known + self.groups_from(known).count()].get_or_init(|| group);
    }

    /// Closes the last group, after which no row may be inserted, and returns the rank.
    pub(super) fn seal(&mut self) -> usize {
        let last = std::mem::take(self.last.get_mut().unwrap_or_else(PoisonError::into_inner));
        self.close(0, last);
        self.rank()
    }

    /// After [`seal`](Self::seal), one batch of rows of the reduced echelon form, from the row `first` on.
    pub(super) fn finish(&self, workspace: &mut Workspace, first: usize) -> Vec<Vec<E>> {
        let own: Vec<_> = self.groups_from(first / BUNDLE).flatten().skip(first % BUNDLE).take(E::ROWS).collect();
        if self.groups_from(first / BUNDLE + 1).all(Vec::is_empty) {
            return own.into_iter().map(|row| row.1.clone()).collect();
        }
        for (column, cell) in self.free(&mut workspace.cells).iter_mut().enumerate() {
            let others = own.iter().enumerate().filter(|(_, row)| row.0 != column);
            others.for_each(|(slot, row)| row.1[column].put(cell, slot));
        }
        self.reduce_from(workspace, first / BUNDLE + 1);
        let mut rows = self.take(workspace, own.len());
        rows.iter_mut().zip(own).for_each(|(row, (lead, old))| row[*lead] = old[*lead]);
        rows
    }
}

/// Subtracts the multiple of `pivot` that makes the first entry of `row` zero.
fn cancel<E: Entry>(workspace: &Workspace, row: &mut [E], pivot: &[E]) {
    #[inline(always)]
    fn subtract<E: Entry, S: Simd>(simd: S, moduli: Moduli, row: &mut [E], factor: E, pivot: &[E]) {
        for (value, other) in row.iter_mut().zip(pivot) {
            *value = E::sub_product(simd, &moduli, *value, factor, *other);
        }
    }
    let factor = row[0];
    if factor != E::default() {
        with_simd!(workspace.kernel, |simd| subtract(simd, workspace.moduli, row, factor, pivot));
    }
}

/// Divides by the first entry.
pub(super) fn make_monic<E: Entry>(kernel: Kernel, moduli: &Moduli, row: &mut [E]) {
    #[inline(always)]
    fn scale<E: Entry, S: Simd>(simd: S, moduli: Moduli, row: &mut [E], factor: E) {
        for value in row {
            *value = E::sub_product(simd, &moduli, E::default(), factor, *value);
        }
    }
    let factor = row[0].negated_inverse(moduli);
    with_simd!(kernel, |simd| scale(simd, *moduli, row, factor));
}
