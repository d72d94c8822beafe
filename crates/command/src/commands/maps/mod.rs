//! The commands about maps of rings, closures and cones.

mod closure;
mod join;
mod multiplicity;
mod preimage;
mod rees;
mod relations;
mod sagbi;
mod subalgebra;
mod tangent_cone;

use crate::failure::Outcome;
use crate::input;
use crate::session::Session;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    Relations(relations::Relations),
    Preimage(preimage::Preimage),
    Subalgebra(subalgebra::Subalgebra),
    Sagbi(sagbi::Sagbi),
    Join(join::Join),
    Secant(join::Secant),
    Closure(closure::Closure),
    AtInfinity(closure::AtInfinity),
    TangentCone(tangent_cone::TangentCone),
    Multiplicity(multiplicity::Multiplicity),
    Rees(rees::Rees),
    AssociatedGraded(rees::AssociatedGraded),
}

impl Command {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        match self {
            Self::Relations(command) => input::dispatch(command, session),
            Self::Preimage(command) => input::dispatch(command, session),
            Self::Subalgebra(command) => input::dispatch(command, session),
            Self::Sagbi(command) => input::dispatch(command, session),
            Self::Join(command) => input::dispatch(command, session),
            Self::Secant(command) => input::dispatch(command, session),
            Self::Closure(command) => input::dispatch(command, session),
            Self::AtInfinity(command) => input::dispatch(command, session),
            Self::TangentCone(command) => input::dispatch(command, session),
            Self::Multiplicity(command) => input::dispatch(command, session),
            Self::Rees(command) => input::dispatch(command, session),
            Self::AssociatedGraded(command) => input::dispatch(command, session),
        }
    }
}
