//! Singular, on one thread. It reports errors on standard output, where they make the answer unreadable.

use super::{Peer, Program, Setting, candidates};
use crate::bench::{Answer, Job, basis};
use anyhow::Result;
use std::{path::PathBuf, process::Command};

pub(super) struct Singular;

impl Peer for Singular {
    fn find(&self) -> Option<PathBuf> {
        candidates("singular/bin", "Singular").next()
    }
}

impl Program for Singular {
    fn name(&self) -> &'static str {
        "Singular"
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let script = match job {
            Job::Basis(system) => format!(
                "ring r = {}, ({}), dp; short = 0; option(redSB);\nideal i = {};\nprint(string(std(i))); quit;\n",
                system.characteristic,
                system.names(),
                system.generators()
            ),
        };
        setting.command(&["--quiet", "--no-rc", "--no-warn"], script).map(Some)
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Basis(system) => basis::fingerprint(output, system.characteristic),
        }
    }
}
