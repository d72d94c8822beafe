//! `escalier initial`: initial forms for a weight.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier initial -e 'y^2 - x^3 - x' --weight 2,3";

/// Print the ideal of initial forms: the terms of greatest weight
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Initial {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    weights: super::WeightArgs,
}

impl IdealCommand for Initial {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let forms = span.initial_forms(&self.weights.on(span)?)?;
        session.output().reduced(&forms)
    }
}
