//! Sharing out the batches of a matrix. Threads take a batch each while there are enough, and form teams otherwise.

use super::bundles::Bundles;
use super::scalar::Matrix;
use super::sweep::{Entry, Sweep};
use super::team::{Panels, Team};
use crate::{Error, ErrorKind, Result};
use escalier_control::parallel;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Beyond this size, a team mostly waits for its leader.
const LARGEST_TEAM: usize = 8;

/// A sweep for each thread that works on a matrix.
pub(super) struct Crew<'a, E: Entry> {
    pub(super) matrix: &'a Matrix<'a, E::Ring>,
    pub(super) sweeps: Vec<Sweep>,
    entries: usize,
    pivots: Bundles<'a>,
    /// They are cut for the first team.
    panels: Panels,
    largest_team: usize,
}

/// The numbers of some batches. The work on one may show that later ones are not needed.
pub(super) struct Batches {
    first: usize,
    end: AtomicUsize,
    /// How many are likely to be needed.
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

impl<'a, E: Entry> Crew<'a, E> {
    /// The threads that a matrix deserves.
    pub(super) fn new(matrix: &'a Matrix<'a, E::Ring>) -> Self {
        let Matrix { field, pattern, task, .. } = *matrix;
        let (entries, batches) = (pattern.entries(), pattern.rows.len().div_ceil(E::ROWS));
        // Each member of a team adds a pass over the columns.
        let worthwhile = if pattern.sorted { entries / (16 * pattern.width + (1 << 18)) } else { 1 };
        let largest_team = worthwhile.clamp(1, LARGEST_TEAM);
        let threads = parallel::threads(entries.saturating_mul(batches), 1 << 14).min(batches * largest_team).max(1);
        let sweeps = (0..threads).map(|_| Sweep::new(pattern, E::moduli(field), task.kernel)).collect();
        let pivots = Bundles::new(pattern, &pattern.pivots);
        Self { matrix, sweeps, entries, pivots, panels: Panels::default(), largest_team: largest_team.min(threads) }
    }

    /// Calls `work` with a team and the number of a batch, for each batch.
    pub(super) fn run(
        &mut self,
        batches: &Batches,
        work: &(dyn Fn(&mut Team<E>, usize) -> Result<()> + Sync),
    ) -> Result<()> {
        let (pattern, threads, mut done) = (self.matrix.pattern, self.sweeps.len(), batches.first);
        while let left @ 1.. = batches.end().saturating_sub(done) {
            // The more have been needed, the more are likely to follow.
            let expected = batches.likely.max((done - batches.first) / 2).clamp(1, left);
            let size = (threads / expected).clamp(1, self.largest_team);
            // A remainder that cannot keep all threads busy is left to teams, in the next round.
            let count = match size {
                1 if left < threads || self.largest_team == 1 => left,
                1 => left - left % threads,
                _ => left.min(threads / size),
            };
            let numbers = parallel::Shares::new(done..done + count, 1);
            if size > 1 && self.panels.is_empty() {
                self.panels = Panels::new(&self.pivots, self.entries);
            }
            let team = |sweeps| Team { sweeps, pivots: &self.pivots, panels: &self.panels, values: self.matrix.values };
            let mut teams: Vec<_> = self.sweeps.chunks_exact_mut(size).take(count).map(team).collect();
            parallel::with_each(&mut teams, &|team| {
                (&numbers).flatten().take_while(|&number| number < batches.end()).try_for_each(|number| {
                    if team.sweeps.iter().any(|sweep| sweep.cells.is_empty()) {
                        parallel::for_parts(team.sweeps, 1, |sweeps| {
                            sweeps.iter_mut().for_each(|sweep| _ = sweep.open(pattern))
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
