//! The progress line. It appears only on a terminal, and only once a run has proved slow.
//!
//! Engines leave their latest report here, and the watcher draws it. So a report is cheap, and the clock runs even
//! through a step that makes none.

use escalier_facade::Progress;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{IsTerminal, Write, stderr};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How long work goes on before the line appears.
const DELAY: Duration = Duration::from_millis(200);

const REFRESH: Duration = Duration::from_millis(100);

static LINE: Mutex<Option<Line>> = Mutex::new(None);

struct Line {
    start: Instant,
    /// When to draw next.
    due: Instant,
    /// How many calls of [`hidden`] are running.
    hiders: usize,
    latest: Option<Progress>,
    bar: Option<ProgressBar>,
}

/// Starts the clock, and tells whether there is a terminal to draw on.
pub(crate) fn open() -> bool {
    let start = Instant::now();
    let line = Line { start, due: start + DELAY, hiders: 0, latest: None, bar: None };
    *lock() = stderr().is_terminal().then_some(line);
    lock().is_some()
}

pub(crate) fn note(progress: Progress) {
    update(|line| line.latest = Some(progress));
}

/// Draws the line if that is due.
pub(crate) fn draw() {
    update(|line| {
        let now = Instant::now();
        if line.hiders == 0 && now >= line.due {
            line.due = now + REFRESH;
            let bar = line.bar.get_or_insert_with(|| spinner(now - line.start));
            bar.set_message(line.latest.map_or("working".into(), |progress| progress.to_string()));
            bar.tick();
        }
    });
}

/// Leaves the terminal to something else: a message, a user who types, or the command before this one in a pipe.
pub(crate) fn hidden<T>(action: impl FnOnce() -> T) -> T {
    update(|line| {
        line.hiders += 1;
        line.clear();
    });
    let result = action();
    update(|line| {
        line.hiders -= 1;
        line.due = Instant::now() + DELAY;
    });
    result
}

/// Removes the line for good, so that what is printed next starts on a clean one.
pub(crate) fn close() {
    if let Some(line) = &mut lock().take() {
        line.clear();
    }
}

/// Blanks the terminal's line without a lock or an allocation.
pub(crate) fn wipe() {
    if stderr().is_terminal() {
        let _ = stderr().write_all(b"\r\x1b[2K");
    }
}

impl Line {
    fn clear(&mut self) {
        self.bar.take().inspect(|bar| bar.finish_and_clear());
    }
}

fn update(change: impl FnOnce(&mut Line)) {
    if let Some(line) = &mut *lock() {
        change(line);
    }
}

fn lock() -> MutexGuard<'static, Option<Line>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn spinner(elapsed: Duration) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed_precise} {wide_msg}").expect("a valid template");
    ProgressBar::new_spinner().with_style(style).with_elapsed(elapsed)
}
