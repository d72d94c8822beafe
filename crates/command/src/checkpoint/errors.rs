//! Failures of the file system, as errors of the library's store.

use escalier_facade::{Error, ErrorKind, Result};
use std::io;
use std::path::Path;

/// What was read from `path`, or `None` if nothing is there.
pub(super) fn if_found<T>(read: io::Result<T>, path: &Path) -> Result<Option<T>> {
    match read {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(failed("read", path)),
    }
}

pub(super) fn failed(verb: &str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::new(ErrorKind::Storage, format!("--checkpoint: cannot {verb} {}: {error}", path.display()))
}
