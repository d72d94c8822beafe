//! A summary of a set of lattice vectors.

use super::Answer;
use super::basis::hash;
use crate::project::{Project, Rows, negative};

/// Summarises the answer to `project`. Minimal Markov bases share only their size, and Graver bases differ in signs.
pub(super) fn fingerprint(project: &Project, mut rows: Rows) -> Answer {
    match project.verb {
        "markov" => return format!("{} moves", rows.len()),
        "graver" => rows = rows.into_iter().map(|row| negative(&row).max(row)).collect(),
        _ => {}
    }
    rows.sort_unstable();
    format!("{} vectors, hash {:016x}", rows.len(), hash(&rows))
}
