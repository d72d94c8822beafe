//! Builds the wheel, writes the problems to files, and leaves the timing to the package's own benchmark.

use super::{Job, families, programs};
use crate::{cargo::run, python::Environment};
use anyhow::{Result, bail};

pub(super) fn compare(selection: &[String], runs: usize, limit: u64) -> Result<()> {
    let default = ["cyclic5", "katsura6", "gfp"].map(String::from);
    let (folder, mut files) = (tempfile::tempdir()?, Vec::new());
    for (name, job) in families::select(if selection.is_empty() { &default } else { selection })? {
        let Job::Basis(system) = job else {
            bail!("--python times only Gröbner bases, which {name} does not ask for")
        };
        let file = folder.path().join(format!("{name}.ms"));
        std::fs::write(&file, system.to_string())?;
        files.push(file);
    }
    let mut script = Environment::fresh("release")?.python("crates/python/benches/bases.py");
    script
        .args([format!("--runs={runs}"), format!("--limit={limit}")])
        .arg("--command")
        .arg(programs::escalier()?.path);
    if let Some(python) = programs::python("grobx/bin", &["-c", "import grobx"]) {
        script.arg("--grobx").arg(python);
    }
    run(script.args(files))
}
