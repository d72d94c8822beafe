//! Macaulay2, on one thread.

use super::{Peer, Program, Setting, candidates};
use crate::bench::{Answer, Job, numerator};
use anyhow::Result;
use std::{path::PathBuf, process::Command};

pub(super) struct Macaulay2;

impl Peer for Macaulay2 {
    fn find(&self) -> Option<PathBuf> {
        candidates("macaulay2/bin", "M2").next()
    }
}

impl Program for Macaulay2 {
    fn name(&self) -> &'static str {
        "Macaulay2"
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let Job::Numerator(system) = job else { return Ok(None) };
        let print = r#"scan(listForm poincare I, (e, c) -> print(toString(e#0) | "," | toString c));"#;
        setting.command(&["--script"], format!("{}{print}\n", system.monomial_ideal())).map(Some)
    }

    fn answer(&self, _: &Job, output: &str, _: &Setting) -> Result<Answer> {
        numerator::of_lines(output)
    }
}
