//! Stopping and watching a computation. Engines poll; nothing is interrupted from outside.

use crate::{Error, ErrorKind, Progress, Result};
use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

type Observer = dyn Fn(Progress) + Send + Sync;

/// Cancellation, a deadline, a memory limit, a progress observer and the seed of random choices.
///
/// Clones share the cancellation flag. The default has no limits and an unpredictable seed.
#[derive(Clone)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    memory: Option<Arc<MemoryLimit>>,
    observer: Option<Arc<Observer>>,
    seed: u64,
}

impl Control {
    /// A control that never stops a computation until it is cancelled.
    pub fn new() -> Self {
        let seed = RandomState::new().hash_one(0);
        Self { cancelled: Arc::default(), deadline: None, memory: None, observer: None, seed }
    }

    /// Stops computations once this much time has passed, counted from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Stops computations once `gauge` returns more than `bytes`.
    ///
    /// The library cannot know how the program allocates, so the caller says how to measure: by a counting
    /// allocator, say, or by the resident size. The gauge is read at most every five milliseconds.
    #[must_use]
    pub fn with_memory_limit(self, bytes: usize, gauge: impl Fn() -> usize + Send + Sync + 'static) -> Self {
        let limit = MemoryLimit { bytes, gauge: Box::new(gauge), start: Instant::now(), due: AtomicU64::new(0) };
        Self { memory: Some(Arc::new(limit)), ..self }
    }

    /// Calls `observer` as computations advance, possibly often and from several threads.
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Fixes the random choices, to repeat a run exactly. Results do not depend on the seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops every computation that has this control or a clone of it.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// The seed of random choices.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Asks whether to go on. This takes a few nanoseconds, or a look at the clock if there is a limit.
    ///
    /// # Errors
    /// [`ErrorKind::Cancelled`], [`ErrorKind::Timeout`] or [`ErrorKind::Memory`].
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::Timeout, "the time limit was reached"));
        }
        self.memory.as_ref().map_or(Ok(()), |limit| limit.check())
    }

    /// Tells the observer, and then asks whether to go on.
    ///
    /// # Errors
    /// As [`check`](Self::check).
    #[doc(hidden)]
    pub fn report(&self, progress: Progress) -> Result<()> {
        if let Some(observer) = &self.observer {
            observer(progress);
        }
        self.check()
    }
}

impl Default for Control {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("deadline", &self.deadline).field("seed", &self.seed).finish_non_exhaustive()
    }
}

struct MemoryLimit {
    bytes: usize,
    gauge: Box<dyn Fn() -> usize + Send + Sync>,
    start: Instant,
    /// When the next reading is due, in milliseconds from `start`.
    due: AtomicU64,
}

impl MemoryLimit {
    fn check(&self) -> Result<()> {
        let now = self.start.elapsed().as_millis() as u64;
        if now >= self.due.load(Relaxed) {
            if (self.gauge)() > self.bytes {
                return Err(Error::new(ErrorKind::Memory, "the memory limit was reached"));
            }
            self.due.store(now + 5, Relaxed);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_limit_has_its_kind() {
        let kind = |control: Control| control.check().map_err(|error| error.kind());
        assert_eq!(kind(Control::new().with_timeout(Duration::ZERO)), Err(ErrorKind::Timeout));
        assert_eq!(kind(Control::new().with_timeout(Duration::MAX)), Ok(()));
        assert_eq!(kind(Control::new().with_memory_limit(10, || 11)), Err(ErrorKind::Memory));
        assert_eq!(kind(Control::new().with_memory_limit(10, || 10)), Ok(()));
    }
}
