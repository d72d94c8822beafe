//! `escalier sum`: sums.

use super::shared::read_like;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier sum -e 'x^2 - y' -e 'x*y'";

/// Print the sum of two or more ideals or submodules
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Sum {
    #[command(flatten)]
    input: IdealArgs,
    /// The files of the others, with the same field and variables; or -, or -e and the generators
    #[arg(required = true, value_name = "OTHER")]
    others: Vec<Operand>,
}

impl IdealCommand for Sum {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let others = self.others.iter().map(|other| read_like(other, span, session)).collect::<Outcome<Vec<_>>>()?;
        session.output().reduced(&others.iter().try_fold(span.clone(), |all, other| all.sum(other))?)
    }
}
