//! The workspace's chores, run as `cargo xtask`.

mod arm;
mod bench;
mod cargo;
mod peers;
mod project;
mod python;
mod semver;

use anyhow::Result;
use cargo::{cargo, run};
use clap::Parser;
use std::process::ExitCode;

/// Checks and benchmarks for the Escalier workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check formatting, lints, tests and documentation
    Ci,
    /// Run all tests: those in Rust, and those of the Python package against a wheel
    Test,
    /// Test the NEON kernel, under QEMU unless this is an Arm machine
    Arm,
    /// Run the cases in tests/cases through the escalier command
    Conformance {
        /// Run only the cases whose GROUP::NAME contains one of these words
        words: Vec<String>,
        #[command(flatten)]
        options: peers::Options,
    },
    /// Run the criterion benchmarks, and time escalier beside the peers that are installed
    Bench(bench::Options),
    /// Write the figures of `bench --record` into docs/performance.md and the README, and draw their chart
    Report,
    /// Print the input of a benchmark problem
    Generate {
        /// The problem, such as cyclic7 or katsura9-p32003
        name: String,
    },
    /// Check that the libraries keep the public API that they had at a revision
    Semver(semver::Options),
    #[command(hide = true)]
    Measure(bench::measure::Request),
}

fn main() -> ExitCode {
    let done = match Task::parse() {
        Task::Ci => ci(),
        Task::Test => test().map(drop),
        Task::Arm => arm::test(),
        Task::Conformance { words, options } if options.peers => peers::run(&options, &words),
        Task::Conformance { words, .. } => conformance(&words),
        Task::Bench(options) => bench::run(&options),
        Task::Report => bench::report::write(),
        Task::Generate { name } => bench::print_input(&name),
        Task::Semver(options) => semver::check(&options),
        Task::Measure(request) => request.serve(),
    };
    done.inspect_err(|fault| eprintln!("error: {fault:#}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn ci() -> Result<()> {
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("clippy --workspace --all-targets --all-features -- -D warnings"))?;
    run(&mut cargo("fmt --manifest-path fuzz/Cargo.toml --check"))?;
    run(&mut cargo("clippy --manifest-path fuzz/Cargo.toml -- -D warnings"))?;
    test()?.lint()?;
    run(cargo("doc --workspace --all-features --no-deps").env("RUSTDOCFLAGS", "-D warnings"))
}

fn test() -> Result<python::Environment> {
    run(&mut cargo("test --workspace --all-features"))?;
    let environment = python::Environment::fresh("dev")?;
    environment.test()?;
    Ok(environment)
}

fn conformance(words: &[String]) -> Result<()> {
    let suite = || cargo("test --package escalier-conformance --test conformance -- --format terse");
    if words.is_empty() {
        return run(&mut suite());
    }
    // The harness takes one filter at a time.
    words.iter().try_for_each(|word| run(suite().arg(word)))
}
