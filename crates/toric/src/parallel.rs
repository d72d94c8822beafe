//! Loops that share their work between threads only if there is enough of it, so that small problems start none.

use crate::BigInt;
use crate::width::Entry;
use rayon::prelude::*;

/// So many rows are worth sharing for a light task, such as copying or sorting them.
pub(crate) const MANY_ROWS: usize = 4096;

/// Maps the chunks of this size in order, in parallel if there are several.
pub(crate) fn map_chunks<'a, A: Sync, B: Send, E: Send>(
    items: &'a [A],
    size: usize,
    work: impl Fn(&'a [A]) -> Result<B, E> + Send + Sync,
) -> Result<Vec<B>, E> {
    if items.len() < 4 * size {
        items.chunks(size).map(work).collect()
    } else {
        items.par_chunks(size).with_max_len(1).map(work).collect()
    }
}

pub(crate) fn sort<T: Ord + Send>(rows: &mut [Vec<T>]) {
    if rows.len() < MANY_ROWS { rows.sort_unstable() } else { rows.par_sort_unstable() }
}

/// The first `columns` entries of each row, as big integers.
pub(crate) fn widen<T: Entry>(rows: Vec<Vec<T>>, columns: usize) -> Vec<Vec<BigInt>> {
    let widen = |row: Vec<T>| row.into_iter().take(columns).map(Into::into).collect();
    if rows.len() < MANY_ROWS {
        rows.into_iter().map(widen).collect()
    } else {
        rows.into_par_iter().map(widen).collect()
    }
}
