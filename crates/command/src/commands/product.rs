//! `escalier product`: products.

use super::shared::read;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier product -e 'x, y' -e 'x - 1, y'";

/// Print the product of an ideal or a submodule with one or more ideals
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Product {
    #[command(flatten)]
    input: IdealArgs,
    /// The files of the ideals to multiply by, with the same field and variables; or -, or -e and the generators
    #[arg(required = true, value_name = "IDEAL")]
    ideals: Vec<Operand>,
}

impl IdealCommand for Product {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ring = span.parent().ring();
        let ideals = self.ideals.iter().map(|ideal| read(ideal, ring, session)).collect::<Outcome<Vec<_>>>()?;
        session.output().reduced(&ideals.iter().try_fold(span.clone(), |all, ideal| all.product(ideal))?)
    }
}
