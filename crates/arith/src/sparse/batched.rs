//! Reduction modulo small primes, a batch of rows or of random combinations of rows at a time.

use super::dense::{Batch, Dense};
use super::scalar::{self, Cost, DENSE, Matrix};
use super::sweep::{Bundles, Entry, Factors, Sweep};
use super::{Goal, Pattern, Reduced, Row, SparseRow, Task, share_out, threads_for, zeros_to_stop};
use crate::{Field, PrimeField, Residue, Result};

/// Random combinations of the rows: how many must vanish, and what loads a batch of them for a seed.
pub(super) struct Combinations<'a> {
    zeros: usize,
    load: &'a (dyn Fn(&mut Sweep, u64) -> Result<()> + Sync),
}

/// Carries out a task modulo one prime.
pub(crate) fn reduce_residues(
    field: &PrimeField,
    pattern: &Pattern,
    values: &[Vec<Residue>],
    task: &Task,
) -> Result<Reduced<Residue>> {
    reduce(&Matrix { field, pattern, values, task }, combining)
}

/// As `in_batches`, with random combinations if they are allowed and there are enough rows.
pub(super) fn combining(matrix: &Matrix<PrimeField>) -> Result<Reduced<Residue>> {
    let zeros = zeros_to_stop(&matrix.field.characteristic());
    if matrix.task.goal != Goal::LikelyEchelon || matrix.pattern.rows.len() <= Residue::ROWS + 2 * zeros {
        return in_batches(matrix, None);
    }
    let bundles = Bundles::new(&matrix.pattern.rows);
    in_batches(
        matrix,
        Some(Combinations { zeros, load: &|sweep, seed| load_combinations(matrix, &bundles, sweep, seed) }),
    )
}

/// Carries out a task in batches or row by row, whichever a sample of the rows shows to be cheaper.
pub(super) fn reduce<E: Entry>(
    matrix: &Matrix<E::Ring>,
    in_batches: fn(&Matrix<E::Ring>) -> Result<Reduced<E>>,
) -> Result<Reduced<E>> {
    let Matrix { field, pattern, task, .. } = *matrix;
    if task.goal == Goal::InOrder {
        return super::ordered::reduce(matrix);
    }
    let (count, entries) = (pattern.rows.len(), pattern.entries());
    // A batch passes over all entries and columns. Combinations typically need a quarter of the batches.
    let break_even =
        |rows_per_batch: usize| (count / rows_per_batch + 1) * (entries / 4 + 8 * pattern.width) / count.max(1);
    let mut in_lanes = false;
    if entries > 512 {
        // Going row by row first is also worth it where that costs little beside a dense echelon form.
        let work = match task.goal {
            Goal::LikelyEchelon => break_even(4 * E::ROWS) + count.min(pattern.free()) * pattern.free() / 1024,
            _ => break_even(E::ROWS),
        };
        let enough = Cost { work, length: if task.goal == Goal::Remainders { 0 } else { pattern.free() / DENSE } };
        let cost = matrix.sample(enough)?;
        if cost.reaches(enough) {
            return in_batches(matrix);
        }
        in_lanes = cost.work > break_even(E::ROWS);
    }
    let rows = if in_lanes {
        in_batches(&Matrix { task: &Task { goal: Goal::Remainders, ..*task }, ..*matrix })?.rows
    } else {
        matrix.remainders()?
    };
    if task.goal == Goal::Remainders {
        return Ok(Reduced { rows, productive: Vec::new() });
    }
    let left: usize = rows.iter().map(|row| row.columns.len()).sum();
    let nonzero = rows.iter().filter(|row| !row.columns.is_empty()).count();
    if left < 1024 || left * DENSE < nonzero * pattern.free() {
        return scalar::echelon(field, pattern.free(), rows, task);
    }
    let (mut corner, mut values, mut places) =
        (Pattern { width: pattern.free(), ..Pattern::default() }, vec![], vec![]);
    for (place, row) in (0..).zip(rows) {
        let Some((&lead, tail)) = row.columns.split_first() else { continue };
        corner.indices.extend(tail);
        corner.rows.push(Row { lead, source: values.len() as u32, end: corner.indices.len(), len: tail.len() as u32 });
        values.push(row.values);
        places.push(place);
    }
    let mut reduced = in_batches(&Matrix { field, pattern: &corner, values: &values, task })?;
    reduced.productive.iter_mut().for_each(|place| *place = places[*place as usize]);
    Ok(reduced)
}

pub(super) fn in_batches<E: Entry>(matrix: &Matrix<E::Ring>, combine: Option<Combinations>) -> Result<Reduced<E>> {
    let Matrix { field, pattern, values, task } = *matrix;
    let count = pattern.rows.len();
    let threads = threads_for(pattern.entries() * E::ROWS).min(count.div_ceil(E::ROWS)).max(1);
    let mut sweeps =
        share_out(&mut vec![(); threads], threads, &|(), _| Ok(Sweep::new(pattern, E::moduli(field), task.kernel)))?;
    let pivots = Bundles::new(&pattern.pivots);

    let batch = |dense: &Dense<E>, sweep: &mut Sweep, first: usize| -> Result<Batch<E>> {
        let loaded = if let Some(combine) = &combine {
            (combine.load)(sweep, task.seed ^ fastrand::Rng::with_seed(first as u64).u64(..))?;
            E::ROWS
        } else {
            let rows = &pattern.rows[first..count.min(first + E::ROWS)];
            (0..).zip(rows).for_each(|(slot, row)| sweep.load(pattern, row, &values[row.source as usize], slot));
            rows.len()
        };
        sweep.eliminate(pattern, &pivots, values, task.control)?;
        Ok(dense.take(sweep, loaded))
    };

    let (mut dense, mut productive) = (Dense::new(pattern), Vec::new());
    if task.goal == Goal::Remainders {
        let rows =
            for_batches(&mut sweeps, 0..count, E::ROWS, |sweep, first| Ok(sparse(batch(&dense, sweep, first)?.rows)))?;
        return Ok(Reduced { rows: rows.into_iter().flatten().collect(), productive });
    }
    let max_rank = task.max_rank.min(count).min(pattern.free());
    let (mut done, mut run) = (0, 0);
    while dense.leads.len() < max_rank && combine.as_ref().map_or(done < count, |combine| run < combine.zeros) {
        let end = (done + threads * E::ROWS).min(if combine.is_some() { usize::MAX } else { count });
        for batch in for_batches(&mut sweeps, done..end, E::ROWS, |sweep, first| batch(&dense, sweep, first))? {
            for grew in dense.absorb(&mut sweeps[0], batch) {
                productive.extend((grew && combine.is_none()).then_some(done as u32));
                run = if grew { 0 } else { run + 1 };
                done += 1;
            }
        }
    }
    let finish = |sweep: &mut Sweep, first| task.control.check().map(|()| sparse(dense.finish(sweep, first)));
    let mut rows: Vec<_> =
        for_batches(&mut sweeps, 0..dense.leads.len(), E::ROWS, finish)?.into_iter().flatten().collect();
    rows.sort_unstable_by_key(|row| row.columns[0]);
    Ok(Reduced { rows, productive })
}

/// Calls `work` with the first row of each batch in a range, on one thread for each sweep, and keeps the order.
fn for_batches<T: Send>(
    sweeps: &mut [Sweep],
    rows: std::ops::Range<usize>,
    size: usize,
    work: impl Fn(&mut Sweep, usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    share_out(sweeps, rows.len().div_ceil(size), &|sweep, batch| work(sweep, rows.start + batch * size))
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
fn load_combinations(matrix: &Matrix<PrimeField>, bundles: &Bundles, sweep: &mut Sweep, seed: u64) -> Result<()> {
    let Matrix { field, pattern, values, task } = *matrix;
    let mut rng = fastrand::Rng::with_seed(seed);
    sweep.add_rows(pattern, &pattern.rows, bundles, values, task.control, |sweep, place| {
        let factors: Factors = [(); 2].map(|()| [(); 8].map(|()| field.random(&mut rng).0));
        let row = &pattern.rows[place];
        if let Some(cell) = sweep.cells.get_mut(row.lead as usize) {
            let lead = i64::from(values[row.source as usize][0].0);
            for (sum, &factor) in cell.0.as_flattened_mut().iter_mut().zip(factors.as_flattened()) {
                *sum = field.fold(*sum + i64::from(factor) * lead);
            }
        }
        factors
    })
}
