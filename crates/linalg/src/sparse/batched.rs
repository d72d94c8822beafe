//! Reduction modulo small primes, a batch of rows or of random combinations of rows at a time.

use super::accumulator::Scalars;
use super::batch::{Batch, Combinations, sparse};
use super::bundles::Bundles;
use super::cell::{Entry, Factors};
use super::dense::Dense;
use super::echelon;
use super::matrix::Matrix;
use super::scheduler::{Batches, Scheduler};
use super::team::{Poll, Team};
use super::{Goal, Reduced, zeros_to_stop};
use crate::{Field, PrimeField, Residue, Result};
use std::sync::OnceLock;

/// As `in_batches`, with random combinations if they are allowed and there are enough rows.
pub(super) fn combining(matrix: &Matrix<PrimeField>) -> Result<Reduced<Residue>> {
    let zeros = zeros_to_stop(matrix.field.random_bits());
    if !matrix.task.goal.is_likely() || matrix.pattern.rows.len() <= Residue::ROWS + 2 * zeros {
        return in_batches(matrix, None);
    }
    let rows = Bundles::new(matrix.pattern, &matrix.pattern.rows);
    let load = |team: &mut Team<_>, number, poll: Poll| load_combinations(matrix, &rows, team, number, poll);
    in_batches(matrix, Some(&Combinations { zeros, load: &load }))
}

pub(super) fn in_batches<E: Entry>(matrix: &Matrix<E::Ring>, combine: Option<&Combinations<E>>) -> Result<Reduced<E>> {
    let mut scheduler = Scheduler::new(matrix);
    if matrix.task.goal == Goal::Remainders {
        remainders(&mut scheduler)
    } else {
        echelon::find(&mut scheduler, combine)
    }
}

fn remainders<E: Entry>(scheduler: &mut Scheduler<E>) -> Result<Reduced<E>> {
    let Matrix { pattern, task, .. } = *scheduler.matrix;
    let (dense, places) = (Dense::new(pattern), Vec::from_iter(0..pattern.rows.len() as u32));
    let batches: Vec<_> = places.chunks(E::ROWS).map(|places| (places, OnceLock::new())).collect();
    scheduler.run(&Batches::new(0..batches.len(), usize::MAX), &|team, number| {
        let (places, result) = &batches[number];
        let count = Batch::Rows(places).eliminate(team, &|| task.control.check())?;
        result.get_or_init(|| sparse(dense.take(&mut team.workspaces[0], count)));
        Ok(())
    })?;
    let rows = batches.into_iter().filter_map(|batch| batch.1.into_inner()).flatten().collect();
    Ok(Reduced { rows, productive: Vec::new() })
}

/// Fills each lane with a uniformly random combination of all rows.
fn load_combinations(
    matrix: &Matrix<PrimeField>,
    rows: &Bundles,
    team: &mut Team<Residue>,
    number: usize,
    poll: Poll,
) -> Result<()> {
    let seed = matrix.task.seed ^ fastrand::Rng::with_seed(number as u64).u64(..);
    let (field, mut rng) = (matrix.field, fastrand::Rng::with_seed(seed));
    let mut factors = Vec::with_capacity(rows.rows.len());
    for row in rows.rows {
        let random: Factors = [(); 2].map(|()| [(); 8].map(|()| field.random(&mut rng).value()));
        if let Some(cell) = team.workspaces[0].cells.get_mut(row.lead as usize) {
            let lead = i64::from(team.values[row.source as usize][0].value());
            for (sum, &factor) in cell.0.as_flattened_mut().iter_mut().zip(random.as_flattened()) {
                *sum = field.fold(*sum + i64::from(factor) * lead);
            }
        }
        factors.push(random);
    }
    team.add(rows, &factors, poll)
}
