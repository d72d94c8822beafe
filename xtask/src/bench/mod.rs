//! Times Escalier beside its peers, on generated problems, and compares their answers.
//!
//! `families` makes the problems, `programs` knows how to put a [`Job`] to each program, and `table` prints the
//! results. `record` saves them, and `report` writes what was saved into the documentation.

mod basis;
pub(crate) mod betti;
mod equation;
mod families;
pub(crate) mod measure;
mod numerator;
pub(crate) mod operation;
mod product;
pub(crate) mod programs;
mod python;
mod record;
pub(crate) mod report;
mod scaling;
pub(crate) mod structure;
pub(crate) mod system;
mod table;
mod vectors;

use crate::cargo::{self, cargo};
use crate::project::Project;
use anyhow::{Context, Result, ensure};
use equation::Equation;
use measure::Ending;
use operation::Operation;
use product::Product;
use programs::{Installed, Setting};
use record::{Comparison, Line, Recorder};
use std::{fs, num::NonZeroUsize, thread};
use structure::Structure;
use system::System;
use table::{Entry, Table};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Groups, such as quick, gfp or large, or single problems, such as cyclic7 or katsura9-p32003
    #[arg(value_name = "GROUP|NAME")]
    selection: Vec<String>,
    /// Report the fastest of this many runs, or with --scaling the medians of as many rounds
    #[arg(long, value_name = "N", default_value = "1", default_value_if("record", "true", "3"))]
    runs: NonZeroUsize,
    /// Threads for every program that can use them [default: 1, or with --scaling one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Time escalier alone, on one thread and on several [default group: scaling]
    #[arg(long, conflicts_with = "without")]
    scaling: bool,
    /// The vector instructions of escalier: avx512, avx2, neon or portable [default: the best here]
    #[arg(long, value_name = "NAME", value_parser = ["avx512", "avx2", "neon", "portable"], hide_possible_values = true)]
    kernel: Option<String>,
    /// Stop a run after this long
    #[arg(long, value_name = "SECONDS", default_value = "60", default_value_if("record", "true", "120"))]
    limit: u64,
    /// Stop the peers after this long. If none confirms the answer, try again until the fastest is known
    #[arg(long, value_name = "SECONDS", default_value_if("record", "true", "6"))]
    cutoff: Option<u64>,
    /// Time every group and the threads, and save the figures for `cargo xtask report`
    #[arg(long, conflicts_with_all = ["scaling", "threads"])]
    record: bool,
    /// Time bases from the Python package beside the command, grobx and SymPy [default: gfp, and two that SymPy can do]
    #[arg(long, conflicts_with_all = ["scaling", "threads", "record", "kernel"])]
    python: bool,
    /// Leave out a peer
    #[arg(long, value_name = "PEER")]
    without: Vec<String>,
    /// Skip the criterion benchmarks
    #[arg(long)]
    no_criterion: bool,
}

/// A question, with its data.
enum Job {
    /// The reduced Gröbner basis for grevlex.
    Basis(System),
    /// The Hilbert numerator of a monomial ideal, for the standard grading.
    Numerator(System),
    /// A Markov, Gröbner, Graver or Hilbert basis, or an integer program.
    Lattice(Project),
    /// An elimination, an intersection, a product, a quotient or a saturation.
    Operation(Operation),
    /// The real solutions of a system over Q. Only their number is compared.
    Solve(System),
    /// The roots in a prime field of a polynomial in one variable.
    Roots(Equation),
    /// The irreducible factors of a polynomial. Their multiplicities and numbers of terms are compared.
    Factor(Product),
    /// The Betti table of the quotient by a homogeneous ideal.
    Betti(System),
    /// The minimal resolution of such a quotient, with its maps. Only its Betti table is compared.
    Resolution(System),
    /// Minimal primes, primary components, or a basis over a field with parameters.
    Structure(Structure),
    /// Some other command of Escalier's, which no peer is asked.
    Command(&'static [&'static str], System),
}

impl Job {
    /// The length of the characteristic, which is 0 over Q and for lattices.
    fn prime_bits(&self) -> u64 {
        match self {
            Job::Basis(system)
            | Job::Numerator(system)
            | Job::Solve(system)
            | Job::Betti(system)
            | Job::Resolution(system)
            | Job::Command(_, system)
            | Job::Structure(Structure { system, .. })
            | Job::Operation(Operation { ideal: system, .. }) => system.characteristic.bits(),
            Job::Roots(equation) => equation.prime.bits(),
            Job::Factor(product) => product.characteristic.bits(),
            Job::Lattice(_) => 0,
        }
    }
}

/// A summary of an answer that does not depend on the program that gave it.
type Answer = String;

pub(crate) fn print_input(name: &str) -> Result<()> {
    match families::job(name)? {
        Job::Basis(system)
        | Job::Numerator(system)
        | Job::Solve(system)
        | Job::Betti(system)
        | Job::Resolution(system)
        | Job::Command(_, system) => print!("{system}"),
        Job::Operation(operation) => print!("{operation}"),
        Job::Roots(equation) => print!("{equation}"),
        Job::Factor(product) => print!("{product}"),
        Job::Structure(structure) => print!("{structure}"),
        Job::Lattice(project) => print!("{project}"),
    }
    Ok(())
}

pub(crate) fn run(options: &Options) -> Result<()> {
    if options.python {
        return python::compare(&options.selection, options.runs.get(), options.limit);
    }
    if options.record {
        let mut recorder = Recorder::start()?;
        let (threaded, compared) = families::to_record(&options.selection);
        let compared = compare(&families::select(&compared)?, options, Some(&mut recorder));
        return scale(&families::select(&threaded)?, 1, options, Some(&mut recorder)).and(compared);
    }
    if options.scaling {
        let default = [families::SCALING.name.to_owned()];
        let problems = families::select(if options.selection.is_empty() { &default } else { &options.selection })?;
        return scale(&problems, options.runs.get(), options, None);
    }
    let defaults = families::defaults();
    let problems = families::select(if options.selection.is_empty() { &defaults } else { &options.selection })?;
    if !options.no_criterion {
        cargo::run(&mut cargo("bench --package xtask --bench library"))?;
    }
    compare(&problems, options, None)
}

/// Prints the speed-up of each problem on several threads.
fn scale(problems: &[(&str, Job)], count: usize, options: &Options, mut recorder: Option<&mut Recorder>) -> Result<()> {
    let (escalier, threads) = (programs::escalier()?, options.threads.map_or_else(thread::available_parallelism, Ok)?);
    ensure!(threads.get() > 1, "the speed-up needs at least two threads");
    println!("Threads: {threads}. Medians of {count} round(s).\n\n{}", scaling::HEADER);
    for (name, job) in problems {
        let rounds =
            scaling::rounds(&escalier, job, threads, count, options).with_context(|| format!("while timing {name}"))?;
        println!("| {name} | {} |", scaling::figures(&rounds, threads.get() as f64));
        if let Some(recorder) = &mut recorder {
            recorder.write(&Line::Scaling { problem: name.to_string(), threads: threads.get(), rounds })?;
        }
    }
    Ok(())
}

/// Prints the times of Escalier and its peers on each problem.
fn compare(problems: &[(&str, Job)], options: &Options, mut recorder: Option<&mut Recorder>) -> Result<()> {
    let (peers, missing) = programs::peers(&options.without)?;
    let (escalier, threads) = (programs::escalier()?, options.threads.unwrap_or(NonZeroUsize::MIN));
    println!("Threads: {threads}. Fastest of {} run(s).", options.runs);
    options.kernel.iter().for_each(|kernel| println!("Kernel of escalier: {kernel}."));
    if !missing.is_empty() {
        println!("Not found on PATH or under {}: {}.", programs::peer_folder().display(), missing.join(", "));
    }
    let (mut table, names) = (Table::default(), peers.iter().map(|peer| peer.program.name()));
    println!("\n{}", Table::header(names.clone()));
    for (name, job) in problems {
        let enter = |program: &Installed, limit| {
            if options.record && !families::is_recorded(name, program.program.name()) {
                return Ok(Entry::NotAsked);
            }
            fastest(program, job, threads, limit, options).with_context(|| format!("while timing {name}"))
        };
        let (ours, cutoff) =
            (enter(&escalier, options.limit)?, options.cutoff.filter(|&cutoff| cutoff < options.limit));
        let mut theirs =
            peers.iter().map(|peer| enter(peer, cutoff.unwrap_or(options.limit))).collect::<Result<Vec<_>>>()?;
        if cutoff.is_some() && !matches!(table::verdict(&ours, &theirs), Ok(Some(_))) {
            let mut limit = options.limit;
            for (peer, entry) in peers.iter().zip(&mut theirs).filter(|(_, entry)| matches!(entry, Entry::Failed(_))) {
                *entry = enter(peer, limit)?;
                if let (Ok(_), Entry::Answered(usage, _)) = (table::verdict(&ours, [&*entry]), &*entry) {
                    limit = usage.seconds.ceil() as u64;
                }
            }
        }
        println!("{}", table.row(name, &ours, &theirs));
        if let Some(recorder) = &mut recorder {
            let asked =
                names.clone().map(String::from).zip(theirs).filter(|(_, entry)| !matches!(entry, Entry::NotAsked));
            let (group, problem) = (families::group_of(name).into(), name.to_string());
            recorder.write(&Line::Comparison(Comparison { group, problem, escalier: ours, peers: asked.collect() }))?;
        }
    }
    println!("\n{}\n", table.summary());
    ensure!(table.faults().is_empty(), "escalier failed, or differs from every peer, on {}", table.faults().join(", "));
    Ok(())
}

/// When all groups are recorded, a run of more than this many seconds is not repeated.
const LONG: f64 = 1.0;

/// The fastest of the runs, provided that all finish and give one answer.
fn fastest(installed: &Installed, job: &Job, threads: NonZeroUsize, limit: u64, options: &Options) -> Result<Entry> {
    let mut best = attempt(installed, job, threads, limit, options)?;
    for _ in 1..options.runs.get() {
        let Entry::Answered(usage, answer) = &best else { break };
        if options.record && usage.seconds > LONG {
            break;
        }
        match attempt(installed, job, threads, limit, options)? {
            Entry::Answered(_, other) if other != *answer => best = Entry::Failed("answers vary".into()),
            Entry::Answered(other, _) if other.seconds >= usage.seconds => {}
            entry => best = entry,
        }
    }
    Ok(best)
}

fn attempt(
    Installed { program, path }: &Installed,
    job: &Job,
    threads: NonZeroUsize,
    limit: u64,
    options: &Options,
) -> Result<Entry> {
    if job.prime_bits() > program.prime_bits() {
        return Ok(Entry::NotAsked);
    }
    let folder = tempfile::tempdir()?;
    let setting = Setting { executable: path, folder: folder.path(), threads, kernel: options.kernel.as_deref() };
    let Some(command) = program.command(job, &setting)? else { return Ok(Entry::NotAsked) };
    let output = folder.path().join("stdout");
    let usage = match measure::measure(&command, &output, limit)? {
        Ending::Done(usage) => usage,
        Ending::OutOfTime => return Ok(Entry::Failed(format!("over {limit} s"))),
        Ending::Failed(status) => return Ok(Entry::Failed(status)),
    };
    Ok(match program.answer(job, &fs::read_to_string(output)?, &setting) {
        Ok(answer) => Entry::Answered(usage, answer),
        Err(fault) => {
            eprintln!("{}: {fault:#}", program.name());
            Entry::Failed("unreadable".into())
        }
    })
}
