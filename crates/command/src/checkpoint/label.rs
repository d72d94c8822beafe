//! The small files that tie a folder to the text of its input.
//!
//! They catch a mistyped folder before days are spent. No result depends on them: the library keeps lifts apart.

use super::errors::{failed, if_found};
use crate::atomic;
use crate::source::Source;
use escalier_facade::{Error, ErrorKind, Result};
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};

const MARK: &str = "escalier checkpoint ";
const VERSION: u32 = 1;

pub(super) struct Label {
    folder: PathBuf,
    path: PathBuf,
    digest: String,
    name: String,
}

impl Label {
    /// The label of a command's input file with this number.
    pub(super) fn new(folder: &Path, number: usize, source: &Source) -> Self {
        let digest = Sha256::digest(source.text()).iter().map(|byte| format!("{byte:02x}")).collect();
        Self { folder: folder.into(), path: folder.join(format!("input-{number}")), digest, name: source.name().into() }
    }

    /// Whether the folder has this label already. It is an error if it has another in its place.
    pub(super) fn is_written(&self) -> Result<bool> {
        let Some(bytes) = if_found(std::fs::read(&self.path), &self.path)? else { return Ok(false) };
        let (text, path) = (String::from_utf8_lossy(&bytes), self.path.display());
        let mut lines = text.lines();
        let [version, digest, name] = [MARK, "sha256 ", "name "].map(|key| lines.next()?.strip_prefix(key));
        let fault = match (version.and_then(|version| version.parse().ok()), digest, name) {
            (Some(VERSION), Some(digest), Some(_)) if digest == self.digest => return Ok(true),
            (Some(VERSION), Some(_), Some(name)) => {
                let other = if name == self.name { "as it was before" } else { &format!("and not {}", self.name) };
                format!("{} belongs to another input, {name} {other}; choose another folder", self.folder.display())
            }
            (Some(version @ 2..), ..) => {
                format!("{path} has format version {version}, which needs a later release of Escalier")
            }
            _ => format!("{path} is damaged; delete that file to go on with the saved images"),
        };
        Err(Error::new(ErrorKind::Invalid, format!("--checkpoint: {fault}")))
    }

    pub(super) fn write(&self) -> Result<()> {
        if self.is_written()? {
            return Ok(());
        }
        let Self { path, digest, name, .. } = self;
        atomic::replace(path, |file| writeln!(file, "{MARK}{VERSION}\nsha256 {digest}\nname {name}"))
            .map_err(failed("write", path))
    }
}
