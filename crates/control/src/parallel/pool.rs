//! The only calls of rayon. Nothing here is generic.

use rayon::Scope;
use rayon::prelude::*;

type Work<'a> = &'a mut (dyn FnMut() + Send);

/// The threads of the current pool. Asking starts the global pool, if that is the current one.
pub fn thread_count() -> usize {
    rayon::current_num_threads()
}

/// Whether this thread belongs to a pool.
pub(super) fn is_inside() -> bool {
    rayon::current_thread_index().is_some()
}

/// Does the work on a thread of the pool.
pub(super) fn enter(work: Work) {
    rayon::scope(|_| work());
}

/// Does both, on two threads if `threads` and one is free.
pub(super) fn join(threads: bool, a: Work, b: Work) {
    if threads {
        rayon::join(a, b);
    } else {
        a();
        b();
    }
}

/// Calls `work` so many times, on all threads that are free.
pub(super) fn repeat(count: usize, work: &(dyn Fn() + Sync)) {
    match count {
        0 => {}
        1 => work(),
        _ => (0..count).into_par_iter().with_max_len(1).for_each(|_| work()),
    }
}

/// Work that may give rise to more.
pub(super) struct Job<'a>(pub(super) Box<dyn FnOnce() -> Vec<Job<'a>> + Send + 'a>);

/// Does the jobs, and all that they give rise to.
pub(super) fn explore(jobs: Vec<Job>) {
    fn spawn<'a>(scope: &Scope<'a>, jobs: Vec<Job<'a>>) {
        jobs.into_iter().for_each(|job| scope.spawn(move |scope| spawn(scope, job.0())));
    }
    rayon::scope(|scope| spawn(scope, jobs));
}
