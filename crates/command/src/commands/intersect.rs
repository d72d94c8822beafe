//! `escalier intersect`: intersections.

use super::shared::read_like;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier intersect -e 'x' -e 'x^2, y'";

/// Print the intersection of two or more ideals or submodules
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Intersect {
    #[command(flatten)]
    input: IdealArgs,
    /// The files of the others, with the same field and variables; or -, or -e and the generators
    #[arg(required = true, value_name = "OTHER")]
    others: Vec<Operand>,
}

impl IdealCommand for Intersect {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let others = self.others.iter().map(|other| read_like(other, span, session)).collect::<Outcome<Vec<_>>>()?;
        session.output().reduced(&others.iter().try_fold(span.clone(), |all, other| all.intersection(other))?)
    }
}
