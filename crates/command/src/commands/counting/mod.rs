//! Short commands on Hilbert functions, polytopes and numerical semigroups.

mod ehrhart;
mod gaps;
mod growth;
mod regular;

use crate::failure::Outcome;
use crate::input;
use crate::session::Session;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    Growth(growth::Growth),
    RegularSequence(regular::RegularSequence),
    Ehrhart(ehrhart::Ehrhart),
    Gaps(gaps::Gaps),
}

impl Command {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        match self {
            Self::Growth(command) => command.run(session),
            Self::RegularSequence(command) => input::dispatch(command, session),
            Self::Ehrhart(command) => command.run(session),
            Self::Gaps(command) => command.run(session),
        }
    }
}
