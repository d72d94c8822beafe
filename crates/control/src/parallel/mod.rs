//! Loops that use threads only when they are long, so that small problems never start the pool.
//!
//! The threads are those of rayon's current pool. Only `pool.rs` calls rayon, and it takes its work as trait objects,
//! so rayon's machinery is compiled once and not for every loop.

mod pool;
mod sort;

pub use pool::thread_count;
pub use sort::{sort, sort_by};

use std::convert::Infallible;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Whether a loop is long enough, if `grain` of its steps take some tens of microseconds.
pub fn pays(len: usize, grain: usize) -> bool {
    let least = if pool::is_inside() { 2 } else { 16 };
    len >= least * grain && thread_count() > 1
}

/// The threads that such a loop deserves.
pub fn threads(len: usize, grain: usize) -> usize {
    if pays(len, grain) { thread_count().min(len / grain) } else { 1 }
}

/// Whether a run whose matrices have reached this width should go on [`in_pool`], where it is not yet.
pub fn outgrown(width: usize) -> bool {
    !pool::is_inside() && pays(width, 256)
}

/// Does work on a thread of the pool. Its loops start sooner there, and that thread takes part in them all, so what
/// it leaves in its cache and its heap is used again. A long run should therefore come here once, and stay.
pub fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    pool::enter(&mut || result = work.take().map(|work| work()));
    result.expect("the pool has done the work")
}

/// Both results, on two threads if the caller finds them worth `threads`.
pub fn both<A: Send, B: Send>(threads: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
    pool::join(threads, &mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("the pool has done the work")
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
    let size = if pays(len, grain) { 2 * grain.max(1) } else { len };
    extend_in_parts(results, len, size, &|places, slots| slots.fill_with(places, &work));
}

/// Room for some results, which must all be written.
struct Slots<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    is_full: bool,
}

impl<T> Slots<'_, T> {
    /// Writes the result for each of `places`, of which there are as many as slots.
    #[inline]
    fn fill_with(&mut self, places: Range<usize>, mut work: impl FnMut(usize) -> T) {
        for (offset, slot) in self.slots.iter_mut().enumerate() {
            slot.write(work(places.start + offset));
        }
        self.is_full = true;
    }
}

/// Fills the slots of the results that have these places.
type Fill<'a, T> = &'a (dyn Fn(Range<usize>, &mut Slots<T>) + Sync);

/// Appends `len` results, of which each thread writes `size` at a time straight into the list.
#[allow(unsafe_code)]
#[inline(never)]
fn extend_in_parts<T: Send>(results: &mut Vec<T>, len: usize, size: usize, fill: Fill<T>) {
    let size = size.max(1);
    results.reserve(len);
    for_each_of(results.spare_capacity_mut()[..len].chunks_mut(size).enumerate(), &|(part, slots)| {
        let (places, mut slots) = (part * size..part * size + slots.len(), Slots { slots, is_full: false });
        fill(places, &mut slots);
        assert!(slots.is_full, "a part was left without results");
    });
    // SAFETY: `for_each_of` has handed out every part of the `len` spare slots, and each part has been written in full.
    // After a panic this line is not reached.
    unsafe { results.set_len(results.len() + len) };
}

/// Works on each item, on all threads if there are several. The items are begun in sequence.
fn for_each_of<I: ExactSizeIterator + Send>(items: I, work: &(dyn Fn(I::Item) + Sync)) {
    let (count, items) = (items.len(), Mutex::new(items));
    pool::repeat(count, &|| {
        let item = lock(&items).next();
        item.into_iter().for_each(work);
    });
}

/// Locks a mutex. A panic on another thread reaches the caller through the pool, so poisoning is ignored.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The first failure among steps that run side by side.
struct Failure<E>(Mutex<Option<E>>, AtomicBool);

impl<E> Failure<E> {
    fn new() -> Self {
        Self(Mutex::new(None), AtomicBool::new(false))
    }

    /// The result of a step, unless it fails or an earlier one has failed.
    fn attempt<T>(&self, step: impl FnOnce() -> Result<T, E>) -> Option<T> {
        let record = |error| {
            lock(&self.0).get_or_insert(error);
            self.1.store(true, Relaxed);
        };
        if self.1.load(Relaxed) { None } else { step().map_err(record).ok() }
    }

    fn into_result(self) -> Result<(), E> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).map_or(Ok(()), Err)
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
    try_map_dyn(len, threads, &work)
}

#[inline(never)]
fn try_map_dyn<T: Send, E: Send>(
    len: usize,
    threads: bool,
    work: &(dyn Fn(usize) -> Result<T, E> + Sync),
) -> Result<Vec<T>, E> {
    let mut results = Vec::with_capacity(len);
    if !threads {
        for number in 0..len {
            results.push(work(number)?);
        }
        return Ok(results);
    }
    let mut attempts = Vec::new();
    attempts.resize_with(len, || Mutex::new(None));
    until_failure(len, &|number| {
        let attempt = work(number);
        let has_succeeded = attempt.is_ok();
        exchange(&attempts[number], Some(attempt));
        has_succeeded
    });
    for place in &attempts {
        // A step is left out only if another has failed.
        if let Some(result) = exchange(place, None) {
            results.push(result?);
        }
    }
    Ok(results)
}

/// Calls `work` with the numbers below `len`, on all threads that are free, until a call returns false.
fn until_failure(len: usize, work: &(dyn Fn(usize) -> bool + Sync)) {
    // Neighbours tend to be heavy alike, so the shares are short.
    let size = len.div_ceil(64 * thread_count()).max(1);
    let (shares, has_failed) = (Shares::new(0..len, size), AtomicBool::new(false));
    pool::repeat(len.div_ceil(size), &|| {
        let mut share = (&shares).next().unwrap_or_default();
        if !share.all(|number| !has_failed.load(Relaxed) && work(number)) {
            has_failed.store(true, Relaxed);
        }
    });
}

/// Puts a value into a place that threads share, and returns what was there.
#[inline(never)]
fn exchange<T>(place: &Mutex<Option<T>>, value: Option<T>) -> Option<T> {
    std::mem::replace(&mut lock(place), value)
}

/// The results for the items, in order. The caller knows whether they are worth `threads`.
pub fn map_into<T: Send, U: Send>(items: Vec<T>, threads: bool, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    let Ok(results) = try_map_into(items, threads, |item| Ok::<_, Infallible>(work(item)));
    results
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
    try_map_into_dyn(items, threads, &work)
}

#[inline(never)]
fn try_map_into_dyn<T: Send, U: Send, E: Send>(
    items: Vec<T>,
    threads: bool,
    work: &(dyn Fn(T) -> Result<U, E> + Sync),
) -> Result<Vec<U>, E> {
    let mut places = Vec::with_capacity(items.len());
    for item in items {
        places.push(Mutex::new(Some(item)));
    }
    try_map_dyn(places.len(), threads, &|number| {
        work(exchange(&places[number], None).expect("each item is taken once"))
    })
}

/// The results for consecutive parts of a list, in order.
pub fn map_parts<T: Sync, U: Send>(items: &[T], grain: usize, work: impl Fn(&[T]) -> U + Sync) -> Vec<U> {
    map(items.len().div_ceil(grain), 1, |part| work(&items[part * grain..items.len().min((part + 1) * grain)]))
}

/// Works on consecutive parts of a list.
pub fn for_parts<T: Send>(items: &mut [T], grain: usize, work: impl Fn(&mut [T]) + Sync) {
    let work: &(dyn Fn(&mut [T]) + Sync) = &work;
    if pays(items.len(), grain) { for_each_of(items.chunks_mut(grain), &|part| work(part)) } else { work(items) }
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
    fn job<'a, T: Send + 'a>(task: T, work: &'a (dyn Fn(T) -> Vec<T> + Sync)) -> pool::Job<'a> {
        pool::Job(Box::new(move || work(task).into_iter().map(|task| job(task, work)).collect()))
    }
    if !threads {
        while let Some(task) = tasks.pop() {
            tasks.extend(work(task)?);
        }
        return Ok(());
    }
    let failure = Failure::new();
    let attempt = |task| failure.attempt(|| work(task)).unwrap_or_default();
    pool::explore(tasks.into_iter().map(|task| job(task, &attempt)).collect());
    failure.into_result()
}

/// Works on each state, side by side as far as threads are free. So no work may wait for another's.
///
/// # Errors
/// That of some state.
pub fn with_each<S: Send, E: Send>(states: &mut [S], work: &(dyn Fn(&mut S) -> Result<(), E> + Sync)) -> Result<(), E> {
    let failure = Failure::new();
    for_each_of(states.iter_mut(), &|state| _ = failure.attempt(|| work(state)));
    failure.into_result()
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
    let mut runs: Vec<_> = (0..len.div_ceil(size)).map(|_| Vec::new()).collect();
    states.into_iter().flat_map(|state| state.1).for_each(|(start, run)| runs[start / size] = run);
    Ok(runs.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_give_their_results_in_order_or_an_error() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        for (len, threads) in [0, 1, 2, 191, 193, 5000].into_iter().flat_map(|len| [(len, false), (len, true)]) {
            let square = |bad: usize| move |n: usize| if n == bad { Err(n) } else { Ok(n * n) };
            let squares = |bad| pool.install(|| try_map_into((0..len).collect(), threads, square(bad)));
            assert_eq!(squares(len), Ok((0..len).map(|n| n * n).collect()));
            (0..len).step_by(len / 4 + 1).chain(len.checked_sub(1)).for_each(|bad| assert_eq!(squares(bad), Err(bad)));
        }
    }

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
