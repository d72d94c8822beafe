//! Compares the public API of the libraries with that of a revision, by cargo-semver-checks.

use crate::cargo::{cargo, run};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::Path;
use std::process::Command;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The tag, branch or commit of the last release
    revision: String,
    /// The crates to check, such as poly or escalier-poly [default: every published library]
    crates: Vec<String>,
}

pub(crate) fn check(Options { revision, crates }: &Options) -> Result<()> {
    let libraries = libraries(revision)?;
    let find = |name: &String| {
        let found = libraries.iter().find(|library| *library == name || **library == format!("escalier-{name}"));
        found.with_context(|| format!("`{name}` is not among the libraries of that revision: {}", libraries.join(", ")))
    };
    let chosen: Vec<_> =
        if crates.is_empty() { libraries.iter().collect() } else { crates.iter().map(find).collect::<Result<_>>()? };
    ensure!(
        cargo("semver-checks --version").output()?.status.success(),
        "cargo-semver-checks is not installed; install it with `cargo install --locked cargo-semver-checks`"
    );
    let packages = chosen.into_iter().flat_map(|name| ["--package", name]);
    run(cargo("semver-checks --all-features --baseline-rev").arg(revision).args(packages))
}

/// The names of the members that are published and have a library, both now and at `revision`.
fn libraries(revision: &str) -> Result<Vec<String>> {
    let output = cargo("metadata --no-deps --format-version 1").output()?;
    ensure!(output.status.success(), "cannot read the workspace: {}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout)?;
    let root = metadata["workspace_root"].as_str().context("the workspace has no root")?;
    let listing = Command::new("git").args(["-C", root, "ls-tree", "-r", "--name-only", revision]).output()?;
    ensure!(listing.status.success(), "cannot read `{revision}`: {}", String::from_utf8_lossy(&listing.stderr));
    let released: Vec<_> =
        String::from_utf8_lossy(&listing.stdout).lines().map(|file| Path::new(root).join(file)).collect();
    let is_released = |target: &Value| target["src_path"].as_str().is_some_and(|path| released.contains(&path.into()));
    let has_library =
        |package: &Value| items(&package["targets"]).any(|target| target["kind"][0] == "lib" && is_released(target));
    let published = items(&metadata["packages"]).filter(|package| package["publish"].is_null() && has_library(package));
    Ok(published.filter_map(|package| package["name"].as_str().map(String::from)).collect())
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}
