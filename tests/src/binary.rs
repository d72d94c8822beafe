//! Finds the command under test.
//!
//! Stable Cargo cannot make one package depend on another's binary. Testing the workspace builds the command
//! anyway, next to the tests, and asking Cargo for it again would rebuild the crates with other features.
//! So that binary is used if it is newer than every source, and Cargo is called only if it is not.

use anyhow::{Context, Result, ensure};
use std::path::{self, Path, PathBuf};
use std::{env, fs, io, process::Command, time::SystemTime};

/// The binary that `$ESCALIER` names, or else an up-to-date one built with the profile of the running test.
///
/// # Errors
/// If the binary has to be built and the build fails.
pub fn escalier() -> Result<PathBuf> {
    if let Some(named) = env::var_os("ESCALIER") {
        return Ok(path::absolute(named)?);
    }
    let test = env::current_exe()?;
    let profile = test.ancestors().nth(2).context("the test does not run from a target folder")?;
    let binary = profile.join(format!("escalier{}", env::consts::EXE_SUFFIX));
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let edited = last_edit(&workspace)?;
    if last_change(&binary).is_ok_and(|built| built > edited) { Ok(binary) } else { build(&workspace, profile) }
}

/// When a manifest or a source file of the product last changed.
fn last_edit(workspace: &Path) -> io::Result<SystemTime> {
    let mut inputs = vec![workspace.join("Cargo.toml"), workspace.join("Cargo.lock")];
    for package in fs::read_dir(workspace.join("crates"))? {
        let package = package?.path();
        inputs.extend([package.join("Cargo.toml"), package.join("src")]);
    }
    let mut present = inputs.iter().filter(|input| input.exists());
    present.try_fold(SystemTime::UNIX_EPOCH, |latest, input| Ok(latest.max(last_change(input)?)))
}

fn last_change(path: &Path) -> io::Result<SystemTime> {
    if !path.is_dir() {
        return fs::metadata(path)?.modified();
    }
    fs::read_dir(path)?.try_fold(SystemTime::UNIX_EPOCH, |latest, entry| Ok(latest.max(last_change(&entry?.path())?)))
}

fn build(workspace: &Path, profile_folder: &Path) -> Result<PathBuf> {
    let profile = profile_folder.file_name().filter(|&name| name != "debug").unwrap_or("dev".as_ref());
    let output = Command::new(env!("CARGO"))
        .current_dir(workspace)
        .args(["build", "--package", "escalier", "--message-format", "json-render-diagnostics", "--profile"])
        .arg(profile)
        .output()?;
    ensure!(output.status.success(), "cannot build escalier:\n{}", String::from_utf8_lossy(&output.stderr));
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<serde_json::Value>()
        .find_map(|message| message.ok()?["executable"].as_str().map(PathBuf::from))
        .context("Cargo built no executable")
}
