//! Files that are never seen half written, even after a crash: each is written beside its place, and then renamed.

use crate::ending;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The drafts on the disk, for a stop to remove. Whoever holds the lock is not stopped.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The next content of a file. Unless it is published, it leaves no trace.
pub(crate) struct Draft {
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    /// Writes beside `target`, and waits for the disk.
    pub(crate) fn write(target: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<Self> {
        // The renaming would fail on this, perhaps after that of another file.
        if target.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let draft = Self { path: draft(target), target: target.into() };
        let mut drafts = lock();
        drafts.push(draft.path.clone());
        let file = File::create_new(&draft.path);
        drop(drafts);
        let mut file = BufWriter::new(file?);
        write(&mut file).and_then(|()| file.flush()).and_then(|()| file.get_ref().sync_all()).map(|()| draft)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
        lock().retain(|path| *path != self.path);
    }
}

/// Puts drafts in their places. Neither Ctrl-C nor a limit comes between two of them.
pub(crate) fn publish(drafts: &[Draft]) -> Result<(), (&Path, io::Error)> {
    let _unstoppable = lock();
    drafts.iter().try_for_each(|draft| fs::rename(&draft.path, &draft.target).map_err(|error| (&*draft.target, error)))
}

/// Replaces one file.
pub(crate) fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    publish(&[Draft::write(path, write)?]).map_err(|(_, error)| error)
}

/// A name beside the file. It is random, since processes on different machines may have the same number.
pub(crate) fn draft(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(format!(".{:016x}.tmp", RandomState::new().hash_one(std::process::id())));
    name.into()
}

/// Cleans up as the process ends. The wait has a bound, since this very thread may have run out of memory in the lock.
pub(crate) fn remove_drafts() {
    let attempt = |_| DRAFTS.try_lock().map_err(|_| std::thread::sleep(Duration::from_millis(10))).ok();
    for path in (0..40).find_map(attempt).iter().flat_map(|drafts| drafts.iter()) {
        let _ = fs::remove_file(path);
    }
}

fn lock() -> MutexGuard<'static, Vec<PathBuf>> {
    let drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
    if ending::is_ending() {
        drop(drafts);
        ending::wait_for_exit();
    }
    drafts
}
