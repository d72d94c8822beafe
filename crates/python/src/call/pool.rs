//! Pools of threads, which are kept between calls.
//!
//! Rayon's global pool is never used: it has one size, and a forked process inherits it without its threads. The list
//! here is locked only under the interpreter's lock, so no fork can find it locked.

use crate::library as es;
use pyo3::Python;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// The most pools that wait for work.
const KEPT: usize = 4;

/// Threads get the stack that the command's main thread has.
const STACK: usize = 8 << 20;

/// The process that started the pools, and the pools.
static IDLE: Mutex<(u32, Vec<ThreadPool>)> = Mutex::new((0, Vec::new()));

fn idle(_: Python) -> MutexGuard<'static, (u32, Vec<ThreadPool>)> {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    if idle.0 != std::process::id() {
        // These are pools of the parent process. Dropping one would wake threads that do not exist here.
        std::mem::forget(std::mem::replace(&mut *idle, (std::process::id(), Vec::new())));
    }
    idle
}

/// A pool of so many threads, or else of one for each core.
pub(super) fn take(py: Python, threads: Option<usize>) -> es::Result<ThreadPool> {
    static CORES: OnceLock<usize> = OnceLock::new();
    let threads =
        threads.unwrap_or_else(|| *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from)));
    let pools = &mut idle(py).1;
    if let Some(place) = pools.iter().rposition(|pool| pool.current_num_threads() == threads) {
        return Ok(pools.remove(place));
    }
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK).build();
    pool.map_err(|error| es::Error::new(es::ErrorKind::Limit, format!("cannot start {threads} threads: {error}")))
}

pub(super) fn give_back(py: Python, pool: ThreadPool) {
    let pools = &mut idle(py).1;
    if pools.len() == KEPT {
        pools.remove(0);
    }
    pools.push(pool);
}
