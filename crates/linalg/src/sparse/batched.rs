//! Reduction modulo small primes, a batch of rows or of random combinations of rows at a time.

use super::bundles::Bundles;
use super::dense::Dense;
use super::echelon;
use super::scalar::Matrix;
use super::scheduler::{Batches, Scheduler};
use super::team::{Poll, Team};
use super::workspace::{Entry, Factors};
use super::{Goal, Reduced, SparseRow, zeros_to_stop};
use crate::{Field, PrimeField, Residue, Result};
use std::sync::OnceLock;

/// Random combinations of the rows. Once `zeros` of them reduce to zero, the echelon form counts as complete. `load`
/// puts the batch of combinations with a given number into the workspaces of a team.
pub(super) struct Combinations<'a, E> {
    pub(super) zeros: usize,
    load: Load<'a, E>,
}

type Load<'a, E> = &'a (dyn Fn(&mut Team<E>, usize, Poll) -> Result<()> + Sync);

/// What a batch is made of.
pub(super) enum Batch<'a, E> {
    /// The rows in these places.
    Rows(&'a [u32]),
    /// Random combinations, with the number of the batch, which seeds their coefficients.
    Random(&'a Combinations<'a, E>, usize),
}

/// As `in_batches`, with random combinations if they are allowed and there are enough rows.
pub(super) fn combining(matrix: &Matrix<PrimeField>) -> Result<Reduced<Residue>> {
    let zeros = zeros_to_stop(&matrix.field.characteristic());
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

impl<E: Entry> Batch<'_, E> {
    /// Reduces the batch by the pivots. Leaves the remainders in the team's first workspace, and returns their number.
    pub(super) fn eliminate(self, team: &mut Team<E>, poll: Poll) -> Result<usize> {
        poll()?;
        let pattern = team.pivots.pattern;
        let count = match self {
            Self::Random(combine, number) => (combine.load)(team, number, poll).map(|()| E::ROWS)?,
            Self::Rows(places) => {
                for (slot, row) in places.iter().map(|&place| &pattern.rows[place as usize]).enumerate() {
                    team.workspaces[0].load(pattern, row, &team.values[row.source as usize], slot);
                }
                places.len()
            }
        };
        team.eliminate(poll).map(|()| count)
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

pub(super) fn sparse<E: Entry>(rows: Vec<Vec<E>>) -> Vec<SparseRow<E>> {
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
