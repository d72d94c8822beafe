//! `escalier flat-family`: the degeneration to the initial forms.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_groebner::{Field, Submodule};

const EXAMPLE: &str = "\
Example:
  printf 'x, y\\n0\\ny^2 - x^3 - x\\n' | escalier flat-family - --weight 2,3";

/// Print the flat family with the ideal as its fibre at 1, and the initial forms at 0
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct FlatFamily {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    weights: super::WeightArgs,
    /// The name of the new variable
    #[arg(long, value_name = "NAME", default_value = "t")]
    parameter: String,
}

impl IdealCommand for FlatFamily {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome {
        let ideal = super::ideal(span)?;
        let family = ideal.flat_family(&self.weights.on(&ideal)?, &self.parameter)?.to_submodule();
        session.output().generators(family.parent(), family.generators())
    }
}
