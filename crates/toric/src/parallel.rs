//! Loops that share their work between threads only if there is enough of it, so that small problems start none.

use crate::BigInt;
use crate::width::Entry;
use escalier_control::parallel;

/// So many rows are worth sharing for a light task, such as copying or sorting them.
pub(crate) const MANY_ROWS: usize = 4096;

/// Maps the chunks of this size in order, in parallel if there are several.
pub(crate) fn map_chunks<'a, A: Sync, B: Send, E: Send>(
    items: &'a [A],
    size: usize,
    work: impl Fn(&'a [A]) -> Result<B, E> + Send + Sync,
) -> Result<Vec<B>, E> {
    parallel::try_map_into(items.chunks(size).collect(), items.len() >= 4 * size, work)
}

pub(crate) fn sort<T: Ord + Send + Sync>(rows: &mut [Vec<T>]) {
    parallel::sort(rows, MANY_ROWS / 16);
}

/// The first `columns` entries of each row, as big integers.
pub(crate) fn widen<T: Entry>(rows: Vec<Vec<T>>, columns: usize) -> Vec<Vec<BigInt>> {
    let threads = rows.len() >= MANY_ROWS;
    parallel::map_into(rows, threads, |row| row.into_iter().take(columns).map(Into::into).collect())
}
