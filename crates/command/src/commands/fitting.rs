//! `escalier fitting`: a Fitting ideal.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Module, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier fitting -e '[x, 0], [0, x*y]' --index 1";

/// Print a Fitting ideal of the quotient module
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Fitting {
    #[command(flatten)]
    input: IdealArgs,
    /// The ideal vanishes where the module needs more generators than this
    #[arg(long, value_name = "I", default_value_t = 0)]
    index: usize,
}

impl IdealCommand for Fitting {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = Module::quotient(span.clone());
        session.output().reduced(&module.fitting_ideal(self.index)?.to_submodule())
    }
}
