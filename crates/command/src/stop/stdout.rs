//! Standard output, where a part of a result must not pass for all of it.
//!
//! A list of generators that is cut off at any place is most likely a list of generators. So a result that stops early
//! gets a last line that no reader accepts.

use super::system;
use crate::ending::{is_ending, wait_for_exit};
use crate::failure::{Failure, Outcome};
use crate::progress;
use escalier_facade::Progress;
use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::SeqCst};

const MARK: &[u8] = b"\n!!! cut off: this result is incomplete\n";

/// The most that is written at once, and so the most that a stop waits for.
const CHUNK: usize = 1 << 18;

/// The bytes that have been handed to the system, or are being so.
static PRINTED: AtomicUsize = AtomicUsize::new(0);

/// Where standard output is a file, its length before the result.
static FORMER_LENGTH: AtomicU64 = AtomicU64::new(0);

static WHOLE: AtomicBool = AtomicBool::new(false);

/// Standard output without a buffer.
pub(crate) struct Stdout(());

/// Prints the whole result of the command.
pub(crate) fn print(write: impl FnOnce(&mut Stdout) -> io::Result<()>) -> Outcome {
    // Whatever else takes the result may show it on the terminal of the progress line.
    match as_file().and_then(|file| file.metadata().ok()) {
        Some(data) => FORMER_LENGTH.store(data.len(), SeqCst),
        None => progress::close(),
    }
    write(&mut Stdout(())).map_err(Failure::of_output)?;
    WHOLE.store(true, SeqCst);
    Ok(())
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let chunk = &bytes[..bytes.len().min(CHUNK)];
        // Counting comes first: a stop either sees the count, or is seen below.
        progress::note(Progress::new("printing megabytes", PRINTED.fetch_add(chunk.len(), SeqCst) >> 20));
        let mut out = io::stdout().lock();
        if is_ending() {
            drop(out);
            wait_for_exit();
        }
        out.write_all(chunk).and_then(|()| out.flush()).map(|()| chunk.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn is_whole() -> bool {
    WHOLE.load(SeqCst)
}

/// Spoils what has been printed, if anything has. The process must be ending.
pub(super) fn mark_as_cut() {
    if PRINTED.load(SeqCst) > 0 {
        system::widen_pipe(4 * CHUNK);
        let mut out = io::stdout().lock();
        if out.write_all(MARK).and_then(|()| out.flush()).is_err() {
            let _ = as_file().map(overwrite_end);
        }
    }
}

/// On a full disk the mark takes the place of the last bytes, if those are surely ours.
fn overwrite_end(mut file: File) -> io::Result<()> {
    let end = file.stream_position()?;
    let ours = end.saturating_sub(FORMER_LENGTH.load(SeqCst));
    let cut = end - ours.min(MARK.len() as u64);
    if ours > 0 && end == file.metadata()?.len() {
        file.set_len(cut)?;
        file.seek(SeekFrom::Start(cut))?;
        file.write_all(MARK)?;
    }
    Ok(())
}

/// Standard output, if it is a file on a disk.
fn as_file() -> Option<File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    handle.ok().map(File::from).filter(|file| file.metadata().is_ok_and(|data| data.is_file()))
}
