//! Sharing out the batches of a matrix. Threads take a batch each while there are enough, and form teams otherwise.

use super::sweep::{Moduli, Sweep};
use super::{Pattern, Task};
use crate::{Error, ErrorKind, Result, parallel};
use std::convert::Infallible;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Beyond this size, a team mostly waits for its leader.
const LARGEST_TEAM: usize = 8;

/// A sweep for each thread that works on a matrix.
pub(super) struct Crew {
    pub(super) sweeps: Vec<Sweep>,
    pub(super) largest_team: usize,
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

impl Crew {
    /// The threads that so many batches deserve, if the pattern has these entries.
    pub(super) fn new(pattern: &Pattern, entries: usize, batches: usize, moduli: Moduli, task: &Task) -> Self {
        // Each member of a team adds a pass over the columns.
        let worthwhile = if pattern.sorted { entries / (16 * pattern.width + (1 << 18)) } else { 1 };
        let largest_team = worthwhile.clamp(1, LARGEST_TEAM);
        let threads = parallel::threads(entries.saturating_mul(batches), 1 << 14);
        let threads = threads.min(batches.saturating_mul(largest_team)).max(1);
        let sweep = |_| Ok(Sweep::new(pattern, moduli, task.kernel));
        let Ok::<_, Infallible>(sweeps) = parallel::try_map(threads, threads > 1, sweep);
        Self { sweeps, largest_team: largest_team.min(threads) }
    }

    /// Calls `work` with the sweeps of a team and the number of a batch, for each batch.
    pub(super) fn run(
        &mut self,
        batches: &Batches,
        work: &(dyn Fn(&mut [Sweep], usize) -> Result<()> + Sync),
    ) -> Result<()> {
        let (threads, mut done) = (self.sweeps.len(), batches.first);
        while let left @ 1.. = batches.end().saturating_sub(done) {
            // The more have been needed, the more are likely to follow.
            let expected = batches.likely.max((done - batches.first) / 2).clamp(1, left);
            let size = (threads / expected).clamp(1, self.largest_team);
            let count = match size {
                1 if left < threads || self.largest_team == 1 => left,
                1 => left - left % threads,
                _ => left.min(threads / size),
            };
            let numbers = parallel::Shares::new(done..done + count, 1);
            let mut teams: Vec<_> = self.sweeps.chunks_exact_mut(size).take(count).collect();
            parallel::with_each(&mut teams, &|team| {
                (&numbers)
                    .flatten()
                    .take_while(|&number| number < batches.end())
                    .try_for_each(|number| work(team, number))
            })?;
            done += count;
        }
        Ok(())
    }
}
