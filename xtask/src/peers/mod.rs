//! Puts seeded random problems to Escalier and to a peer, and compares the answers and the times.
//!
//! A new kind of comparison is a file here, with a line in [`COMPARISONS`].

mod commands;
mod components;
mod factors;
mod formats;
mod modules;
mod toric;

use crate::bench::measure::{Ending, measure};
use crate::bench::programs::{self, candidates, singular::FLAGS};
use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use std::path::{Path, PathBuf};
use std::{cell::Cell, collections::BTreeMap, fs, process::Command};

const COMPARISONS: &[Comparison] = &[
    toric::MARKOV,
    toric::GROEBNER,
    toric::LARGE_ENTRIES,
    toric::MINIMIZE,
    toric::GRAVER,
    toric::HILBERT,
    toric::ZSOLVE,
    toric::CONES,
    toric::RAYS,
    toric::QSOLVE,
    toric::CIRCUITS,
    toric::ZBASIS,
    toric::TRUNCATED,
    toric::WALK,
    toric::NORMALFORM,
    toric::tools::TOOLS,
    modules::BETTI,
    modules::EXT,
    modules::TOR,
    modules::COHOMOLOGY,
    modules::TANGENT,
    components::PRIMES,
    components::DECOMPOSE,
    formats::MACAULAY2,
    formats::SINGULAR,
];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Compare with the installed peers on random problems instead
    #[arg(long)]
    pub(crate) peers: bool,
    /// The number of problems of each kind
    #[arg(long, value_name = "N", default_value = "50", requires = "peers")]
    count: u32,
    /// The seed of the first problem of each kind
    #[arg(long, value_name = "N", default_value = "0", requires = "peers")]
    seed: u32,
    /// Stop a run after this long
    #[arg(long, value_name = "SECONDS", default_value = "10", requires = "peers")]
    limit: u64,
    /// Report a problem that takes Escalier longer than this, and over five times the peer's time
    #[arg(long, value_name = "SECONDS", default_value = "1", requires = "peers")]
    slow: f64,
}

struct Comparison {
    name: &'static str,
    /// The peer's folder under `ESCALIER_PEERS`, and its executable.
    peer: (&'static str, &'static str),
    /// Draws a problem and compares the answers. An error is a difference, or a failure of Escalier.
    run: fn(&mut Trial) -> Result<Outcome>,
}

enum Outcome {
    Agreed,
    /// The peer gave no answer, for this reason.
    Unchecked(anyhow::Error),
}

/// One problem on its way through both programs.
struct Trial<'a> {
    rng: Rng,
    escalier: Runner<'a>,
    peer: Runner<'a>,
    /// The input, to show if the answers differ.
    problem: String,
    /// What the problem exercises, to be counted in the report.
    features: Vec<String>,
}

/// A program, with an empty folder to run in.
struct Runner<'a> {
    executable: &'a Path,
    folder: tempfile::TempDir,
    limit: u64,
    /// The time of all its runs, as processes.
    seconds: Cell<f64>,
}

impl Runner<'_> {
    fn folder(&self) -> &Path {
        self.folder.path()
    }

    fn run(&self, arguments: &[&str]) -> Result<()> {
        self.run_other(self.executable, arguments)
    }

    /// Runs the program and returns what it printed.
    fn output(&self, arguments: &[&str]) -> Result<String> {
        self.run(arguments)?;
        Ok(fs::read_to_string(self.folder().join("stdout"))?)
    }

    fn run_other(&self, executable: &Path, arguments: &[&str]) -> Result<()> {
        match measure(Command::new(executable).args(arguments), &self.folder().join("stdout"), self.limit)? {
            Ending::Done(usage) => {
                self.seconds.update(|seconds| seconds + usage.seconds);
                Ok(())
            }
            Ending::OutOfTime => {
                self.seconds.update(|seconds| seconds + self.limit as f64);
                bail!("over {} s", self.limit)
            }
            Ending::Failed(status) => bail!(status),
        }
    }
}

/// What a script prints, without comments. Singular reports errors there too.
fn singular(trial: &Trial, script: &str) -> Result<String> {
    fs::write(trial.peer.folder().join("input"), script)?;
    let output = trial.peer.output(&[&FLAGS[..], &["input"]].concat())?;
    if let Some(error) = output.lines().find(|line| line.trim_start().starts_with("? ")) {
        bail!("{:.200}", error.trim());
    }
    Ok(output.lines().filter(|line| !line.starts_with("//")).collect())
}

/// Runs the comparisons whose names contain one of `words`, or all.
pub(crate) fn run(options: &Options, words: &[String]) -> Result<()> {
    let is_chosen = |kind: &&Comparison| words.is_empty() || words.iter().any(|word| kind.name.contains(word));
    let find = |kind: &'static Comparison| {
        let (folder, name) = kind.peer;
        let found = if name == "python3" { programs::flint::find() } else { candidates(folder, name).next() };
        Ok((kind, found.with_context(|| format!("{} needs {name}", kind.name))?))
    };
    let chosen: Vec<(_, PathBuf)> = COMPARISONS
        .iter()
        .chain(commands::ALL)
        .chain(factors::ALL)
        .filter(is_chosen)
        .map(find)
        .collect::<Result<_>>()?;
    ensure!(!chosen.is_empty(), "no comparison has such a name");
    let escalier = programs::escalier()?.path;
    let mut faults = 0;
    for (comparison, peer) in chosen {
        faults += compare(comparison, &escalier, &peer, options)?;
    }
    ensure!(faults == 0, "escalier failed, or differs from its peer, on {faults} problem(s)");
    Ok(())
}

/// Reports on one kind of problem, and returns the number of faults.
fn compare(Comparison { name, run, .. }: &Comparison, escalier: &Path, peer: &Path, options: &Options) -> Result<u32> {
    let runner = |executable| {
        anyhow::Ok(Runner { executable, folder: tempfile::tempdir()?, limit: options.limit, seconds: Cell::new(0.0) })
    };
    let (mut slow, mut our_total, mut their_total) = (0, 0.0, 0.0);
    let (mut agreed, mut faults, mut covered) = (0, 0, BTreeMap::<String, u32>::new());
    for seed in (u64::from(options.seed)..).take(options.count as usize) {
        let (rng, escalier, peer) = (Rng::with_seed(seed), runner(escalier)?, runner(peer)?);
        let mut trial = Trial { rng, escalier, peer, problem: String::new(), features: Vec::new() };
        let outcome = run(&mut trial);
        let (ours, theirs) = (trial.escalier.seconds.get(), trial.peer.seconds.get());
        if !matches!(outcome, Ok(Outcome::Unchecked(_))) {
            (our_total, their_total) = (our_total + ours, their_total + theirs);
            if ours > options.slow && ours > 5.0 * theirs {
                slow += 1;
                println!("{name}, seed {seed}: SLOW: {ours:.2} s against {theirs:.2} s\n{}", trial.problem);
            }
        }
        match outcome {
            Ok(Outcome::Agreed) => {
                agreed += 1;
                trial.features.into_iter().for_each(|feature| *covered.entry(feature).or_default() += 1);
            }
            Ok(Outcome::Unchecked(why)) => println!("{name}, seed {seed}: the peer gave no answer: {why:#}"),
            Err(fault) => {
                faults += 1;
                println!("{name}, seed {seed}: FAULT: {fault:#}\n{}", trial.problem);
            }
        }
    }
    let covered: Vec<_> = covered.iter().map(|(feature, count)| format!("{feature} {count}")).collect();
    let unchecked = options.count - agreed - faults;
    println!("{name}: {agreed} agree ({}), {faults} faults, {unchecked} unchecked", covered.join(", "));
    println!("{name}: {our_total:.2} s against the peer's {their_total:.2} s, {slow} slow");
    ensure!(agreed + faults > 0, "the peer answered no problem of {name}");
    Ok(faults)
}
