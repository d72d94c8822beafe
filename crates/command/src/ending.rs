//! Whether the process is ending, which every thread checks before it touches an output.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;

static ENDING: AtomicBool = AtomicBool::new(false);

/// Marks the process as ending, and tells whether this thread is the first to do so.
pub(crate) fn begin() -> bool {
    !ENDING.swap(true, SeqCst)
}

/// Whether some thread is ending the process. The others must then leave the outputs alone.
pub(crate) fn is_ending() -> bool {
    ENDING.load(SeqCst)
}

pub(crate) fn wait_for_exit() -> ! {
    loop {
        thread::park();
    }
}
