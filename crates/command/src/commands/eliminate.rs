//! `escalier eliminate`: elimination of variables.

use super::shared::indices;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use crate::variables::Variables;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier eliminate -e 'x - t^2, y - t^3' --vars t";

/// Print the part of an ideal or a submodule that is free of some variables
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Eliminate {
    #[command(flatten)]
    input: IdealArgs,
    /// The variables to eliminate, split by commas
    #[arg(long, value_name = "NAMES", value_parser = Variables::names)]
    vars: Variables,
}

impl IdealCommand for Eliminate {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.output().reduced(&span.eliminate(&indices(&self.vars, span.ring())?)?)
    }
}
