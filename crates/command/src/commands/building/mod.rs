//! The commands that make the input of others.

mod divide;
mod matrix;
mod random;
mod substitute;

use crate::failure::Outcome;
use crate::input;
use crate::session::Session;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    Jacobian(matrix::Jacobian),
    Transpose(matrix::Transpose),
    Minors(matrix::Minors),
    Substitute(substitute::Substitute),
    Divide(divide::Divide),
    Random(random::Random),
}

impl Command {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        match self {
            Self::Jacobian(command) => input::dispatch(command, session),
            Self::Transpose(command) => input::dispatch(command, session),
            Self::Minors(command) => input::dispatch(command, session),
            Self::Substitute(command) => input::dispatch(command, session),
            Self::Divide(command) => input::dispatch(command, session),
            Self::Random(command) => input::dispatch(command, session),
        }
    }
}
