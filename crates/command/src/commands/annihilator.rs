//! `escalier annihilator`: the polynomials that kill a module.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Module, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier annihilator -e '[x, 0], [0, y]'";

/// Print the annihilator of the quotient module
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Annihilator {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Annihilator {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = Module::quotient(span.clone());
        session.output().reduced(&module.annihilator()?.to_submodule())
    }
}
