//! 4ti2, on one thread and at its default precision unless entries are large. It has an executable for each question.

use super::{Peer, Program, Setting, candidates};
use crate::bench::{Answer, Job, vectors};
use crate::project::{self, STEM};
use anyhow::{Result, bail};
use std::{path::PathBuf, process::Command};

pub(super) struct FourTi2;

impl Peer for FourTi2 {
    fn find(&self) -> Option<PathBuf> {
        candidates("4ti2/bin", "4ti2-markov").next()
    }
}

impl Program for FourTi2 {
    fn name(&self) -> &'static str {
        "4ti2"
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let Job::Lattice(project) = job else { return Ok(None) };
        project.write(setting.folder)?;
        let mut command = Command::new(setting.executable.with_file_name(format!("4ti2-{}", project.verb)));
        command.args(project.has_large_entries().then_some("--precision=arbitrary")).args(["-q", STEM]);
        Ok(Some(command))
    }

    fn answer(&self, job: &Job, _: &str, setting: &Setting) -> Result<Answer> {
        let Job::Lattice(project) = job else { bail!("the job was not put to this program") };
        Ok(vectors::fingerprint(project, project::read(setting.folder, project.result())?))
    }
}
