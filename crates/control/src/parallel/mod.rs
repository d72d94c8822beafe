//! Loops that use threads only when they are long, so that small problems never start the pool.

mod sort;

pub use sort::{sort, sort_by};

use rayon::Scope;
use rayon::prelude::*;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Whether a loop is long enough, if `grain` of its steps take some tens of microseconds.
pub fn pays(len: usize, grain: usize) -> bool {
    let least = if rayon::current_thread_index().is_some() { 2 } else { 16 };
    len >= least * grain && rayon::current_num_threads() > 1
}

/// The threads that such a loop deserves.
pub fn threads(len: usize, grain: usize) -> usize {
    if pays(len, grain) { rayon::current_num_threads().min(len / grain) } else { 1 }
}

/// Whether a run whose matrices have reached this width should go on [`in_pool`], where it is not yet.
pub fn outgrown(width: usize) -> bool {
    rayon::current_thread_index().is_none() && pays(width, 256)
}

/// Does work on a thread of the pool. Its loops start sooner there, and that thread takes part in them all, so what
/// it leaves in its cache and its heap is used again. A long run should therefore come here once, and stay.
pub fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::scope(|_| work())
}

/// Both results, on two threads if the caller finds them worth `threads`.
pub fn both<A: Send, B: Send>(threads: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if threads { rayon::join(a, b) } else { (a(), b()) }
}

/// The results for each number below `len`, in order.
pub fn map<T: Send>(len: usize, grain: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut results = Vec::new();
    extend(&mut results, len, grain, work);
    results
}

/// Works on each number below `len`.
pub fn for_each(len: usize, grain: usize, work: impl Fn(usize) + Sync) {
    map(len, grain, work);
}

/// Appends what [`map`] gives. Fresh memory is slow to touch, so this pays even for filling a list with zeros.
pub fn extend<T: Send>(results: &mut Vec<T>, len: usize, grain: usize, work: impl Fn(usize) -> T + Sync) {
    if pays(len, grain) {
        results.par_extend((0..len).into_par_iter().with_min_len(grain).with_max_len(4 * grain).map(&work));
    } else {
        results.extend((0..len).map(work));
    }
}

/// The lists end to end.
pub fn concat<T: Copy + Send + Sync>(lists: Vec<Vec<T>>) -> Vec<T> {
    let (len, mut lists) = (lists.iter().map(Vec::len).sum::<usize>(), lists.into_iter());
    let mut all = lists.next().unwrap_or_default();
    all.reserve_exact(len - all.len());
    lists.for_each(|list| extend(&mut all, list.len(), 1 << 13, |place| list[place]));
    all
}

/// As [`map`], for steps that are long, unequal and may fail. The caller knows whether they are worth `threads`.
///
/// # Errors
/// That of a step, after which the others are not begun.
pub fn try_map<T: Send, E: Send>(
    len: usize,
    threads: bool,
    work: impl Fn(usize) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    if threads {
        // Left to itself, rayon would keep long runs together, and neighbours tend to be heavy alike.
        (0..len).into_par_iter().with_max_len(len.div_ceil(16 * rayon::current_num_threads())).map(&work).collect()
    } else {
        (0..len).map(work).collect()
    }
}

/// The results for the items, in order. The caller knows whether they are worth `threads`.
pub fn map_into<T: Send, U: Send>(items: Vec<T>, threads: bool, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    if threads {
        let most = items.len().div_ceil(16 * rayon::current_num_threads());
        items.into_par_iter().with_max_len(most).map(&work).collect()
    } else {
        items.into_iter().map(work).collect()
    }
}

/// As [`map_into`], for steps that may fail.
///
/// # Errors
/// That of a step, after which the others are not begun.
pub fn try_map_into<T: Send, U: Send, E: Send>(
    items: Vec<T>,
    threads: bool,
    work: impl Fn(T) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    if threads {
        items.into_par_iter().with_max_len(1).map(&work).collect()
    } else {
        items.into_iter().map(work).collect()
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

/// The consecutive parts of a list that have these lengths, for threads to fill.
///
/// # Panics
/// If the list is too short.
pub fn cut<T>(mut items: &mut [T], lengths: impl Iterator<Item = usize>) -> Vec<&mut [T]> {
    lengths.map(|len| items.split_off_mut(..len).expect("the parts fit")).collect()
}

/// For each number below `bound`, whether it is in one of `count` lists.
pub fn occurring<'a>(bound: usize, count: usize, list: impl Fn(usize) -> &'a [u32] + Sync) -> Vec<bool> {
    let marks: Vec<_> = vec![false; bound].into_iter().map(AtomicBool::new).collect();
    let entries: usize = (0..count).map(|number| list(number).len()).sum();
    for_each(count, 1 + (count << 14) / (entries + 1), |number| {
        // Reading first leaves the cache line to all threads.
        let marks = list(number).iter().map(|&id| &marks[id as usize]);
        marks.filter(|mark| !mark.load(Relaxed)).for_each(|mark| mark.store(true, Relaxed));
    });
    marks.into_iter().map(AtomicBool::into_inner).collect()
}

/// Carries out tasks, and those that each returns. The latest go first, so few wait at any time.
///
/// # Errors
/// That of a task, after which no other is begun.
pub fn explore<T: Send, E: Send + Sync>(
    mut tasks: Vec<T>,
    threads: bool,
    work: &(dyn Fn(T) -> Result<Vec<T>, E> + Sync),
) -> Result<(), E> {
    fn spawn<'a, T: Send + 'a>(scope: &Scope<'a>, tasks: Vec<T>, work: &'a (dyn Fn(T) -> Vec<T> + Sync)) {
        tasks.into_iter().for_each(|task| scope.spawn(move |scope| spawn(scope, work(task), work)));
    }
    if !threads {
        while let Some(task) = tasks.pop() {
            tasks.extend(work(task)?);
        }
        return Ok(());
    }
    let failure = OnceLock::new();
    let attempt = |task| match failure.get() {
        None => work(task).map_err(|error| failure.set(error)).unwrap_or_default(),
        Some(_) => Vec::new(),
    };
    rayon::scope(|scope| spawn(scope, tasks, &attempt));
    failure.into_inner().map_or(Ok(()), Err)
}

/// Works on each state, side by side as far as threads are free. So no work may wait for another's.
///
/// # Errors
/// That of some state.
pub fn with_each<S: Send, E: Send>(states: &mut [S], work: &(dyn Fn(&mut S) -> Result<(), E> + Sync)) -> Result<(), E> {
    if let [state] = states { work(state) } else { states.par_iter_mut().with_max_len(1).try_for_each(work) }
}

/// A range, from which threads take shares as they get free.
#[repr(align(128))]
pub struct Shares {
    next: AtomicUsize,
    end: usize,
    size: usize,
}

impl Shares {
    /// Shares of this size, but for the last.
    pub fn new(range: Range<usize>, size: usize) -> Self {
        Self { next: range.start.into(), end: range.end, size }
    }

    /// Whether some are left.
    pub fn remain(&self) -> bool {
        self.next.load(Relaxed) < self.end
    }
}

impl Iterator for &Shares {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let first = self.next.fetch_add(self.size, Relaxed);
        (first < self.end).then(|| first..self.end.min(first + self.size))
    }
}

/// Works on the numbers below `len` in shares of this size. Each thread has a state.
///
/// # Errors
/// That of some share.
pub fn for_shares<S: Send, E: Send>(
    states: &mut [S],
    len: usize,
    size: usize,
    work: impl Fn(&mut S, Range<usize>) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let (shares, threads) = (Shares::new(0..len, size), states.len().min(len.div_ceil(size)).max(1));
    with_each(&mut states[..threads], &|state| (&shares).try_for_each(|share| work(state, share)))
}

/// As [`for_shares`], with a result for each number below `len`. They come in order.
///
/// # Errors
/// That of some number.
pub fn map_with<S: Send, T: Send, E: Send>(
    states: &mut [S],
    len: usize,
    work: &(dyn Fn(&mut S, usize) -> Result<T, E> + Sync),
) -> Result<Vec<T>, E> {
    if states.len().min(len) <= 1 {
        return (0..len).map(|number| work(&mut states[0], number)).collect();
    }
    let size = len.div_ceil(64 * states.len());
    let mut states: Vec<_> = states.iter_mut().map(|state| (state, Vec::new())).collect();
    for_shares(&mut states, len, size, |(state, runs), share| {
        runs.push((share.start, share.map(|number| work(state, number)).collect::<Result<Vec<T>, E>>()?));
        Ok(())
    })?;
    let mut runs: Vec<_> = states.into_iter().flat_map(|state| state.1).collect();
    runs.sort_by_key(|run| run.0);
    Ok(runs.into_iter().flat_map(|run| run.1).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exploring_visits_each_task_once_or_fails() {
        for threads in [false, true] {
            let sum = AtomicUsize::new(0);
            let children = |n: usize| {
                sum.fetch_add(n, Relaxed);
                (2 * n..2 * n + 2).filter(|&child| child <= 1000).collect()
            };
            assert_eq!(explore::<_, ()>(vec![1], threads, &|n| Ok(children(n))), Ok(()));
            assert_eq!(sum.load(Relaxed), 500500);
            assert_eq!(explore(vec![1], threads, &|n| if n == 77 { Err(n) } else { Ok(children(n)) }), Err(77));
        }
    }
}
