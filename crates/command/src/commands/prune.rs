//! `escalier prune`: a smaller presentation.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Module, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier prune -e '[x, 1], [0, y]' --shifts 0,1";

/// Print the quotient module with fewer generators and relations: the fewest, if it is graded
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Prune {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Prune {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = Module::quotient(span.clone());
        let pruned = module.minimal_presentation()?;
        session.output().generators(pruned.cover(), pruned.relations().generators())
    }
}
