//! The `escalier` command, with its defaults.

use super::{Program, Setting};
use crate::bench::{Answer, Job, basis, betti, numerator, product, structure, vectors};
use crate::project::{self, STEM};
use anyhow::{Context, Result};
use std::process::Command;

pub(super) struct Escalier;

impl Program for Escalier {
    fn name(&self) -> &'static str {
        "escalier"
    }

    fn prime_bits(&self) -> u64 {
        u64::MAX
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let mut command = Command::new(setting.executable);
        match job {
            Job::Basis(system) => command = setting.command(&["gb"], system)?,
            Job::Numerator(system) => command = setting.command(&["hilbert", "--json"], system)?,
            Job::Solve(system) => command = setting.command(&["solve", "--json"], system)?,
            Job::Roots(equation) => command = setting.command(&["solve", "--json"], equation)?,
            Job::Factor(product) => command = setting.command(&["factor", "--json"], product)?,
            Job::Betti(system) => command = setting.command(&["betti", "--json"], system)?,
            Job::Resolution(system) => command = setting.command(&["resolve", "--sparse", "--json"], system)?,
            Job::Structure(job) => command = setting.command(&[job.command(), "--json"], job)?,
            Job::Command(words, system) => command = setting.command(words, system)?,
            Job::Operation(operation) => _ = command.args(operation.write(setting.folder)?),
            Job::Lattice(project) => {
                project.write(setting.folder)?;
                command.args(["toric", project.verb, STEM]);
            }
        }
        command.args(["--threads", &setting.threads.to_string()]);
        command.args(setting.kernel.iter().flat_map(|kernel| ["--kernel", kernel]));
        Ok(Some(command))
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Basis(system) => basis::fingerprint(generators(output), &system.characteristic),
            Job::Lattice(project) => Ok(vectors::fingerprint(project, project::parse(output)?)),
            Job::Operation(operation) => operation.fingerprint(generators(output)),
            Job::Structure(_) => structure::of_json(output),
            Job::Command(..) => Ok(format!("hash {:016x}", basis::hash(output))),
            Job::Betti(_) => Ok(betti::fingerprint(&betti::of_json(output)?)),
            Job::Resolution(_) => Ok(betti::fingerprint(&betti::of_resolution(output)?)),
            Job::Solve(_) => Ok(solutions(output)?.len().to_string()),
            Job::Roots(equation) => {
                equation.fingerprint(solutions(output)?.iter().map(|point| point[0].as_str().unwrap_or_default()))
            }
            Job::Factor(_) => {
                let report: serde_json::Value = serde_json::from_str(output)?;
                let factors =
                    report["factorizations"][0]["factors"].as_array().context("the output holds no factors")?;
                Ok(product::fingerprint(
                    factors.iter().map(|pair| (pair[0].as_str().unwrap_or_default(), pair[1].to_string())),
                ))
            }
            Job::Numerator(_) => {
                let report: serde_json::Value = serde_json::from_str(output)?;
                let terms = report["numerator"].as_array().context("the output holds no numerator")?;
                numerator::fingerprint(terms.iter().map(|term| term[0][0].as_u64().zip(term[1].as_str())))
            }
        }
    }
}

fn solutions(output: &str) -> Result<Vec<serde_json::Value>> {
    let report: serde_json::Value = serde_json::from_str(output)?;
    report["solutions"].as_array().cloned().context("the output holds no solutions")
}

/// What follows the variables, the field and the settings in an ideal file.
pub(crate) fn generators(file: &str) -> &str {
    let header = file.split_inclusive('\n').enumerate().take_while(|(i, line)| *i < 2 || line.contains(':'));
    &file[header.map(|(_, line)| line.len()).sum()..]
}
