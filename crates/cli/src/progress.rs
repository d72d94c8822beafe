//! The progress line. It appears only on a terminal, and only once a run has proved slow.

use escalier_groebner::Progress;
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const DELAY: Duration = Duration::from_millis(200);

pub(crate) struct ProgressLine {
    start: Instant,
    bar: Mutex<Option<ProgressBar>>,
}

impl ProgressLine {
    pub(crate) fn new() -> Self {
        Self { start: Instant::now(), bar: Mutex::new(None) }
    }

    pub(crate) fn show(&self, progress: Progress) {
        let elapsed = self.start.elapsed();
        if elapsed >= DELAY {
            self.bar().get_or_insert_with(|| spinner(elapsed)).set_message(progress.to_string());
        }
    }

    /// Wipes the line, so that what is printed next starts on a clean one.
    pub(crate) fn clear(&self) {
        self.bar().take().inspect(|bar| bar.finish_and_clear());
    }

    fn bar(&self) -> MutexGuard<'_, Option<ProgressBar>> {
        self.bar.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn spinner(elapsed: Duration) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed_precise} {wide_msg}").expect("a valid template");
    let bar = ProgressBar::new_spinner().with_style(style).with_elapsed(elapsed);
    // One matrix may take minutes, and the clock should run meanwhile.
    bar.enable_steady_tick(DELAY);
    bar
}
