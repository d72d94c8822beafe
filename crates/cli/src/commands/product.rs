//! `escalier product`: products.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Input};
use crate::operand::Operand;
use crate::session::Session;
use escalier::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier product -e 'x, y' -e 'x - 1, y'";

/// Print the product of an ideal or a submodule with an ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Product {
    #[command(flatten)]
    input: IdealArgs,
    /// The file of the ideal to multiply by, with the same field and variables; or -, or -e and the generators
    ideal: Operand,
}

impl IdealCommand for Product {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ring = span.parent().ring();
        let ideal = Input::beside(&self.ideal, ring, session)?.to_ideal(ring)?;
        session.output().reduced(&span.product(&ideal)?)
    }
}
