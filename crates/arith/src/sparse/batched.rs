//! Reduction modulo a small prime, sixteen rows or random combinations of rows at a time.

use super::dense::{Batch, Dense};
use super::scalar::{self, Cost, DENSE, Matrix};
use super::sweep::{Bundles, Entry, Factors, Moduli, Sweep};
use super::{Goal, Pattern, Reduced, Row, SparseRow, Task, threads_for, zeros_to_stop};
use crate::{Field, PrimeField, Residue, Result};
use rayon::prelude::*;

const ROWS: usize = Residue::ROWS;

/// Carries out a task in batches or row by row, whichever a sample of the rows shows to be cheaper.
pub(crate) fn reduce(
    field: &PrimeField,
    pattern: &Pattern,
    values: &[Vec<Residue>],
    task: &Task,
) -> Result<Reduced<Residue>> {
    let matrix = Matrix { field, pattern, values, task };
    let (count, entries) = (pattern.rows.len(), pattern.entries());
    // A batch passes over all entries and columns. Combinations typically need a quarter of the batches.
    let break_even =
        |rows_per_batch: usize| (count / rows_per_batch + 1) * (entries / 4 + 8 * pattern.width) / count.max(1);
    let mut in_lanes = false;
    if entries > 512 {
        // Going row by row first is also worth it where that costs little beside a dense echelon form.
        let work = match task.goal {
            Goal::Remainders | Goal::Echelon => break_even(ROWS),
            Goal::LikelyEchelon => break_even(4 * ROWS) + count.min(pattern.free()) * pattern.free() / 1024,
        };
        let enough = Cost { work, length: if task.goal == Goal::Remainders { 0 } else { pattern.free() / DENSE } };
        let cost = matrix.sample(enough)?;
        if cost.reaches(enough) {
            return in_batches(&matrix);
        }
        in_lanes = cost.work > break_even(ROWS);
    }
    let rows = if in_lanes {
        in_batches(&Matrix { task: &Task { goal: Goal::Remainders, ..*task }, ..matrix })?.rows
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

pub(super) fn in_batches(matrix: &Matrix<PrimeField>) -> Result<Reduced<Residue>> {
    let Matrix { field, pattern, values, task } = *matrix;
    let count = pattern.rows.len();
    let threads = threads_for(pattern.entries() * ROWS).min(count.div_ceil(ROWS)).max(1);
    let mut sweeps: Vec<_> = (0..threads).map(|_| Sweep::new(pattern, Moduli::new([*field; 8]), task.kernel)).collect();
    let zeros = zeros_to_stop(&field.characteristic());
    let combine = (task.goal == Goal::LikelyEchelon && count > ROWS + 2 * zeros).then(|| Bundles::new(&pattern.rows));
    let pivots = Bundles::new(&pattern.pivots);

    let batch = |dense: &Dense<Residue>, sweep: &mut Sweep, first: usize| -> Result<Batch<Residue>> {
        let loaded = if let Some(bundles) = &combine {
            load_combinations(matrix, bundles, sweep, task.seed ^ fastrand::Rng::with_seed(first as u64).u64(..))?;
            ROWS
        } else {
            let rows = &pattern.rows[first..count.min(first + ROWS)];
            (0..).zip(rows).for_each(|(slot, row)| sweep.load(pattern, row, &values[row.source as usize], slot));
            rows.len()
        };
        sweep.eliminate(pattern, &pivots, values, task.control)?;
        Ok(dense.take(sweep, loaded))
    };

    let (mut dense, mut productive) = (Dense::new(pattern), Vec::new());
    if task.goal == Goal::Remainders {
        let rows = for_batches(&mut sweeps, 0..count, |sweep, first| Ok(sparse(batch(&dense, sweep, first)?.rows)))?;
        return Ok(Reduced { rows: rows.into_iter().flatten().collect(), productive });
    }
    let max_rank = task.max_rank.min(count).min(pattern.free());
    let (mut done, mut run) = (0, 0);
    while dense.leads.len() < max_rank && if combine.is_some() { run < zeros } else { done < count } {
        let end = (done + threads * ROWS).min(if combine.is_some() { usize::MAX } else { count });
        for batch in for_batches(&mut sweeps, done..end, |sweep, first| batch(&dense, sweep, first))? {
            for grew in dense.absorb(&mut sweeps[0], batch) {
                productive.extend((grew && combine.is_none()).then_some(done as u32));
                run = if grew { 0 } else { run + 1 };
                done += 1;
            }
        }
    }
    let finish = |sweep: &mut Sweep, first| task.control.check().map(|()| sparse(dense.finish(sweep, first)));
    let mut rows: Vec<_> = for_batches(&mut sweeps, 0..dense.leads.len(), finish)?.into_iter().flatten().collect();
    rows.sort_unstable_by_key(|row| row.columns[0]);
    Ok(Reduced { rows, productive })
}

/// Calls `work` with the first row of each batch in a range, on one thread for each sweep, and keeps the order.
fn for_batches<T: Send>(
    sweeps: &mut [Sweep],
    rows: std::ops::Range<usize>,
    work: impl Fn(&mut Sweep, usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (threads, batches) = (sweeps.len(), rows.len().div_ceil(ROWS));
    let share = |(thread, sweep): (usize, &mut Sweep)| -> Result<Vec<T>> {
        rows.clone().step_by(ROWS).skip(thread).step_by(threads).map(|first| work(sweep, first)).collect()
    };
    if threads == 1 || batches <= 1 {
        return share((0, &mut sweeps[0]));
    }
    let shares: Result<Vec<_>> = sweeps.par_iter_mut().enumerate().map(share).collect();
    let mut shares: Vec<_> = shares?.into_iter().map(Vec::into_iter).collect();
    Ok((0..batches).filter_map(|batch| shares[batch % threads].next()).collect())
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

fn sparse(rows: Vec<Vec<Residue>>) -> Vec<SparseRow<Residue>> {
    let compress = |mut values: Vec<Residue>| {
        let (mut columns, mut len) = (vec![0; values.len()], 0);
        for column in 0..values.len() {
            let value = values[column];
            (columns[len], values[len]) = (column as u32, value);
            len += usize::from(value.0 != 0);
        }
        SparseRow { columns: columns[..len].to_vec(), values: values[..len].to_vec() }
    };
    rows.into_iter().map(compress).collect()
}
