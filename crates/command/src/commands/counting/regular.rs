//! `escalier regular-sequence`: the test of a sequence of forms.

use crate::commands::shared::{answer, read_module};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, RegularSequence as _, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier regular-sequence -e 'x, y' --on -e 'x*z'";

/// Tell whether homogeneous generators are a regular sequence
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct RegularSequence {
    #[command(flatten)]
    input: IdealArgs,
    /// Test them on the quotient by the ideal or the submodule of this file; or -e and the generators
    #[arg(long, value_name = "FILE")]
    on: Option<Operand>,
}

impl IdealCommand for RegularSequence {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (ring, sequence) = (span.parent().ring(), ideal(span)?);
        let Some(operand) = &self.on else { return answer("regular", sequence.is_regular_sequence()?, session) };
        let relations = read_module(operand, ring, session)?;
        answer("regular", sequence.is_regular_sequence_on(&relations)?, session)
    }
}
