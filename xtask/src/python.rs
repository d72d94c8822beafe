//! Builds the Python package, and checks it in a fresh environment under `target/python`.

use crate::cargo::{root, run};
use anyhow::{Context, Result};
use std::path::PathBuf;
use std::process::Command;

/// A virtual environment with the tools for development, and with the package installed from a wheel.
pub(crate) struct Environment(PathBuf);

impl Environment {
    /// Makes the environment anew. The wheel is built in this profile of Cargo's.
    pub(crate) fn fresh(profile: &str) -> Result<Self> {
        let environment = Self(root().join("target/python"));
        let python = std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
        run(Command::new(python).args(["-m", "venv", "--clear"]).arg(&environment.0))
            .context("this needs Python 3.10 or later, as `python3` or in PYTHON; the Rust tests alone need none")?;
        run(&mut environment.python("-m pip install --quiet --requirement crates/python/requirements.txt"))?;
        let wheels = environment.0.join("wheels");
        run(environment.python("-m maturin build --locked --profile").args([profile, "--out"]).arg(&wheels))?;
        run(environment.python("-m pip install --quiet --no-index escalier --find-links").arg(&wheels))?;
        Ok(environment)
    }

    /// The environment's interpreter with these space-separated arguments, in the root of the workspace.
    pub(crate) fn python(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.0.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" }));
        command.args(arguments.split(' ')).current_dir(root());
        command
    }

    /// Runs the tests, and compares the stubs with the native module.
    pub(crate) fn test(&self) -> Result<()> {
        run(&mut self.python("-m pytest --quiet"))?;
        run(&mut self.python("-m mypy.stubtest escalier._native --mypy-config-file pyproject.toml --allowlist crates/python/stubtest.txt"))
    }

    pub(crate) fn lint(&self) -> Result<()> {
        ["-m ruff format --check", "-m ruff check", "-m mypy"]
            .into_iter()
            .try_for_each(|tool| run(&mut self.python(tool)))
    }
}
