//! Reduction modulo primes, a batch of rows or of random combinations of rows at a time.

use super::accumulator::Scalars;
use super::batch::{Batch, Combinations, sparse};
use super::bundles::Bundles;
use super::cell::{Entry, Factors, Moduli};
use super::coding::{Coding, Direct, Spread};
use super::dense::Dense;
use super::echelon;
use super::matrix::Matrix;
use super::scheduler::{Batches, Scheduler};
use super::team::{Poll, Team};
use super::{Goal, Pattern, Reduced, Task, zeros_to_stop};
use crate::kernel::{Simd, with_simd};
use crate::planes::Limbed;
use crate::{Field, PrimeField, Residue, Result};
use std::sync::OnceLock;

/// Scalars whose matrices can be reduced in batches.
pub(crate) trait Batched: Scalars + Sized {
    /// The rows in a batch.
    const ROWS: usize;
    /// The cost of a batch beside that of one row alone, in units of the same ratio for a small prime.
    const COST: usize;

    fn in_batches(matrix: &Matrix<Self>) -> Result<Reduced<Self::Value>>;
}

impl Batched for PrimeField {
    const ROWS: usize = Residue::ROWS;
    const COST: usize = 1;

    fn in_batches(&Matrix { field, pattern, values, task }: &Matrix<Self>) -> Result<Reduced<Residue>> {
        combining(&Direct::new(Moduli::new([*field; 8]), task.kernel), pattern, values, task)
    }
}

impl<F: Limbed> Batched for F {
    const ROWS: usize = Residue::ROWS;
    const COST: usize = 3;

    fn in_batches(&Matrix { field, pattern, values, task }: &Matrix<Self>) -> Result<Reduced<F::Element>> {
        combining(&Spread::new(field, pattern, task.kernel), pattern, values, task)
    }
}

/// As `in_batches`, with random combinations if they are allowed and there are enough rows.
fn combining<C: Coding<Entry = Residue>>(
    coding: &C,
    pattern: &Pattern,
    values: &[Vec<C::Value>],
    task: &Task,
) -> Result<Reduced<C::Value>> {
    let (layers, entries) = (coding.layers(), coding.all_entries(pattern, values));
    // The factors of a combination are residues of the least prime, so that they are residues in every plane.
    let least = layers.moduli[layers.moduli.len() - 1].lane(0);
    let (zeros, scheduler) = (zeros_to_stop(least.random_bits()), &mut Scheduler::new(pattern, &entries, task, layers));
    if !task.goal.is_likely() || pattern.rows.len() <= Residue::ROWS + 2 * zeros {
        return in_batches(coding, scheduler, None);
    }
    let rows = Bundles::new(pattern, &pattern.rows);
    let load = |team: &mut Team<_>, number: usize, poll: Poll| {
        let seed = task.seed ^ fastrand::Rng::with_seed(number as u64).u64(..);
        load_combinations(least, seed, &rows, team, poll)
    };
    in_batches(coding, scheduler, Some(&Combinations { zeros, load: &load }))
}

pub(super) fn in_batches<'a, C: Coding>(
    coding: &'a C,
    scheduler: &mut Scheduler<'a, C::Entry>,
    combine: Option<&Combinations<C::Entry>>,
) -> Result<Reduced<C::Value>> {
    if scheduler.task.goal == Goal::Remainders {
        remainders(coding, scheduler)
    } else {
        echelon::find(coding, scheduler, combine)
    }
}

fn remainders<C: Coding>(coding: &C, scheduler: &mut Scheduler<C::Entry>) -> Result<Reduced<C::Value>> {
    let Scheduler { pattern, task, .. } = *scheduler;
    let (dense, places) = (Dense::new(coding, pattern), Vec::from_iter(0..pattern.rows.len() as u32));
    let batches: Vec<_> = places.chunks(C::Entry::ROWS).map(|places| (places, OnceLock::new())).collect();
    scheduler.run(&Batches::new(0..batches.len(), usize::MAX), &|team, number| {
        let (places, result) = &batches[number];
        let count = Batch::Rows(places).eliminate(team, &|| task.control.check())?;
        result.get_or_init(|| sparse(dense.take(&mut team.workspaces[0], count)));
        Ok(())
    })?;
    let rows = batches.into_iter().filter_map(|batch| batch.1.into_inner()).flatten().collect();
    Ok(Reduced { rows, productive: Vec::new() })
}

/// Fills each lane with a combination of all rows, whose factors are uniformly random residues of `field`.
pub(super) fn load_combinations<E: Entry>(
    field: PrimeField,
    seed: u64,
    rows: &Bundles,
    team: &mut Team<E>,
    poll: Poll,
) -> Result<()> {
    let (mut rng, planes) = (fastrand::Rng::with_seed(seed), team.workspaces[0].planes());
    let mut factors = Vec::with_capacity(rows.rows.len() * planes);
    for row in rows.rows {
        let random: Factors = [(); 2].map(|()| [(); 8].map(|()| field.random(&mut rng).value()));
        for (plane, entries) in team.values[row.source as usize].chunks(row.len as usize + 1).enumerate() {
            let (moduli, cells) = team.workspaces[0].plane(plane);
            if let Some(cell) = cells.get_mut(row.lead as usize) {
                with_simd!(moduli.kernel, |simd| {
                    for (sums, random) in cell.0.iter_mut().zip(&random) {
                        let total = simd.mul_add(simd.widen(random), entries[0].factor(simd), simd.load(sums));
                        *sums = simd.store(moduli.fold(simd, total));
                    }
                });
            }
            factors.push(random);
        }
    }
    team.add(rows, &factors, poll)
}
