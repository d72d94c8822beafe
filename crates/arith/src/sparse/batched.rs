//! Reduction modulo small primes, a batch of rows or of random combinations of rows at a time.

use super::bundles::Bundles;
use super::crew::{Batches, Crew};
use super::dense::Dense;
use super::scalar::Matrix;
use super::sweep::{Entry, Factors, Sweep};
use super::team::{Panels, Poll, Team};
use super::{Goal, Reduced, SparseRow, zeros_to_stop};
use crate::{Error, ErrorKind, Field, PrimeField, Residue, Result, parallel};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};

/// Random combinations of the rows: how many must vanish, and what loads a batch of them for a seed.
pub(super) struct Combinations<'a, E> {
    zeros: usize,
    load: &'a (dyn Fn(&mut Team<E>, u64) -> Result<()> + Sync),
}

/// As `in_batches`, with random combinations if they are allowed and there are enough rows.
pub(super) fn combining(matrix: &Matrix<PrimeField>) -> Result<Reduced<Residue>> {
    let zeros = zeros_to_stop(&matrix.field.characteristic());
    if matrix.task.goal != Goal::LikelyEchelon || matrix.pattern.rows.len() <= Residue::ROWS + 2 * zeros {
        return in_batches(matrix, None);
    }
    let rows = Bundles::new(matrix.pattern, &matrix.pattern.rows);
    in_batches(
        matrix,
        Some(Combinations { zeros, load: &|team, seed| load_combinations(matrix.field, &rows, team, seed) }),
    )
}

pub(super) fn in_batches<E: Entry>(matrix: &Matrix<E::Ring>, combine: Option<Combinations<E>>) -> Result<Reduced<E>> {
    let Matrix { field, pattern, task, .. } = *matrix;
    let (entries, count) = (pattern.entries(), pattern.rows.len().div_ceil(E::ROWS));
    let (mut crew, pivots) = parallel::both(
        parallel::pays(pattern.width, 1 << 10),
        || Crew::new(pattern, entries, count, E::moduli(field), task),
        || Bundles::new(pattern, &pattern.pivots),
    );
    let panels = if crew.largest_team > 1 { Panels::new(&pivots, entries) } else { Panels::default() };
    let batches =
        Batches { end: if combine.is_some() { usize::MAX / 2 } else { count }.into(), open: combine.is_some() };
    let reduction = Reduction { matrix, combine, pivots, panels, batches };
    if task.goal == Goal::Remainders { reduction.remainders(&mut crew) } else { reduction.echelon(&mut crew) }
}

struct Reduction<'a, E: Entry> {
    matrix: &'a Matrix<'a, E::Ring>,
    combine: Option<Combinations<'a, E>>,
    pivots: Bundles<'a>,
    panels: Panels,
    batches: Batches,
}

/// What the batches have given so far. They come in any order.
#[derive(Default)]
struct Tally {
    /// The places of the rows that made the rank grow.
    productive: Vec<u32>,
    vanished: usize,
    /// One more than the greatest number of a batch.
    reach: usize,
}

impl<E: Entry> Reduction<'_, E> {
    /// Leaves the remainders of a batch in the first sweep, and counts them.
    fn eliminate(&self, sweeps: &mut [Sweep], number: usize, poll: Poll) -> Result<usize> {
        let Matrix { pattern, values, task, .. } = *self.matrix;
        let (mut team, mut count) = (Team { sweeps, values, poll }, E::ROWS);
        if let Some(combine) = &self.combine {
            (combine.load)(&mut team, task.seed ^ fastrand::Rng::with_seed(number as u64).u64(..))?;
        } else {
            let rows = &pattern.rows[number * E::ROWS..];
            count = count.min(rows.len());
            (0..count)
                .zip(rows)
                .for_each(|(slot, row)| team.sweeps[0].load(pattern, row, &values[row.source as usize], slot));
        }
        team.eliminate(&self.pivots, &self.panels).map(|()| count)
    }

    fn remainders(&self, crew: &mut Crew) -> Result<Reduced<E>> {
        let dense = Dense::new(self.matrix.pattern);
        let results: Vec<_> = (0..self.batches.end.load(Relaxed)).map(|_| OnceLock::new()).collect();
        crew.run(&self.batches, &|sweeps, number| {
            self.matrix.task.control.check()?;
            let count = self.eliminate(sweeps, number, &|| self.matrix.task.control.check())?;
            results[number].get_or_init(|| sparse(dense.take(&mut sweeps[0], count)));
            Ok(())
        })?;
        Ok(Reduced {
            rows: results.into_iter().filter_map(OnceLock::into_inner).flatten().collect(),
            productive: Vec::new(),
        })
    }

    fn echelon(&self, crew: &mut Crew) -> Result<Reduced<E>> {
        let (&Matrix { pattern, task, .. }, end) = (self.matrix, &self.batches.end);
        let (mut dense, tally) = (Dense::new(pattern), Mutex::new(Tally::default()));
        let max_rank = task.max_rank.min(pattern.rows.len()).min(pattern.free());
        if max_rank == 0 {
            return Ok(Reduced { rows: Vec::new(), productive: Vec::new() });
        }
        crew.run(&self.batches, &|sweeps, number| {
            let needless = || number >= end.load(Relaxed);
            let poll = || if needless() { Err(Error::new(ErrorKind::Cancelled, "")) } else { task.control.check() };
            let grew = match poll().and_then(|()| self.eliminate(sweeps, number, &poll)) {
                Err(_) if needless() => return Ok(()),
                count => dense.absorb(&mut sweeps[0], count?),
            };
            let mut tally = tally.lock().unwrap_or_else(PoisonError::into_inner);
            for (grew, place) in grew.into_iter().zip((number * E::ROWS) as u32..) {
                if grew { tally.productive.push(place) } else { tally.vanished += 1 }
            }
            tally.reach = tally.reach.max(number + 1);
            if tally.productive.len() >= max_rank {
                end.store(0, Relaxed);
            } else if self.combine.as_ref().is_some_and(|combine| tally.vanished >= combine.zeros) {
                // Earlier batches are still awaited, or the timing would choose which combinations count.
                end.fetch_min(tally.reach, Relaxed);
            }
            Ok(())
        })?;
        let count = dense.seal().div_ceil(E::ROWS);
        let finish = |sweep: &mut Sweep, k| task.control.check().map(|()| sparse(dense.finish(sweep, k * E::ROWS)));
        let mut rows: Vec<_> = parallel::map_with(&mut crew.sweeps, count, &finish)?.into_iter().flatten().collect();
        rows.sort_unstable_by_key(|row| row.columns[0]);
        let mut productive = tally.into_inner().unwrap_or_else(PoisonError::into_inner).productive;
        productive.retain(|_| self.combine.is_none());
        productive.sort_unstable();
        Ok(Reduced { rows, productive })
    }
}

fn sparse<E: Entry>(rows: Vec<Vec<E>>) -> Vec<SparseRow<E>> {
    let compress = |mut values: Vec<E>| {
        let (mut columns, mut len) = (vec![0; values.len()], 0);
        for column in 0..values.len() {
            let value = values[column];
            (columns[len], values[len]) = (column as u32, value);
            len += usize::from(value != E::default());
        }
        SparseRow { columns: columns[..len].to_vec(), values: values[..len].to_vec() }
    };
    rows.into_iter().map(compress).collect()
}

/// Fills each lane with a uniformly random combination of all rows.
fn load_combinations(field: &PrimeField, rows: &Bundles, team: &mut Team<Residue>, seed: u64) -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut factors = Vec::with_capacity(rows.rows.len());
    for row in rows.rows {
        let random: Factors = [(); 2].map(|()| [(); 8].map(|()| field.random(&mut rng).0));
        if let Some(cell) = team.sweeps[0].cells.get_mut(row.lead as usize) {
            let lead = i64::from(team.values[row.source as usize][0].0);
            for (sum, &factor) in cell.0.as_flattened_mut().iter_mut().zip(random.as_flattened()) {
                *sum = field.fold(*sum + i64::from(factor) * lead);
            }
        }
        factors.push(random);
    }
    team.add(rows, &factors)
}
