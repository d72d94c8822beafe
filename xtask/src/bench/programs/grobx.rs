//! grobx, a Python package that reads and writes msolve's formats.

use super::{Peer, Program, Setting, msolve, python};
use crate::bench::{Answer, Job, basis};
use anyhow::{Result, bail};
use std::{path::PathBuf, process::Command};

pub(super) struct Grobx;

impl Peer for Grobx {
    fn find(&self) -> Option<PathBuf> {
        python("grobx/bin", &["-c", "import grobx"])
    }
}

impl Program for Grobx {
    fn name(&self) -> &'static str {
        "grobx"
    }

    fn prime_bits(&self) -> u64 {
        64
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let threads = setting.threads;
        match job {
            Job::Basis(system) => {
                let call = format!("grobx.groebner(Path(sys.argv[1]).read_text(), threads={threads})");
                let script = format!("import grobx, sys\nfrom pathlib import Path\nprint({call}.basis)");
                setting.command(&["-c", &script], system).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Basis(system) => basis::fingerprint(msolve::list(output)?, &system.characteristic),
            _ => bail!("the job was not put to this program"),
        }
    }
}
