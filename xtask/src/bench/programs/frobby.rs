//! Frobby, which reads only its standard input and so is started by a shell.

use super::{Peer, Program, Setting, candidates};
use crate::bench::{Answer, Job, numerator};
use anyhow::{Context, Result};
use std::{path::PathBuf, process::Command};

pub(super) struct Frobby;

impl Peer for Frobby {
    fn find(&self) -> Option<PathBuf> {
        candidates("frobby/bin", "frobby").next()
    }
}

impl Program for Frobby {
    fn name(&self) -> &'static str {
        "Frobby"
    }

    fn command(&self, job: &Job, setting: &Setting) -> Result<Option<Command>> {
        let Job::Numerator(system) = job else { return Ok(None) };
        let script = r#"exec "$0" hilbert -univariate -oformat m2 < "$1""#;
        let shell = Setting { executable: "sh".as_ref(), ..*setting };
        shell.command(&["-c", script, &setting.executable.to_string_lossy()], system.monomial_ideal()).map(Some)
    }

    fn answer(&self, _: &Job, output: &str, _: &Setting) -> Result<Answer> {
        let sum = output.split_once("p =").context("the output holds no polynomial")?.1;
        let sum = sum.replace([' ', '\n', ';', '*'], "").replace('-', "+-");
        numerator::fingerprint(sum.split('+').filter(|term| !term.is_empty()).map(|term| {
            let Some((coefficient, power)) = term.split_once('t') else { return Some((0, term)) };
            let degree = if power.is_empty() { 1 } else { power.strip_prefix('^')?.parse().ok()? };
            match coefficient {
                "" => Some((degree, "1")),
                "-" => Some((degree, "-1")),
                _ => Some((degree, coefficient)),
            }
        }))
    }
}
