//! Loops that use threads only when they are long, so that small problems never start the pool.

use crate::Result;
use rayon::prelude::*;

/// Whether a loop is long enough, if `grain` of its steps take some tens of microseconds.
pub fn pays(len: usize, grain: usize) -> bool {
    let least = if rayon::current_thread_index().is_some() { 2 } else { 16 };
    len >= least * grain && rayon::current_num_threads() > 1
}

/// Does work on a matrix of about this width. If that is large it moves into the pool, where loops start sooner.
pub fn for_width<T: Send>(width: usize, work: impl FnOnce() -> T + Send) -> T {
    if pays(width, 256) { rayon::scope(|_| work()) } else { work() }
}

/// The results for each number below `len`, in order.
pub fn map<T: Send>(len: usize, grain: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if pays(len, grain) {
        (0..len).into_par_iter().with_min_len(grain).with_max_len(4 * grain).map(&work).collect()
    } else {
        (0..len).map(work).collect()
    }
}

/// As [`map`], for steps that are long, unequal and may fail. The caller knows whether they are worth `threads`.
///
/// # Errors
/// That of a step, after which the others are not begun.
pub fn try_map<T: Send>(len: usize, threads: bool, work: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    if threads {
        // Left to itself, rayon would keep long runs together, and neighbours tend to be heavy alike.
        (0..len).into_par_iter().with_max_len(len.div_ceil(16 * rayon::current_num_threads())).map(&work).collect()
    } else {
        (0..len).map(work).collect()
    }
}

/// The results for consecutive parts of a list, in order.
pub fn map_parts<T: Sync, U: Send>(items: &[T], grain: usize, work: impl Fn(&[T]) -> U + Sync) -> Vec<U> {
    map(items.len().div_ceil(grain), 1, |part| work(&items[part * grain..items.len().min((part + 1) * grain)]))
}

/// Works on consecutive parts of a list.
pub fn for_parts<T: Send>(items: &mut [T], grain: usize, work: impl Fn(&mut [T]) + Sync) {
    if pays(items.len(), grain) { items.par_chunks_mut(grain).for_each(&work) } else { work(items) }
}
