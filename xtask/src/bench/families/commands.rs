//! Further commands on the inputs of other families, for timing Escalier against itself.
//!
//! A name is that of a system or an ideal of quadrics, and then the command: `noon7-lex`, `minors3x4-p32003-fan`.
//! `segre3x4-relations` asks for the relations among the products of one variable from each of 3 sets of 4.

use super::{resolutions, systems};
use crate::bench::Job;
use crate::bench::system::{Polynomial, System};

pub(super) fn job(name: &str) -> Option<Job> {
    let (stem, command) = name.rsplit_once('-')?;
    let words: &[_] = match command {
        "lex" => &["gb", "--order", "lex"],
        "certify" => &["gb", "--certify"],
        "fan" => &["fan"],
        "relations" => return Some(Job::Command(&["relations"], segre(stem)?)),
        _ => return None,
    };
    Some(Job::Command(words, systems::system(stem).or_else(|| resolutions::system(stem))?))
}

fn segre(name: &str) -> Option<System> {
    let (stem, characteristic) = systems::split_field(name)?;
    let (sets, size) = stem.strip_prefix("segre")?.split_once('x')?;
    let (sets, size): (u32, usize) = (sets.parse().ok()?, size.parse().ok()?);
    let count = size.checked_pow(sets).filter(|count| (2..=1000).contains(count))?;
    let variables = |cell: usize| (0..sets).map(|set| set as usize * size + cell / size.pow(set) % size + 1).collect();
    let polynomials = (0..count).map(|cell| Polynomial::from_iter([(1, variables(cell))])).collect();
    Some(System { variables: sets as usize * size, characteristic, polynomials })
}
