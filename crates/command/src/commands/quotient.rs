//! `escalier quotient`: quotients A : B.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Input};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier quotient -e 'x^2, x*y' -e 'x'";

/// Print A : B, which is a submodule if B is an ideal, and an ideal if both are submodules
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Quotient {
    #[command(flatten)]
    input: IdealArgs,
    /// The file of B, with the same field and variables; or -, or -e and the generators
    other: Operand,
}

impl IdealCommand for Quotient {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = span.parent();
        let other = Input::beside(&self.other, module.ring(), session)?;
        if module.rank() == 1 || other.is_ideal(module.ring()) {
            return session.output().reduced(&span.quotient(&other.to_ideal(module.ring())?)?);
        }
        let other = Submodule::new(module, other.vectors(module)?)?;
        session.output().reduced(&span.ideal_quotient(&other)?.to_submodule())
    }
}
