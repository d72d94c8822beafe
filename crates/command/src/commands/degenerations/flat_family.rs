//! `escalier flat-family`: the degeneration to the initial forms.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier flat-family -e 'y^2 - x^3 - x' --weight 2,3";

/// Print the flat family with the ideal as its fibre at 1, and the initial forms at 0
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct FlatFamily {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    weights: super::WeightArgs,
    /// The parameter of the family, which comes last
    #[arg(long, value_name = "NAME", default_value = "t")]
    var: String,
}

impl IdealCommand for FlatFamily {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let family = span.flat_family(&self.weights.on(span)?, &self.var)?;
        session.output().generators(family.parent(), family.generators())
    }
}
