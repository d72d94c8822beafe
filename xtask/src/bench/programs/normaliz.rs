//! Normaliz, for extreme rays and for Hilbert bases. Those it finds once with the algorithm of its own choice, and once in
//! dual mode.

use super::{Peer, Program, Setting, candidates};
use crate::bench::{Answer, Job, vectors};
use crate::project::{self, STEM};
use anyhow::{Result, bail};
use std::{fs, path::PathBuf, process::Command};

pub(super) struct Normaliz {
    name: &'static str,
    goal: &'static str,
}

pub(super) const DEFAULT: Normaliz = Normaliz { name: "Normaliz", goal: "HilbertBasis" };
pub(super) const DUAL: Normaliz = Normaliz { name: "Normaliz-dual", goal: "DualMode" };

impl Peer for Normaliz {
    fn find(&self) -> Option<PathBuf> {
        candidates("normaliz/bin", "normaliz").next()
    }
}

impl Program for Normaliz {
    fn name(&self) -> &'static str {
        self.name
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let Job::Lattice(project) = job else { return Ok(None) };
        let (goal, file) = match project.verb {
            "hilbert" => (self.goal, "--gen"),
            "rays" if self.goal == DEFAULT.goal => ("ExtremeRays", "--ext"),
            _ => return Ok(None),
        };
        fs::write(setting.folder.join(STEM).with_extension("in"), project.cone() + goal + "\n")?;
        let mut command = Command::new(setting.executable);
        command.args([&format!("-x={}", setting.threads), file, STEM]);
        Ok(Some(command))
    }

    fn answer(&self, job: &Job, _: &str, setting: &Setting) -> Result<Answer> {
        let Job::Lattice(project) = job else { bail!("the job was not put to this program") };
        Ok(vectors::fingerprint(
            project,
            project::read(setting.folder, if project.verb == "rays" { "ext" } else { "gen" })?,
        ))
    }
}
