//! `--checkpoint`: a folder as the library's store, with a folder in it for each shelf and a file for each record.

mod errors;
mod label;
mod shard;

pub(crate) use shard::Shard;

use crate::atomic;
use crate::failure::{Outcome, warn};
use crate::source::Source;
use errors::{failed, if_found};
use escalier_facade::{Result, Store};
use label::Label;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::{fs, io};

const EXTENSION: &str = ".images";

pub(crate) struct Folder {
    path: PathBuf,
    /// One for each input file that has been read.
    labels: Mutex<Vec<Label>>,
    /// The labels are written with the first image, so that an input with a typing error does not claim the folder.
    claimed: OnceLock<Result<()>>,
}

impl Folder {
    /// Makes the folder if need be, and tries it now, for the first image may be hours away.
    pub(crate) fn open(path: &Path) -> Outcome<Self> {
        let probe = atomic::draft(&path.join("probe"));
        let tried = fs::create_dir_all(path).and_then(|()| fs::write(&probe, "\n"));
        let _ = fs::remove_file(&probe);
        tried.map_err(failed("write to", path))?;
        Ok(Self { path: path.into(), labels: Mutex::default(), claimed: OnceLock::new() })
    }

    /// Takes note of the command's next input file, and refuses it if the folder has the images of another.
    pub(crate) fn admit(&self, source: &Source) -> Outcome {
        let mut labels = self.labels.lock().unwrap_or_else(PoisonError::into_inner);
        let label = Label::new(&self.path, labels.len() + 1, source);
        label.is_written()?;
        labels.push(label);
        Ok(())
    }

    fn claim(&self) -> Result<()> {
        let write = || self.labels.lock().unwrap_or_else(PoisonError::into_inner).iter().try_for_each(Label::write);
        self.claimed.get_or_init(write).clone()
    }

    fn file(&self, shelf: &str, name: &str) -> PathBuf {
        self.path.join(shelf).join(format!("{name}{EXTENSION}"))
    }
}

impl Store for Folder {
    fn list(&self, shelf: &str) -> Result<Vec<String>> {
        let path = self.path.join(shelf);
        let entries = fs::read_dir(&path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let name = |entry: &fs::DirEntry| Some(entry.file_name().to_str()?.strip_suffix(EXTENSION)?.to_owned());
        Ok(if_found(entries, &path)?.iter().flatten().filter_map(name).collect())
    }

    fn read(&self, shelf: &str, name: &str) -> Result<Option<Vec<u8>>> {
        let path = self.file(shelf, name);
        if_found(fs::read(&path), &path)
    }

    fn write(&self, shelf: &str, name: &str, bytes: &[u8]) -> Result<()> {
        self.claim()?;
        let path = self.file(shelf, name);
        fs::create_dir_all(self.path.join(shelf))
            .and_then(|()| atomic::replace(&path, |file| file.write_all(bytes)))
            .map_err(failed("write", &path))
    }

    fn ignored(&self, shelf: &str, name: &str, reason: &str) {
        warn(&format!("{} {reason}, and is ignored", self.file(shelf, name).display()));
    }
}
