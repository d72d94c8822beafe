//! Reduction of one batch of rows by a team of threads, for matrices that have fewer batches than there are threads.
//!
//! The *factors* of a pivot are the multiples of it that clear its leading column, one for each row of the batch. They
//! depend on all earlier pivots, so they must be found in order. The work is therefore split as in a blocked LU
//! decomposition with look-ahead. The pivots are cut into consecutive *panels*. The *head* of a pivot is the start of
//! its tail, up to the last entry in a leading column of its own panel or the next.
//!
//! One thread, the *leader*, finds the factors of a panel and adds only the heads, which later factors need at once.
//! Meanwhile the other threads add what follows the heads in the previous panel. Each thread adds into its own
//! workspace, so the batch is the sum of all workspaces. The columns of a panel are summed just before the leader reads
//! them.

use super::Row;
use super::bundles::{Bundles, Update};
use super::cell::{Entry, Factors};
use super::product::Bundle;
use super::workspace::Workspace;
use crate::Result;
use crate::kernel::{Simd, with_simd};
use escalier_control::parallel::{self, Shares};
use std::ops::Range;

/// The number of panels. More panels give shorter heads, but make the threads wait for each other more often.
const PANELS: usize = 64;
/// The number of rows that a thread claims at once.
const SHARE: usize = 8;

/// A check that long loops call regularly. It returns an error if the work must stop.
pub(super) type Poll<'a> = &'a (dyn Fn() -> Result<()> + Sync);

/// Pivots, cut into panels.
#[derive(Default)]
pub(super) struct Panels {
    places: Vec<Range<usize>>,
    /// For each pivot, how many columns of its [`Update`] belong to its head.
    heads: Vec<u32>,
}

impl Panels {
    /// Panels with about the same number of entries, for a sorted pattern that has `entries` in all.
    pub(super) fn new(pivots: &Bundles, entries: usize) -> Self {
        let (mut places, mut first, mut weight) = (Vec::new(), 0, 0);
        for (row, end) in pivots.rows.iter().zip(1..) {
            weight += row.len as usize + 1;
            if weight * PANELS >= entries || end == pivots.rows.len() {
                places.push(first..end);
                (first, weight) = (end, 0);
            }
        }
        let heads = parallel::map(places.len(), 1, |panel| {
            let (end, count) = (places.get(panel + 1).map_or(places[panel].end, |next| next.end), pivots.rows.len());
            let head = |place| {
                let columns = pivots.update(place).columns;
                let beyond = columns.iter().position(|&column| (end..count).contains(&(column as usize)));
                let before = &columns[..beyond.unwrap_or(columns.len())];
                before.iter().rposition(|&column| (column as usize) < end).map_or(0, |last| last as u32 + 1)
            };
            places[panel].clone().map(head).collect::<Vec<_>>()
        });
        Self { places, heads: heads.concat() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.places.is_empty()
    }
}

/// The threads that reduce one batch. The batch is the sum of their workspaces, of which the first is the leader's.
pub(super) struct Team<'a, E> {
    pub(super) workspaces: &'a mut [Workspace],
    pub(super) pivots: &'a Bundles<'a>,
    /// The panels of the pivots. They may be empty if the team has only one thread.
    pub(super) panels: &'a Panels,
    pub(super) values: &'a [Vec<E>],
}

impl<E: Entry> Team<'_, E> {
    /// Adds the tail of each row, times its factors. Those are given row after row, and for each row plane after plane.
    pub(super) fn add(&mut self, rows: &Bundles, factors: &[Factors], poll: Poll) -> Result<()> {
        let pass = Pass { rows, heads: &[], known: factors, values: self.values, poll };
        let shares = Shares::new(0..rows.rows.len(), SHARE);
        parallel::with_each(self.workspaces, &|workspace| pass.add_trailing(workspace, &shares))
    }

    /// Clears the columns of the pivots, and leaves the batch in the leader's workspace.
    pub(super) fn eliminate(&mut self, poll: Poll) -> Result<()> {
        let Self { pivots, panels, .. } = *self;
        let (count, planes) = (pivots.rows.len(), self.workspaces[0].planes());
        let mut factors = self.workspaces[0].lend_factors(count);
        let pass = Pass { rows: pivots, heads: &[], known: &[], values: self.values, poll };
        if let [workspace] = self.workspaces {
            pass.eliminate_panel(workspace, &mut factors[..count * planes])?;
        } else {
            let mut last = 0..0;
            for panel in panels.places.iter().chain([&(count..count)]) {
                gather(self.workspaces, panel);
                let (known, fresh) = factors[..panel.end * planes].split_at_mut(panel.start * planes);
                let pass = Pass { heads: &panels.heads, known, ..pass };
                let shares = Shares::new(std::mem::replace(&mut last, panel.clone()), SHARE);
                let (leader, others) = self.workspaces.split_at_mut(1);
                let (panel_done, trailing_done) = parallel::both(
                    true,
                    || {
                        pass.eliminate_panel(&mut leader[0], fresh)
                            .and_then(|()| pass.add_trailing(&mut leader[0], &shares))
                    },
                    || parallel::with_each(others, &|workspace| pass.add_trailing(workspace, &shares)),
                );
                panel_done.and(trailing_done)?;
            }
            gather(self.workspaces, &(count..pivots.pattern.width));
        }
        self.workspaces[0].return_factors(factors);
        Ok(())
    }
}

/// What the threads share while they add multiples of rows. `known` has the factors of the first rows.
struct Pass<'a, E> {
    rows: &'a Bundles<'a>,
    /// The length of the head of each row. If this list is empty, rows are not split: `eliminate_panel` and
    /// `add_trailing` both add whole updates.
    heads: &'a [u32],
    known: &'a [Factors],
    values: &'a [Vec<E>],
    poll: Poll<'a>,
}

impl<'a, E: Entry> Pass<'a, E> {
    /// Finds the factors of the pivots that follow the `known` ones, writes them to `fresh`, and adds the heads.
    fn eliminate_panel(&self, workspace: &mut Workspace, fresh: &mut [Factors]) -> Result<()> {
        let (first, planes, mut bundle) = (self.known.len(), workspace.planes(), Bundle::default());
        with_simd!(workspace.kernel, |simd| {
            for place in first / planes..(first + fresh.len()) / planes {
                if place % 256 == 0 {
                    (self.poll)()?;
                }
                workspace.cancel(simd, place, &mut fresh[place * planes - first..][..planes]);
                let head = self.heads.get(place).map_or(usize::MAX, |&head| head as usize);
                let factors = |k: usize| self.known.get(k).unwrap_or_else(|| &fresh[k - first]);
                self.add_update(simd, workspace, place, 0..head, factors, &mut bundle);
            }
            Ok(())
        })
    }

    /// Claims rows from `shares`, whose factors are known, and adds the part of each that follows its head.
    fn add_trailing(&self, workspace: &mut Workspace, shares: &Shares) -> Result<()> {
        let mut bundle = Bundle::default();
        with_simd!(workspace.kernel, |simd| {
            for place in shares.flatten() {
                if place % 256 == 0 {
                    (self.poll)()?;
                }
                let head = self.heads.get(place).map_or(0, |&head| head as usize);
                self.add_update(simd, workspace, place, head..usize::MAX, |k| &self.known[k], &mut bundle);
            }
            Ok(())
        })
    }

    /// Adds the columns `part` of the update of the row at `place`. The `factors` of all rows up to that one must be
    /// known. The `bundle` is scratch space, and is empty before and after.
    #[inline(always)]
    fn add_update<'b, S: Simd>(
        &self,
        simd: S,
        workspace: &mut Workspace,
        place: usize,
        part: Range<usize>,
        factors: impl Fn(usize) -> &'b Factors,
        bundle: &mut Bundle<'a, E>,
    ) {
        let Update { columns, own, members } = self.rows.update(place);
        let planes = workspace.planes();
        let (alone, shared) = (part.start..part.end.min(own), part.start.max(own)..part.end.min(columns.len()));
        for plane in 0..planes {
            let values = |k: usize| {
                let Row { source, len, .. } = self.rows.rows[k];
                &self.values[source as usize][plane * (len as usize + 1)..][..len as usize + 1]
            };
            if !alone.is_empty() {
                bundle.push(factors(place * planes + plane), &values(place)[1 + alone.start..]);
                workspace.add(simd, plane, &columns[alone.clone()], bundle);
            }
            if !shared.is_empty() {
                for member in members.iter().map(|&member| member as usize) {
                    let values = values(member);
                    let values = &values[values.len() - (columns.len() - shared.start)..];
                    bundle.push(factors(member * planes + plane), values);
                }
                workspace.add(simd, plane, &columns[shared.clone()], bundle);
            }
        }
    }
}

/// Sums these columns of all workspaces into the first workspace, and leaves them zero in the others.
fn gather(workspaces: &mut [Workspace], columns: &Range<usize>) {
    if workspaces.len() > 1 {
        let (low, high) = workspaces.split_at_mut(workspaces.len() / 2);
        parallel::both(low.len() > 1, || gather(low, columns), || gather(high, columns));
        low[0].collect(&mut high[0], columns.clone());
    }
}
