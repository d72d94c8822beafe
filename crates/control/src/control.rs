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
    call: Option<Arc<Call>>,
}

/// The control of one call, which counts only until that call returns.
struct Call {
    control: Control,
    /// The call that was under way when this one began.
    outer: Option<Arc<Call>>,
    is_running: AtomicBool,
}

impl Control {
    /// A control that never stops a computation until it is cancelled.
    pub fn new() -> Self {
        let seed = RandomState::new().hash_one(0);
        Self { cancelled: Arc::default(), deadline: None, memory: None, observer: None, seed, call: None }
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

    /// Runs `work` with a control that obeys both this one and `call`. Once `work` returns, that control and every
    /// object that has inherited it obey this one alone, so a call that was cancelled leaves nothing cancelled behind.
    ///
    /// ```
    /// use escalier_control::Control;
    ///
    /// let (lasting, call) = (Control::new(), Control::new());
    /// call.cancel();
    /// let inherited = lasting.during(&call, |both| {
    ///     assert!(both.check().is_err());
    ///     both
    /// });
    /// assert!(inherited.check().is_ok());
    /// ```
    pub fn during<T>(&self, call: &Self, work: impl FnOnce(Self) -> T) -> T {
        let outer = self.call.clone().filter(|outer| outer.is_running.load(Relaxed));
        let running = Arc::new(Call { control: call.clone(), outer, is_running: AtomicBool::new(true) });
        let result = work(Self { seed: call.seed, call: Some(running.clone()), ..self.clone() });
        running.is_running.store(false, Relaxed);
        result
    }

    /// The controls of the calls that are under way.
    fn calls(&self) -> impl Iterator<Item = &Self> {
        let calls = std::iter::successors(self.call.as_deref(), |call| call.outer.as_deref());
        calls.filter(|call| call.is_running.load(Relaxed)).map(|call| &call.control)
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
        let has_limits = self.deadline.is_some() || self.memory.is_some() || self.call.is_some();
        if has_limits || self.cancelled.load(Relaxed) { self.check_limits() } else { Ok(()) }
    }

    fn check_limits(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::Timeout, "the time limit was reached"));
        }
        self.memory.as_ref().map_or(Ok(()), |limit| limit.check())?;
        self.calls().try_for_each(Self::check)
    }

    /// Tells the observer, and then asks whether to go on.
    ///
    /// # Errors
    /// As [`check`](Self::check).
    #[doc(hidden)]
    pub fn report(&self, progress: Progress) -> Result<()> {
        [self].into_iter().chain(self.calls()).filter_map(|c| c.observer.as_ref()).for_each(|tell| tell(progress));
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
