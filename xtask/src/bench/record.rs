//! The file of figures behind `docs/performance.md`: one line of JSON for each problem.

use super::scaling::Round;
use super::table::Entry;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::Write;

const FILE: &str = "docs/performance.jsonl";

/// Escalier and the peers that were asked, on one problem.
#[derive(Serialize, Deserialize)]
pub(super) struct Comparison {
    pub(super) group: String,
    pub(super) problem: String,
    pub(super) escalier: Entry,
    pub(super) peers: Vec<(String, Entry)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Line {
    Comparison(Comparison),
    Scaling { problem: String, threads: usize, rounds: Vec<Round> },
}

/// Writes each line at once, so that a run that is interrupted keeps what it has measured.
pub(super) struct Recorder(File);

impl Recorder {
    pub(super) fn start() -> Result<Self> {
        Ok(Self(File::create(crate::cargo::root().join(FILE))?))
    }

    pub(super) fn write(&mut self, line: &Line) -> Result<()> {
        Ok(writeln!(self.0, "{}", serde_json::to_string(line)?)?)
    }
}

pub(super) fn read() -> Result<Vec<Line>> {
    let text = fs::read_to_string(crate::cargo::root().join(FILE)).with_context(|| format!("cannot read {FILE}"))?;
    text.lines().map(|line| serde_json::from_str(line).with_context(|| format!("in {FILE}: {line}"))).collect()
}
