//! Macaulay2, on one thread.

use super::{Peer, Program, Setting, candidates};
use crate::bench::{Answer, Job, betti, numerator, structure};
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
        let script = match job {
            Job::Numerator(system) => {
                let print = r#"scan(listForm poincare I, (e, c) -> print(toString(e#0) | "," | toString c));"#;
                format!("{}{print}\n", system.monomial_ideal())
            }
            Job::Betti(system) | Job::Resolution(system) => {
                // `minimalBetti` takes only small prime fields.
                let is_small = (1..=15).contains(&system.characteristic.bits());
                let verb = if is_small && matches!(job, Job::Betti(_)) { "minimalBetti" } else { "betti res" };
                let ring = system.macaulay2_ring();
                format!("{}{ring}printBetti {verb} ideal({});\n", betti::MACAULAY2, system.generators())
            }
            Job::Structure(job) => {
                return job.macaulay2().map(|script| setting.command(&["--script"], script)).transpose();
            }
            _ => return Ok(None),
        };
        setting.command(&["--script"], script).map(Some)
    }

    fn answer(&self, job: &Job, output: &str, _: &Setting) -> Result<Answer> {
        match job {
            Job::Betti(_) | Job::Resolution(_) => Ok(betti::fingerprint(&betti::of_lines(output)?)),
            Job::Structure(_) => structure::of_lines(output),
            _ => numerator::of_lines(output),
        }
    }
}
