//! Betti tables for the standard grading, as lists of `[index, degree, rank]`.

use super::Answer;
use super::basis::hash;
use anyhow::{Context, Result};

pub(crate) type Entries = Vec<Vec<i64>>;

/// Defines `printBetti` in Macaulay2's language. It prints what [`of_lines`] reads.
pub(crate) const MACAULAY2: &str = r#"printRow = row -> print demark(",", toString \ row);
printBetti = B -> scan(pairs B, (key, r) -> if r != 0 then printRow {key#0, key#2, r});
"#;

pub(super) fn fingerprint(entries: &Entries) -> Answer {
    format!("{} entries, hash {:016x}", entries.len(), hash(entries))
}

/// Reads one entry a line, as integers split by commas, and sorts them.
pub(crate) fn of_lines(output: &str) -> Result<Entries> {
    let entry = |line: &str| line.split(',').map(str::parse).collect::<Result<Vec<i64>, _>>();
    let lines = output.lines().map(str::trim).filter(|line| !line.is_empty());
    let entries = lines.map(|line| entry(line).with_context(|| format!("cannot read `{line:.60}`")));
    let mut entries = entries.collect::<Result<Entries>>()?;
    entries.sort_unstable();
    Ok(entries)
}

/// Reads what `escalier betti --json` prints, and sorts it.
pub(crate) fn of_json(output: &str) -> Result<Entries> {
    #[derive(serde::Deserialize)]
    struct Report {
        betti: Vec<(i64, [i64; 1], i64)>,
    }
    let Report { betti } = serde_json::from_str(output)?;
    let mut entries: Entries = betti.into_iter().map(|(index, [degree], rank)| vec![index, degree, rank]).collect();
    entries.sort_unstable();
    Ok(entries)
}

/// Counts the degrees of the modules that `escalier resolve --json` prints.
pub(super) fn of_resolution(output: &str) -> Result<Entries> {
    #[derive(serde::Deserialize)]
    struct Report {
        shifts: Vec<Vec<[i64; 1]>>,
    }
    let (Report { shifts }, mut entries) = (serde_json::from_str(output)?, Entries::new());
    for (mut degrees, index) in shifts.into_iter().zip(0..) {
        degrees.sort_unstable();
        entries.extend(degrees.chunk_by(PartialEq::eq).map(|run| vec![index, run[0][0], run.len() as i64]));
    }
    Ok(entries)
}
