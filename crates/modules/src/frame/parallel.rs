//! Loops that share their work between threads only if there is enough of it, so that small problems start none.

use rayon::prelude::*;

/// So many light steps are worth sharing.
pub(super) const MANY: usize = 4096;

/// The results of `work` for 0, 1, …, `count` − 1.
pub(super) fn tabulate<T: Send, C: FromIterator<T> + FromParallelIterator<T>>(
    count: usize,
    parallel: bool,
    work: impl Fn(usize) -> T + Send + Sync,
) -> C {
    if parallel {
        // Left to itself, rayon would keep long runs together, and neighbours tend to be heavy alike.
        (0..count).into_par_iter().with_max_len(count.div_ceil(16 * rayon::current_num_threads())).map(work).collect()
    } else {
        (0..count).map(work).collect()
    }
}
