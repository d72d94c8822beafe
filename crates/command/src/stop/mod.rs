//! The one way out of the process, and the watchers that take it from other threads.
//!
//! Engines poll their control, but nothing polls while it waits for input, multiplies two huge numbers or frees a
//! basis. So Ctrl-C and the limits do not wait for the main thread: they put the outputs in order and exit. A checkpoint
//! is whole at every moment, and needs nothing.

pub(crate) mod stdout;
mod system;

use crate::failure::{Failure, Outcome};
use crate::{atomic, ending, progress};
use escalier_facade::{Control, Error};
use std::process::exit;
use std::thread::{self, sleep};
use std::time::Duration;

/// The time between two looks at the limits. A program touches some tens of megabytes of new memory in it.
const TICK: Duration = Duration::from_millis(10);

/// How long a stop waits for an output that takes nothing more.
const PATIENCE: Duration = Duration::from_millis(600);

/// Ends the process for a reason of the main thread.
pub(crate) fn finish(outcome: Outcome) -> ! {
    let status = outcome.as_ref().map_or_else(Failure::status, |()| 0);
    claim(status);
    progress::close();
    outcome.map_or_else(|failure| fail(&failure), |()| exit(0))
}

/// Makes Ctrl-C stop the process.
pub(crate) fn on_interrupt() {
    // Without a handler the signal still ends the process, so a failure here is no reason to stop.
    let _ = ctrlc::set_handler(|| stop(&Failure::Interrupted));
}

/// Makes a limit in the arithmetic of rational functions stop the process like any other. That arithmetic cannot return an
/// error, so outside the engines it panics with one.
pub(crate) fn on_failed_arithmetic() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| match panic.payload().downcast_ref::<Error>() {
        Some(error) => stop(&error.clone().into()),
        None => usual(panic),
    }));
}

/// Starts the thread that enforces the limits of `control` and draws the progress line.
pub(crate) fn watch(control: Control) -> Outcome {
    let watcher = thread::Builder::new().spawn(move || {
        while control.check().map_err(|error| stop(&error.into())).is_ok() {
            progress::draw();
            sleep(TICK);
        }
    });
    watcher.map(drop).map_err(|error| Failure::System(format!("cannot start a thread: {error}")))
}

/// Ends the process wherever its main thread is.
fn stop(failure: &Failure) {
    // It is too late to stop a command that has printed all of its result.
    if stdout::is_whole() {
        finish(Ok(()));
    }
    let status = failure.status();
    claim(status);
    let _ = thread::Builder::new().spawn(move || exit_after(PATIENCE, status));
    progress::close();
    fail(failure)
}

/// Ends the process from inside the allocator, so it neither allocates nor waits for the progress line.
#[cold]
pub(crate) fn out_of_memory(bytes: usize) -> ! {
    let failure = Failure::OutOfMemory(bytes);
    claim(failure.status());
    progress::wipe();
    fail(&failure)
}

/// Lets only the first thread through. That one exits long before the others wake, unless it failed on its way.
fn claim(status: u8) {
    if !ending::begin() {
        exit_after(2 * PATIENCE, status);
    }
}

fn fail(failure: &Failure) -> ! {
    atomic::remove_drafts();
    stdout::mark_as_cut();
    failure.report();
    exit(failure.status().into())
}

fn exit_after(delay: Duration, status: u8) {
    sleep(delay);
    exit(status.into())
}
