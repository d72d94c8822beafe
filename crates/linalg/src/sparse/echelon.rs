//! Which batches go into an echelon form, and when it is complete.
//!
//! In F4 most rows vanish, and those with the greatest leading monomials tend to span the rest. So where the rank
//! is large, rows are taken in that order for as long as they give something. Random combinations, which cost more,
//! find what is missing or show that nothing is.

use super::batched::{Batch, Combinations, sparse};
use super::crew::{Batches, Crew};
use super::dense::Dense;
use super::sweep::{Entry, Sweep};
use super::{Goal, Reduced, Task};
use crate::Result;
use escalier_control::Arrange;
use escalier_control::parallel;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError};

/// For a rank of fewer batches than this, combinations alone are quicker.
const MANY: usize = 4;
/// So many rows vanish before combinations are tried.
const PATIENCE: usize = 4;

struct Search<'a, 'b, E: Entry> {
    crew: &'a mut Crew<'b, E>,
    task: &'b Task<'b>,
    dense: Dense<E>,
    max_rank: usize,
    /// The places of the rows, in the order in which they are taken.
    order: Vec<u32>,
    productive: Vec<u32>,
}

/// What some batches have given. They come in any order.
#[derive(Default)]
struct Tally {
    /// For each row that made the rank grow, its batch and its slot.
    productive: Vec<(usize, usize)>,
    vanished: usize,
}

/// Carries out a task whose goal is an echelon form.
pub(super) fn find<E: Entry>(crew: &mut Crew<E>, combine: Option<&Combinations<E>>) -> Result<Reduced<E>> {
    let (pattern, task) = (crew.matrix.pattern, crew.matrix.task);
    let mut order = Vec::from_iter(0..pattern.rows.len() as u32);
    order.arrange_by_key(|&place| (pattern.rows[place as usize].lead, pattern.rows[place as usize].source));
    let max_rank = task.max_rank.min(order.len()).min(pattern.free());
    let mut search = Search { crew, task, dense: Dense::new(pattern), max_rank, order, productive: Vec::new() };
    match combine {
        None => _ = search.rows(0, usize::MAX)?,
        Some(combine) if task.goal == Goal::LikelyRows => search.rows_until_complete(combine)?,
        Some(combine) => search.anyhow(combine)?,
    }
    let Search { mut dense, mut productive, .. } = search;
    let count = if task.goal == Goal::Rank { 0 } else { dense.seal().div_ceil(E::ROWS) };
    let finish =
        |sweep: &mut Sweep, k| task.control.check().map(|()| sparse(dense.finish(sweep.open(pattern), k * E::ROWS)));
    let mut rows: Vec<_> = parallel::map_with(&mut crew.sweeps, count, &finish)?.into_iter().flatten().collect();
    rows.arrange_by_key(|row| row.columns[0]);
    productive.sort_unstable();
    Ok(Reduced { rows, productive })
}

impl<E: Entry> Search<'_, '_, E> {
    /// Finds the echelon form from rows and combinations alike.
    fn anyhow(&mut self, combine: &Combinations<E>) -> Result<()> {
        let likely = self.task.likely_rank.min(self.max_rank);
        let (opening, mut vanished) = (if likely < MANY * E::ROWS { MANY } else { 0 }, 0);
        vanished += self.combinations(combine, 0..opening, likely, combine.zeros)?;
        if vanished == 0 && self.max_rank > 2 * MANY * E::ROWS {
            self.rows(0, PATIENCE)?;
        }
        if vanished < combine.zeros {
            self.combinations(combine, opening..usize::MAX / 2, 0, combine.zeros - vanished)?;
        }
        Ok(())
    }

    /// Finds it from rows alone. Combinations only tell whether it is complete, each time after twice the rows.
    fn rows_until_complete(&mut self, combine: &Combinations<E>) -> Result<()> {
        let (count, tests) = (self.order.len().div_ceil(E::ROWS), combine.zeros.div_ceil(E::ROWS));
        let mut done = self.rows(0, PATIENCE)?;
        while done < count
            && self.dense.rank() < self.max_rank
            && !self.is_complete(combine, done * tests..(done + 1) * tests)?
        {
            done = self.rows(done, done * E::ROWS)?;
        }
        Ok(())
    }

    /// Takes in the rows from a batch on, until `enough` have vanished. It returns the number of the next batch, or 0
    /// if the rank can grow no more.
    fn rows(&mut self, first: usize, enough: usize) -> Result<usize> {
        let order = std::mem::take(&mut self.order);
        let places = |number: usize| &order[number * E::ROWS..order.len().min((number + 1) * E::ROWS)];
        let batches = Batches::new(first..order.len().div_ceil(E::ROWS), enough.max(self.task.likely_rank / E::ROWS));
        let tally = self.take_in(&batches, enough, &|number| Batch::Rows(places(number)))?;
        self.productive.extend(tally.productive.iter().map(|&(number, slot)| places(number)[slot]));
        self.order = order;
        Ok(batches.end())
    }

    /// Takes in combinations until `enough` have vanished, and counts those. So many are `likely` not to.
    fn combinations(
        &mut self,
        combine: &Combinations<E>,
        numbers: Range<usize>,
        likely: usize,
        enough: usize,
    ) -> Result<usize> {
        let batches = Batches::new(numbers, (likely + enough).div_ceil(E::ROWS));
        Ok(self.take_in(&batches, enough, &|number| Batch::Random(combine, number))?.vanished)
    }

    fn take_in<'b>(
        &mut self,
        batches: &Batches,
        enough: usize,
        batch: &(dyn Fn(usize) -> Batch<'b, E> + Sync),
    ) -> Result<Tally>
    where
        E: 'b,
    {
        let (missing, tally) = (self.max_rank.saturating_sub(self.dense.rank()), Mutex::new(Tally::default()));
        // One more than the greatest number of a batch that may have been taken in.
        let reach = AtomicUsize::new(0);
        if missing == 0 {
            batches.end_at(0);
        }
        self.crew.run(batches, &|team, number| {
            let poll = || batches.check(number).and_then(|()| self.task.control.check());
            let grew = match batch(number).eliminate(team, &poll) {
                Ok(count) => {
                    reach.fetch_max(number + 1, SeqCst);
                    self.dense.absorb(&mut team.sweeps[0], count)
                }
                Err(_) if batches.check(number).is_err() => {
                    team.sweeps.iter_mut().for_each(Sweep::clear);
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
                // Earlier batches are still awaited, or the timing would choose which combinations count.
                batches.end_at(reach.load(SeqCst));
            }
            Ok(())
        })?;
        Ok(tally.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// Whether some batches of combinations all vanish. They are not taken in, and one that does not vanish ends them all.
    fn is_complete(&mut self, combine: &Combinations<E>, numbers: Range<usize>) -> Result<bool> {
        let (batches, poll) = (Batches::new(numbers, usize::MAX), || self.task.control.check());
        self.crew.run(&batches, &|team, number| {
            let count = Batch::Random(combine, number).eliminate(team, &poll)?;
            if !self.dense.spans(&mut team.sweeps[0], count) {
                batches.end_at(0);
            }
            Ok(())
        })?;
        Ok(batches.end() > 0)
    }
}
