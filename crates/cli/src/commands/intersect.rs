//! `escalier intersect`: intersections.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Input};
use crate::operand::Operand;
use crate::session::Session;
use escalier::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier intersect -e 'x' -e 'x^2, y'";

/// Print the intersection of two ideals or submodules
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Intersect {
    #[command(flatten)]
    input: IdealArgs,
    /// The file of the second one, with the same field and variables; or -, or -e and the generators
    other: Operand,
}

impl IdealCommand for Intersect {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = span.parent();
        let other = Submodule::new(module, Input::beside(&self.other, module.ring(), session)?.vectors(module)?)?;
        session.output().reduced(&span.intersection(&other)?)
    }
}
