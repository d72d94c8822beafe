//! The command line as a whole, and the checks that concern both a command and the flags of every command.

use crate::commands::Command;
use crate::failure::{Failure, Outcome};
use crate::flags::Flags;
use crate::operand::{self, Operand};
use crate::topics;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};
use std::ffi::OsString;

const INTRODUCTION: &str = "\
Example:
  escalier solve -e 'x^2 + y^2 - 2, x*y - 1'
  printf 'x, y\\n32003\\nx^2 + y^2 - 1, x*y - 2\\n' > circle.ms
  escalier gb circle.ms --order lex

An ideal file holds the variables on its first line, the field on its second, and then the generators.
`escalier help COMMAND` explains a command, with an example.";

const STATUSES: &str = "Exit status: 0 done, 1 the system failed, 2 bad input, 3 stopped by a limit, 130 interrupted.";

/// Computational commutative algebra: exact and fast
#[derive(Parser)]
#[command(name = "escalier", version, after_help = STATUSES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) flags: Flags,
}

impl Arguments {
    /// The grammar with the description and the arguments of every command. Clap otherwise fills in only the command
    /// that is called, since filling in all of them takes longer than a small computation.
    fn whole_grammar() -> clap::Command {
        let mut grammar = Self::command();
        grammar.build();
        grammar
    }

    /// The grammar in which each command has its description from the start, as lists of the commands need.
    pub(crate) fn described_grammar() -> clap::Command {
        let whole = Self::whole_grammar();
        Self::command().mut_subcommands(|command| {
            let about = whole.find_subcommand(command.get_name()).and_then(clap::Command::get_about);
            command.about(about.cloned().unwrap_or_default())
        })
    }

    /// Reads the arguments of the process. Help and most faults of usage end it here.
    pub(crate) fn read(words: Vec<OsString>) -> Outcome<Self> {
        let mut grammar = Self::command();
        if words.get(1).is_none_or(|word| grammar.find_subcommand(word).is_none()) {
            grammar = topics::group(Self::described_grammar(), INTRODUCTION);
        }
        let (words, has_expression) = operand::fold(words.into_iter(), &Self::whole_grammar);
        let mut matches = grammar.try_get_matches_from_mut(words).map_err(explain)?;
        let (mut path, mut leaf, mut found) = (Vec::new(), &grammar, &matches);
        while let Some((command, inner)) =
            found.subcommand().and_then(|(name, inner)| Some((leaf.find_subcommand(name)?, inner)))
        {
            path.push(command.get_name());
            (leaf, found) = (command, inner);
        }
        let name = path.join(" ");
        if has_expression && !operand::is_offered_by(leaf) {
            return Err(Failure::Input(format!("-e stands for an ideal file, and `{name}` reads none")));
        }
        if let Some(format) = matches.get_one::<crate::format::Format>("format") {
            format.check_command(&name, |flag| is_given(found, flag))?;
        }
        let operands = Operand::all(found);
        let mut arguments = Self::from_arg_matches_mut(&mut matches).map_err(explain)?;
        arguments.flags.operands = operands;
        Ok(arguments)
    }
}

fn is_given(matches: &ArgMatches, flag: &str) -> bool {
    matches.ids().any(|id| id == flag) && matches.value_source(flag) == Some(clap::parser::ValueSource::CommandLine)
}

/// Leaves the message to clap, unless it quotes an expression, which the user must see as it was typed.
fn explain(error: clap::Error) -> Failure {
    if !error.use_stderr() {
        crate::stop::finish(error.print().map_err(Failure::of_output));
    }
    let message = error.to_string();
    if !message.contains(operand::MARK) {
        error.exit();
    }
    Failure::Input(message.trim_start_matches("error: ").trim_end().replace(operand::MARK, "-e "))
}
