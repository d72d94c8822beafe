//! The `escalier` command: files in, one library call, text out.

mod atomic;
mod checkpoint;
mod commands;
mod failure;
mod flags;
mod input;
mod output;
mod progress;
mod session;
mod source;

use clap::Parser;
use std::process::ExitCode;

const EXAMPLE: &str = "\
Example:
  printf 'x, y\\n32003\\nx^2 + y^2 - 1, x*y - 2\\n' | escalier gb --order lex -

An ideal file holds the variables on its first line, the field on its second, and then the generators.
Exit status: 0 done, 1 the system failed, 2 bad input, 3 stopped by a limit, 130 interrupted.";

/// Computational commutative algebra: exact and fast
#[derive(Parser)]
#[command(name = "escalier", version, after_help = EXAMPLE)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    flags: flags::Flags,
}

fn main() -> ExitCode {
    let Arguments { command, flags } = Arguments::parse();
    match session::Session::start(flags).and_then(|session| command.run(&session)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
