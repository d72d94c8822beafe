//! The commands about the components of a variety or a module.

mod decompose;
mod dimension;
mod primes;
mod radical;
mod symbolic_power;

use crate::failure::Outcome;
use crate::input;
use crate::session::Session;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    Dimension(dimension::Dimension),
    Radical(radical::Radical),
    Primes(primes::Primes),
    Decompose(decompose::Decomposition),
    SymbolicPower(symbolic_power::SymbolicPower),
}

impl Command {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        match self {
            Self::Dimension(command) => input::dispatch(command, session),
            Self::Radical(command) => input::dispatch(command, session),
            Self::Primes(command) => input::dispatch(command, session),
            Self::Decompose(command) => input::dispatch(command, session),
            Self::SymbolicPower(command) => input::dispatch(command, session),
        }
    }
}
