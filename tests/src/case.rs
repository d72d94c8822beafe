//! A case, and the one helper that runs it.

use crate::expected::Expected;
use anyhow::{Context, Result, bail};
use serde::Deserialize;
use std::fs::{self, File};
use std::{collections::BTreeMap, path::Path, process::Command, time::Duration};
use wait_timeout::ChildExt;

/// Only a guard against hangs: generous, so that a loaded machine does not fail a case.
const PATIENCE: Duration = Duration::from_secs(120);

/// Input files, a pipeline of commands, and what must come out.
#[derive(Deserialize)]
pub struct Case {
    name: String,
    pub(crate) files: BTreeMap<String, String>,
    run: Vec<Vec<String>>,
    #[serde(flatten)]
    pub(crate) expected: Expected,
}

impl Case {
    /// The name of the case within its group.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// How a pipeline ended: with its last command, or with the first that failed.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) output: String,
    pub(crate) message: String,
}

/// Runs a case through `binary` in an empty folder.
///
/// # Errors
/// If the case does not hold. The error says what was expected and what came.
pub fn check(case: &Case, binary: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    for (name, text) in &case.files {
        fs::write(folder.path().join(name), text)?;
    }
    let mut outcome = Outcome::default();
    for words in &case.run {
        outcome = run(Command::new(binary).args(words), folder.path(), &outcome.output)
            .with_context(|| format!("{} {}", binary.display(), words.join(" ")))?;
        if outcome.status != Some(0) {
            break;
        }
    }
    case.judge(&outcome)
}

/// The three streams are files, since a full pipe would block a command that is being waited for.
fn run(command: &mut Command, folder: &Path, input: &str) -> Result<Outcome> {
    let [stdin, stdout, stderr] = [".stdin", ".stdout", ".stderr"].map(|name| folder.join(name));
    fs::write(&stdin, input)?;
    command.current_dir(folder).stdin(File::open(stdin)?).stdout(File::create(&stdout)?).stderr(File::create(&stderr)?);
    let mut child = command.spawn()?;
    let Some(status) = child.wait_timeout(PATIENCE)? else {
        child.kill()?;
        child.wait()?;
        bail!("no answer in {PATIENCE:?}");
    };
    Ok(Outcome { status: status.code(), output: fs::read_to_string(stdout)?, message: fs::read_to_string(stderr)? })
}
