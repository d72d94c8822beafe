//! Loops that use threads only when they are long, so that small problems never start the pool.

use rayon::prelude::*;

/// Whether a loop is long enough, if `grain` of its steps take some tens of microseconds.
pub(super) fn pays(len: usize, grain: usize) -> bool {
    let least = if rayon::current_thread_index().is_some() { 2 } else { 16 };
    len >= least * grain && rayon::current_num_threads() > 1
}

/// Does work on a matrix of about this width. If that is large it moves into the pool, where loops start sooner.
pub(super) fn for_width<T: Send>(width: usize, work: impl FnOnce() -> T + Send) -> T {
    if pays(width, 256) { rayon::scope(|_| work()) } else { work() }
}

/// The results for each number below `len`, in order.
pub(super) fn map<T: Send>(len: usize, grain: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if pays(len, grain) {
        (0..len).into_par_iter().with_min_len(grain).with_max_len(4 * grain).map(&work).collect()
    } else {
        (0..len).map(work).collect()
    }
}

/// The results for consecutive parts of a list, in order.
pub(super) fn map_parts<T: Sync, U: Send>(items: &[T], grain: usize, work: impl Fn(&[T]) -> U + Sync) -> Vec<U> {
    map(items.len().div_ceil(grain), 1, |part| work(&items[part * grain..items.len().min((part + 1) * grain)]))
}

/// Works on consecutive parts of a list.
pub(super) fn for_parts<T: Send>(items: &mut [T], grain: usize, work: impl Fn(&mut [T]) + Sync) {
    if pays(items.len(), grain) { items.par_chunks_mut(grain).for_each(&work) } else { work(items) }
}
