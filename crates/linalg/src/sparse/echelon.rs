//! Which batches go into an echelon form, and when it is complete.
//!
//! In F4 most rows reduce to zero, and those with the greatest leading monomials tend to span the rest. So where the
//! rank is large, rows are taken in that order for as long as the rank grows. Random combinations, which cost more,
//! then find the missing rows or show that none is missing.

use super::batch::{Batch, Combinations, sparse};
use super::cell::Entry;
use super::coding::Coding;
use super::dense::Dense;
use super::scheduler::{Batches, Scheduler};
use super::workspace::Workspace;
use super::{Goal, Reduced, Task};
use crate::Result;
use escalier_control::Arrange;
use escalier_control::parallel;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};

/// If the rank is less than the rows of this many batches, it is quicker to use only combinations.
const FEW_BATCHES: usize = 4;
/// The number of rows that must reduce to zero before combinations are tried.
const ZERO_ROWS: usize = 4;

struct Search<'a, 'b, C: Coding> {
    scheduler: &'a mut Scheduler<'b, C::Entry>,
    task: &'b Task<'b>,
    dense: Dense<'b, C>,
    max_rank: usize,
    /// The places of the rows, in the order in which they are taken.
    order: Vec<u32>,
    productive: Vec<u32>,
}

/// The outcome of some batches, which may finish in any order.
#[derive(Default)]
struct Tally {
    /// For each row that made the rank grow, its batch and its slot.
    productive: Vec<(usize, usize)>,
    vanished: usize,
}

/// Carries out a task whose goal is an echelon form.
pub(super) fn find<'a, C: Coding>(
    coding: &'a C,
    scheduler: &mut Scheduler<'a, C::Entry>,
    combine: Option<&Combinations<C::Entry>>,
) -> Result<Reduced<C::Value>> {
    let (pattern, task) = (scheduler.pattern, scheduler.task);
    let mut order = Vec::from_iter(0..pattern.rows.len() as u32);
    order.arrange_by_key(|&place| (pattern.rows[place as usize].lead, pattern.rows[place as usize].source));
    let max_rank = task.max_rank.min(order.len()).min(pattern.free());
    let mut search =
        Search { scheduler, task, dense: Dense::new(coding, pattern), max_rank, order, productive: Vec::new() };
    match combine {
        None => _ = search.rows(0, usize::MAX)?,
        Some(combine) if task.goal == Goal::LikelyRows => search.rows_until_complete(combine)?,
        Some(combine) => search.rows_and_combinations(combine)?,
    }
    let Search { mut dense, mut productive, .. } = search;
    let count = if task.goal == Goal::Rank { 0 } else { dense.seal().div_ceil(C::Entry::ROWS) };
    // The factors of the pivots make room for the results.
    scheduler.workspaces.iter_mut().for_each(|workspace| workspace.return_factors(Vec::new()));
    let finish = |workspace: &mut Workspace, k| {
        task.control.check().map(|()| sparse(dense.finish(workspace.open(), k * C::Entry::ROWS)))
    };
    let mut rows: Vec<_> =
        parallel::map_with(&mut scheduler.workspaces, count, &finish)?.into_iter().flatten().collect();
    rows.arrange_by_key(|row| row.columns[0]);
    productive.sort_unstable();
    Ok(Reduced { rows, productive })
}

impl<C: Coding> Search<'_, '_, C> {
    /// Finds the echelon form from rows and combinations alike.
    fn rows_and_combinations(&mut self, combine: &Combinations<C::Entry>) -> Result<()> {
        let likely = self.task.likely_rank.min(self.max_rank);
        let (opening, mut vanished) = (if likely < FEW_BATCHES * C::Entry::ROWS { FEW_BATCHES } else { 0 }, 0);
        vanished += self.combinations(combine, 0..opening, likely, combine.zeros)?;
        if vanished == 0 && self.max_rank > 2 * FEW_BATCHES * C::Entry::ROWS {
            self.rows(0, ZERO_ROWS)?;
        }
        if vanished < combine.zeros {
            self.combinations(combine, opening..usize::MAX / 2, 0, combine.zeros - vanished)?;
        }
        Ok(())
    }

    /// Finds the echelon form from rows alone. Combinations only test whether it is complete, and the number of rows
    /// that vanish doubles from one test to the next.
    fn rows_until_complete(&mut self, combine: &Combinations<C::Entry>) -> Result<()> {
        let (count, tests) = (self.order.len().div_ceil(C::Entry::ROWS), combine.zeros.div_ceil(C::Entry::ROWS));
        let mut done = self.rows(0, ZERO_ROWS)?;
        // What the greatest rows leave out tends to come from the least, so the others are taken from that end.
        let taken = self.order.len().min(done * C::Entry::ROWS);
        self.order[taken..].reverse();
        let mut enough = ZERO_ROWS;
        while done < count
            && self.dense.rank() < self.max_rank
            && !self.is_complete(combine, done * tests..(done + 1) * tests)?
        {
            enough *= 2;
            done = self.rows(done, enough)?;
        }
        Ok(())
    }

    /// Inserts the rows from the batch `first` on, until `enough` have reduced to zero. Returns the number of the next
    /// batch, or 0 if the rank can grow no more.
    fn rows(&mut self, first: usize, enough: usize) -> Result<usize> {
        let order = std::mem::take(&mut self.order);
        let places = |number: usize| &order[number * C::Entry::ROWS..order.len().min((number + 1) * C::Entry::ROWS)];
        let batches = Batches::new(
            first..order.len().div_ceil(C::Entry::ROWS),
            enough.max(self.task.likely_rank / C::Entry::ROWS),
        );
        let tally = self.take_in(&batches, enough, &|number| Batch::Rows(places(number)))?;
        self.productive.extend(tally.productive.iter().map(|&(number, slot)| places(number)[slot]));
        self.order = order;
        Ok(batches.end())
    }

    /// Inserts combinations until `enough` have reduced to zero, and returns how many did. `likely` estimates by how
    /// much the rank will grow before that.
    fn combinations(
        &mut self,
        combine: &Combinations<C::Entry>,
        numbers: Range<usize>,
        likely: usize,
        enough: usize,
    ) -> Result<usize> {
        let batches = Batches::new(numbers, (likely + enough).div_ceil(C::Entry::ROWS));
        Ok(self.take_in(&batches, enough, &|number| Batch::Random(combine, number))?.vanished)
    }

    fn take_in<'b>(
        &mut self,
        batches: &Batches,
        enough: usize,
        batch: &(dyn Fn(usize) -> Batch<'b, C::Entry> + Sync),
    ) -> Result<Tally>
    where
        C::Entry: 'b,
    {
        let (missing, tally) = (self.max_rank.saturating_sub(self.dense.rank()), Mutex::new(Tally::default()));
        // One more than the greatest number of a batch that may have been inserted.
        let reach = AtomicUsize::new(0);
        if missing == 0 {
            batches.end_at(0);
        }
        self.scheduler.run(batches, &|team, number| {
            let poll = || batches.check(number).and_then(|()| self.task.control.check());
            let grew = match batch(number).eliminate(team, &poll) {
                Ok(count) => {
                    reach.fetch_max(number + 1, SeqCst);
                    self.dense.absorb(&mut team.workspaces[0], count)
                }
                Err(_) if batches.check(number).is_err() => {
                    team.workspaces.iter_mut().for_each(Workspace::clear);
                    return Ok(());
                }
                Err(error) => return Err(error),
            };
            let mut tally = tally.lock().unwrap_or_else(PoisonError::into_inner);
            for (slot, grew) in grew.into_iter().enumerate() {
                if grew { tally.productive.push((number, slot)) } else { tally.vanished += 1 }
            }
            if tally.productive.len() >= missing {
                batches.end_at(0);
            } else if tally.vanished >= enough {
                // All earlier batches must still finish, or the timing would choose which combinations count.
                batches.end_at(reach.load(SeqCst));
            }
            Ok(())
        })?;
        Ok(tally.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// Whether these batches of combinations all reduce to zero. None is inserted, and the first that does not reduce
    /// to zero ends the test.
    fn is_complete(&mut self, combine: &Combinations<C::Entry>, numbers: Range<usize>) -> Result<bool> {
        let (batches, poll) = (Batches::new(numbers, usize::MAX), || self.task.control.check());
        self.scheduler.run(&batches, &|team, number| {
            let count = Batch::Random(combine, number).eliminate(team, &poll)?;
            if !self.dense.spans(&mut team.workspaces[0], count) {
                batches.end_at(0);
            }
            Ok(())
        })?;
        Ok(batches.end() > 0)
    }
}
