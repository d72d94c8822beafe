//! Distributes the batches of a matrix among threads.
//!
//! While there are at least as many batches as threads, each thread reduces whole batches alone. Otherwise the threads
//! form teams, and each [`Team`] reduces one batch together.

use super::bundles::Bundles;
use super::cell::Entry;
use super::team::{Panels, Team};
use super::workspace::{Layers, Workspace};
use super::{Pattern, Task};
use crate::{Error, ErrorKind, Result};
use escalier_control::parallel;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The most threads in a team. In a larger team, the threads would mostly wait for the sequential work of the leader.
const LARGEST_TEAM: usize = 8;

/// A matrix, with a workspace for each thread that works on it.
pub(super) struct Scheduler<'a, E: Entry> {
    pub(super) pattern: &'a Pattern,
    pub(super) task: &'a Task<'a>,
    /// The planes of each list of values.
    values: &'a [Vec<E>],
    pub(super) workspaces: Vec<Workspace>,
    entries: usize,
    pivots: Bundles<'a>,
    /// The panels of the pivots. They stay empty until a team of several threads needs them.
    panels: Panels,
    largest_team: usize,
}

/// A range of batches, by their numbers. The range shrinks when one batch shows that the later ones are not needed.
pub(super) struct Batches {
    first: usize,
    end: AtomicUsize,
    /// An estimate of how many batches will be needed.
    likely: usize,
}

impl Batches {
    pub(super) fn new(numbers: Range<usize>, likely: usize) -> Self {
        Self { first: numbers.start, end: numbers.end.into(), likely }
    }

    pub(super) fn end(&self) -> usize {
        self.end.load(Relaxed)
    }

    pub(super) fn end_at(&self, end: usize) {
        self.end.fetch_min(end, Relaxed);
    }

    /// Fails if a batch is no longer needed.
    pub(super) fn check(&self, number: usize) -> Result<()> {
        if number < self.end() { Ok(()) } else { Err(Error::new(ErrorKind::Cancelled, "the batch is not needed")) }
    }
}

impl<'a, E: Entry> Scheduler<'a, E> {
    /// Chooses the number of threads and the largest size of a team from the size of the matrix.
    pub(super) fn new(pattern: &'a Pattern, values: &'a [Vec<E>], task: &'a Task<'a>, layers: Layers) -> Self {
        let (entries, batches) = (pattern.entries(), pattern.rows.len().div_ceil(E::ROWS));
        // Each further thread of a team costs one more pass over all columns, which only many entries can repay.
        let worthwhile = if pattern.sorted { entries / (16 * pattern.width + (1 << 18)) } else { 1 };
        let largest_team = worthwhile.clamp(1, LARGEST_TEAM);
        let work = entries.saturating_mul(batches * layers.moduli.len());
        let threads = parallel::threads(work, 1 << 14).min(batches * largest_team).max(1);
        let workspaces = (0..threads).map(|_| Workspace::new(pattern, layers.clone())).collect();
        let pivots = Bundles::new(pattern, &pattern.pivots);
        Self {
            pattern,
            task,
            values,
            workspaces,
            entries,
            pivots,
            panels: Panels::default(),
            largest_team: largest_team.min(threads),
        }
    }

    /// Calls `work` with a team and the number of a batch, for each batch.
    pub(super) fn run(
        &mut self,
        batches: &Batches,
        work: &(dyn Fn(&mut Team<E>, usize) -> Result<()> + Sync),
    ) -> Result<()> {
        let (threads, mut done) = (self.workspaces.len(), batches.first);
        while let left @ 1.. = batches.end().saturating_sub(done) {
            // The estimate of the batches still needed grows with the number that are done.
            let expected = batches.likely.max((done - batches.first) / 2).clamp(1, left);
            let size = (threads / expected).clamp(1, self.largest_team);
            // With one thread for each batch, a remainder of fewer batches than threads is left to teams in the next
            // round.
            let count = match size {
                1 if left < threads || self.largest_team == 1 => left,
                1 => left - left % threads,
                _ => left.min(threads / size),
            };
            let numbers = parallel::Shares::new(done..done + count, 1);
            if size > 1 && self.panels.is_empty() {
                self.panels = Panels::new(&self.pivots, self.entries);
            }
            let team =
                |workspaces| Team { workspaces, pivots: &self.pivots, panels: &self.panels, values: self.values };
            let mut teams: Vec<_> = self.workspaces.chunks_exact_mut(size).take(count).map(team).collect();
            parallel::with_each(&mut teams, &|team| {
                (&numbers).flatten().take_while(|&number| number < batches.end()).try_for_each(|number| {
                    if team.workspaces.iter().any(|workspace| !workspace.is_open()) {
                        parallel::for_parts(team.workspaces, 1, |workspaces| {
                            workspaces.iter_mut().for_each(|workspace| _ = workspace.open())
                        });
                    }
                    work(team, number)
                })
            })?;
            done += count;
        }
        Ok(())
    }
}
