//! Calls to the Cargo that started this program.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The root of the workspace.
pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Cargo with these space-separated arguments, in the root of the workspace.
pub(crate) fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments.split(' ')).current_dir(root());
    command
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    let arguments = command.get_args().collect::<Vec<_>>().join(" ".as_ref());
    let program = Path::new(command.get_program()).file_stem().unwrap_or_default().to_owned();
    let line = format!("{} {}", program.display(), arguments.display());
    eprintln!("$ {line}");
    ensure!(command.status()?.success(), "`{line}` failed");
    Ok(())
}

/// Builds the command as a user would, and returns where Cargo put it.
pub(crate) fn release_binary() -> Result<PathBuf> {
    let mut build = cargo("build --release --package escalier --message-format json-render-diagnostics");
    let output = build.stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "cannot build escalier");
    let mut messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>().flatten();
    messages.find_map(|message| message["executable"].as_str().map(PathBuf::from)).context("Cargo built no executable")
}
