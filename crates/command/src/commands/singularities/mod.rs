//! The commands about singular points and their removal.

mod genus;
mod integral_closure;
mod locus;
mod milnor;
mod normalize;
mod standard_basis;

use crate::failure::Outcome;
use crate::input;
use crate::session::Session;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    SingularLocus(locus::SingularLocus),
    Milnor(milnor::Milnor),
    StandardBasis(standard_basis::StandardBasis),
    Normalize(normalize::Normalize),
    Genus(genus::Genus),
    IntegralClosure(integral_closure::IntegralClosure),
}

impl Command {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        match self {
            Self::SingularLocus(command) => input::dispatch(command, session),
            Self::Milnor(command) => input::dispatch(command, session),
            Self::StandardBasis(command) => input::dispatch(command, session),
            Self::Normalize(command) => input::dispatch(command, session),
            Self::Genus(command) => input::dispatch(command, session),
            Self::IntegralClosure(command) => input::dispatch(command, session),
        }
    }
}
