//! Further commands on the inputs of other families, for timing Escalier against itself.
//!
//! A name is that of a system or an ideal of quadrics, and then the command: `noon7-lex`, `minors3x4-p32003-fan`.

use super::{resolutions, systems};
use crate::bench::Job;

pub(super) fn job(name: &str) -> Option<Job> {
    let (stem, command) = name.rsplit_once('-')?;
    let words: &[_] = match command {
        "lex" => &["gb", "--order", "lex"],
        "certify" => &["gb", "--certify"],
        "fan" => &["fan"],
        _ => return None,
    };
    Some(Job::Command(words, systems::system(stem).or_else(|| resolutions::system(stem))?))
}
