//! The benchmark problems. A problem is generated from its name, and a group is a list of names.
//!
//! A new kind of problem is a file here, with a line in [`FAMILIES`] and in [`GROUPS`].

mod ciphers;
mod commands;
mod lattices;
mod monomials;
mod operations;
mod products;
mod resolutions;
mod structures;
mod systems;

use super::Job;
use anyhow::{Context, Result};

/// Each makes the job with a given name, if the name is one of its own.
const FAMILIES: &[fn(&str) -> Option<Job>] = &[
    systems::job,
    ciphers::job,
    monomials::job,
    lattices::job,
    operations::job,
    resolutions::job,
    commands::job,
    products::job,
    structures::job,
];

const GROUPS: &[Group] = &[
    systems::QUICK,
    systems::GFP,
    systems::QQ,
    systems::LARGE,
    ciphers::WIDE,
    monomials::HILBERT,
    lattices::TORIC,
    operations::ELIMINATION,
    systems::SOLVE,
    resolutions::BETTI,
    resolutions::RESOLVE,
    products::FACTOR,
    structures::PARAMETERS,
    structures::DECOMPOSE,
    EVERYDAY,
    SCALING,
];

/// Jobs of ordinary papers, which take a moment by the right method and very long by a general one.
const EVERYDAY: Group = Group {
    name: "everyday",
    by_default: true,
    problems: &[
        "transport10-minimize",
        "digits5x20-minimize",
        "digits6x24-minimize",
        "large1x20-minimize",
        "large3x7-markov",
        "large1x10-markov",
        "product4x10",
        "sparse6x30",
        "segre3x4-relations",
    ],
};

/// For each engine, a problem that takes one thread a few seconds.
pub(super) const SCALING: Group = Group {
    name: "scaling",
    by_default: false,
    problems: &[
        "katsura13",
        "eco13",
        "noon10",
        "katsura11-q",
        "katsura8-q-certify",
        "katsura12-lex",
        "noon7-lex",
        "katsura10-solve",
        "minors2x6-p32003-fan",
        "knights9",
        "degree100in7x4000",
        "table336-markov",
        "partitions15-graver",
        "random3x12-hilbert",
        "permanents3x5-p32003",
        "quadrics16in10-p32003",
        "minors4x5-p32003-resolve",
    ],
};

pub(super) struct Group {
    pub(super) name: &'static str,
    /// Whether it runs when nothing is selected.
    by_default: bool,
    problems: &'static [&'static str],
}

pub(super) fn job(name: &str) -> Result<Job> {
    FAMILIES.iter().find_map(|family| family(name)).with_context(|| {
        let groups: Vec<_> =
            GROUPS.iter().map(|group| format!("{}: {}", group.name, group.problems.join(" "))).collect();
        format!("no problem is named `{name}`. The groups are\n  {}", groups.join("\n  "))
    })
}

/// The groups that run when nothing is selected.
pub(super) fn defaults() -> Vec<String> {
    GROUPS.iter().filter(|group| group.by_default).map(|group| group.name.into()).collect()
}

/// What is recorded on several threads, and what beside the peers. Without a selection that is every group but `quick`.
pub(super) fn to_record(selection: &[String]) -> (Vec<String>, Vec<String>) {
    let all: Vec<_> = GROUPS.iter().map(|group| group.name.into()).filter(|name| name != systems::QUICK.name).collect();
    let words = if selection.is_empty() { &all } else { selection };
    words.iter().cloned().partition(|word| word == SCALING.name || group_of(word) == SCALING.name)
}

/// Whether a program is timed when a problem is recorded. On `large` each further peer would take minutes.
pub(super) fn is_recorded(problem: &str, program: &str) -> bool {
    group_of(problem) != systems::LARGE.name || ["escalier", "grobx"].contains(&program)
}

/// The first group that has a problem.
pub(super) fn group_of(name: &str) -> &'static str {
    GROUPS.iter().find(|group| group.problems.contains(&name)).map_or("other", |group| group.name)
}

/// The named problems and those of the named groups.
pub(super) fn select(words: &[String]) -> Result<Vec<(&str, Job)>> {
    let mut names = Vec::new();
    for word in words {
        match GROUPS.iter().find(|group| group.name == word) {
            Some(group) => names.extend(group.problems),
            None => names.push(word.as_str()),
        }
    }
    names.into_iter().map(|name| Ok((name, job(name)?))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_group_names_problems() {
        for group in GROUPS {
            assert_eq!(select(&[group.name.into()]).unwrap().len(), group.problems.len());
        }
    }

    #[test]
    fn other_names_are_refused() {
        for name in ["", "7", "cyclic", "cyclic0", "cyclic99999", "cyclic5-", "cyclic5-p", "circle5", "cipher3-q"] {
            assert!(job(name).is_err(), "{name}");
        }
    }
}
