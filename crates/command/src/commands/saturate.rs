//! `escalier saturate`: saturations A : B^∞.

use super::shared::read;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier saturate -e 'x^3, x*y^2' -e 'x, y'";

/// Print the saturation of an ideal or a submodule by an ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Saturate {
    #[command(flatten)]
    input: IdealArgs,
    /// The file of the ideal to saturate by, with the same field and variables; or -, or -e and the generators
    ideal: Operand,
}

impl IdealCommand for Saturate {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.output().reduced(&span.saturation(&read(&self.ideal, span.ring(), session)?)?)
    }
}
