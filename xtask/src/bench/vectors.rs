//! A summary of a set of lattice vectors.

use super::Answer;
use super::basis::hash;
use crate::project::{Project, Rows, negative};

/// Summarises the answer to `project`. Minimal Markov bases share only their size, optima only their cost, and
/// Graver bases and circuits differ in signs.
pub(super) fn fingerprint(project: &Project, mut rows: Rows) -> Answer {
    match project.verb {
        "markov" => return format!("{} moves", rows.len()),
        "minimize" => return format!("cost {:?}", Vec::from_iter(rows.iter().map(|point| project.cost(point)))),
        "graver" | "circuits" => rows = rows.into_iter().map(|row| negative(&row).max(row)).collect(),
        _ => {}
    }
    rows.sort_unstable();
    format!("{} vectors, hash {:016x}", rows.len(), hash(&rows))
}
