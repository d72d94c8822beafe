//! The `escalier` command, with its defaults.

use super::{Program, Setting};
use crate::bench::{Answer, Job, basis, betti, numerator, vectors};
use crate::project::{self, STEM};
use anyhow::{Context, Result};
use std::process::Command;

pub(super) struct Escalier;

impl Program for Escalier {
    fn name(&self) -> &'static str {
        "escalier"
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let threads = setting.threads.to_string();
        match job {
            Job::Basis(system) => setting.command(&["gb", "--threads", &threads], system).map(Some),
            Job::Numerator(system) => setting.command(&["hilbert", "--json", "--threads", &threads], system).map(Some),
            Job::Solve(system) => setting.command(&["solve", "--json", "--threads", &threads], system).map(Some),
            Job::Betti(system) => setting.command(&["betti", "--json", "--threads", &threads], system).map(Some),
            Job::Operation(operation) => {
                let mut command = Command::new(setting.executable);
                command.args(operation.write(setting.folder)?).args(["--threads", &threads]);
                Ok(Some(command))
            }
            Job::Lattice(project) => {
                project.write(setting.folder)?;
                let mut command = Command::new(setting.executable);
                command.args(["toric", project.verb, "--threads", &threads, STEM]);
                Ok(Some(command))
            }
        }
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Basis(system) => basis::fingerprint(generators(output), system.characteristic),
            Job::Lattice(project) => Ok(vectors::fingerprint(project, project::parse(output)?)),
            Job::Operation(operation) => operation.fingerprint(generators(output)),
            Job::Betti(_) => Ok(betti::fingerprint(&betti::of_json(output)?)),
            Job::Solve(_) => {
                let report: serde_json::Value = serde_json::from_str(output)?;
                Ok(report["solutions"].as_array().context("the output holds no solutions")?.len().to_string())
            }
            Job::Numerator(_) => {
                let report: serde_json::Value = serde_json::from_str(output)?;
                let terms = report["numerator"].as_array().context("the output holds no numerator")?;
                numerator::fingerprint(terms.iter().map(|term| term[0][0].as_u64().zip(term[1].as_str())))
            }
        }
    }
}

/// What follows the variables, the field and the settings in an ideal file.
pub(crate) fn generators(file: &str) -> &str {
    let header = file.split_inclusive('\n').enumerate().take_while(|(i, line)| *i < 2 || line.contains(':'));
    &file[header.map(|(_, line)| line.len()).sum()..]
}
