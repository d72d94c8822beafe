//! Sharing out the batches of a matrix. Threads take a batch each while there are enough, and form teams otherwise.

use super::sweep::{Moduli, Sweep};
use super::{Pattern, Task};
use crate::{Result, parallel};
use std::convert::Infallible;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Beyond this size, a team mostly waits for its leader.
const LARGEST_TEAM: usize = 8;

/// A sweep for each thread that works on a matrix.
pub(super) struct Crew {
    pub(super) sweeps: Vec<Sweep>,
    pub(super) largest_team: usize,
}

/// How many batches there are.
pub(super) struct Batches {
    /// The work on a batch may lower it.
    pub(super) end: AtomicUsize,
    /// Whether it is only a bound, far above the truth.
    pub(super) open: bool,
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
        let (threads, end, mut done) = (self.sweeps.len(), || batches.end.load(Relaxed), 0);
        while done < end() {
            let left = end() - done;
            // Those that have been needed so far are the best guess at how many more will be.
            let expected = if batches.open { left.min(done / 2).max(1) } else { left };
            let size = (threads / expected).clamp(1, self.largest_team);
            let count = match size {
                1 if batches.open || left < threads || self.largest_team == 1 => left,
                1 => left - left % threads,
                _ => left.min(threads / size),
            };
            let (next, mut teams) =
                (AtomicUsize::new(done), Vec::from_iter(self.sweeps.chunks_exact_mut(size).take(count)));
            done += count;
            parallel::with_each(&mut teams, &|team| {
                let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
                numbers.take_while(|&number| number < done.min(end())).try_for_each(|number| work(team, number))
            })?;
        }
        Ok(())
    }
}
