//! The echelon form of the remainders, as dense rows in the free columns. It uses the inner loop of the sparse part.
//!
//! Rows are kept in groups of eight. A row is zero in the leading columns of the other rows of its group and of earlier
//! groups. So the factors of a whole group can be read at once, and the group added as one bundle. A full group never
//! changes, so threads reduce by full groups at any time, and take a lock only to insert their rows.

use super::Pattern;
use super::cell::{Cell, Entry, Factors};
use super::coding::Coding;
use super::product::{BUNDLE, Bundle};
use super::workspace::Workspace;
use crate::kernel::with_simd;
use std::borrow::Cow;
use std::sync::{Mutex, OnceLock, PoisonError, TryLockError};

/// Dense monic rows over the free columns, in the order they were found.
pub(super) struct Dense<'a, C: Coding> {
    coding: &'a C,
    /// The numbers of the free columns.
    columns: Vec<u32>,
    /// The full groups, and room for more.
    groups: Vec<OnceLock<Group<C>>>,
    last: Mutex<Group<C>>,
}

/// Up to eight rows.
type Group<C> = Vec<Monic<C>>;

struct Monic<C: Coding> {
    lead: usize,
    values: Vec<C::Value>,
    /// The planes of the values, once they have been asked for.
    entries: OnceLock<Vec<C::Entry>>,
}

impl<'a, C: Coding> Dense<'a, C> {
    pub(super) fn new(coding: &'a C, pattern: &Pattern) -> Self {
        let columns = (pattern.pivots.len() as u32..pattern.width as u32).collect();
        let groups = (0..=pattern.rows.len() / BUNDLE).map(|_| OnceLock::new()).collect();
        Self { coding, columns, groups, last: Mutex::default() }
    }

    /// The cells of the free columns in one plane.
    fn free<'b>(&self, workspace: &'b mut Workspace, plane: usize) -> &'b mut [Cell] {
        let cells = workspace.plane(plane).1;
        let pivots = cells.len() - self.columns.len();
        &mut cells[pivots..]
    }

    /// The planes of each of some rows.
    fn entries<'b>(&self, rows: impl Iterator<Item = &'b Monic<C>>) -> Vec<Cow<'b, [C::Entry]>>
    where
        C: 'b,
    {
        rows.map(|row| self.coding.entries(&row.values, &row.entries)).collect()
    }

    /// One of the planes of a row.
    fn plane<'b>(&self, entries: &'b [C::Entry], plane: usize) -> &'b [C::Entry] {
        &entries[plane * self.columns.len()..][..self.columns.len()]
    }

    fn groups_from(&self, first: usize) -> impl Iterator<Item = &Group<C>> {
        self.groups[first..].iter().map_while(OnceLock::get)
    }

    fn reduce(&self, workspace: &mut Workspace, group: &Group<C>) {
        let Some(start) = group.iter().map(|row| row.lead).min() else { return };
        let (planes, mut factors) = (workspace.planes(), workspace.lend_factors(BUNDLE));
        let entries = self.entries(group.iter());
        with_simd!(workspace.kernel, |simd| {
            for (row, factors) in group.iter().zip(factors.chunks_exact_mut(planes)) {
                workspace.cancel(simd, self.columns[row.lead] as usize, factors);
            }
            let mut bundle = Bundle::default();
            for plane in 0..planes {
                for (k, row) in entries.iter().enumerate() {
                    bundle.push(&factors[k * planes + plane], &self.plane(row, plane)[start..]);
                }
                workspace.add(simd, plane, &self.columns[start..], &mut bundle);
                // `cancel` cleared the leading columns, and adding the whole rows has written to them again.
                group.iter().for_each(|row| self.free(workspace, plane)[row.lead] = Cell::default());
            }
        });
        workspace.return_factors(factors);
    }

    /// Reduces by the groups from `first` on, and returns the number of the next.
    fn reduce_from(&self, workspace: &mut Workspace, first: usize) -> usize {
        first + self.groups_from(first).map(|group| self.reduce(workspace, group)).count()
    }

    /// Takes the first `count` rows out of a workspace, which is left zero.
    pub(super) fn take(&self, workspace: &mut Workspace, count: usize) -> Vec<Vec<C::Value>> {
        let mut rows = vec![vec![C::Value::default(); self.columns.len()]; count];
        let mut residues = vec![Factors::default(); workspace.planes()];
        with_simd!(workspace.kernel, |simd| {
            for (free, &column) in self.columns.iter().enumerate() {
                if workspace.take(simd, column as usize, &mut residues) {
                    self.coding.write(simd, &residues, &mut rows, free);
                }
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
        let insert = |mut row: Vec<C::Value>| {
            for pivot in self.groups_from(next).flatten().chain(last.iter()).skip(old) {
                self.coding.cancel(&mut row[pivot.lead..], &pivot.values[pivot.lead..]);
            }
            let Some(lead) = row.iter().position(|value| *value != C::Value::default()) else { return false };
            self.coding.make_monic(&mut row[lead..]);
            for other in last.iter_mut() {
                self.coding.cancel(&mut other.values[lead..], &row[lead..]);
                other.entries.take();
            }
            last.push(Monic { lead, values: row, entries: OnceLock::new() });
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
        self.take(workspace, count).iter().flatten().all(|value| *value == C::Value::default())
    }

    pub(super) fn rank(&mut self) -> usize {
        self.groups_from(0).map(Vec::len).sum::<usize>()
            + self.last.get_mut().unwrap_or_else(PoisonError::into_inner).len()
    }

    /// Puts a group after the others, of which there are at least `known`.
    fn close(&self, known: usize, group: Group<C>) {
        self.groups[known + self.groups_from(known).count()].get_or_init(|| group);
    }

    /// Closes the last group, after which no row may be inserted, and returns the rank.
    pub(super) fn seal(&mut self) -> usize {
        let last = std::mem::take(self.last.get_mut().unwrap_or_else(PoisonError::into_inner));
        self.close(0, last);
        self.rank()
    }

    /// After [`seal`](Self::seal), one batch of rows of the reduced echelon form, from the row `first` on.
    pub(super) fn finish(&self, workspace: &mut Workspace, first: usize) -> Vec<Vec<C::Value>> {
        let own: Vec<_> =
            self.groups_from(first / BUNDLE).flatten().skip(first % BUNDLE).take(C::Entry::ROWS).collect();
        if self.groups_from(first / BUNDLE + 1).all(Vec::is_empty) {
            return own.into_iter().map(|row| row.values.clone()).collect();
        }
        let entries = self.entries(own.iter().copied());
        for plane in 0..workspace.planes() {
            let rows: Vec<_> = own.iter().zip(&entries).map(|(row, all)| (row.lead, self.plane(all, plane))).collect();
            for (column, cell) in self.free(workspace, plane).iter_mut().enumerate() {
                let others = rows.iter().enumerate().filter(|(_, row)| row.0 != column);
                others.for_each(|(slot, row)| row.1[column].put(cell, slot));
            }
        }
        self.reduce_from(workspace, first / BUNDLE + 1);
        let mut rows = self.take(workspace, own.len());
        rows.iter_mut().zip(own).for_each(|(row, old)| row[old.lead] = old.values[old.lead]);
        rows
    }
}
