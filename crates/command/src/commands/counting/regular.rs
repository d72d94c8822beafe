//! `escalier regular-sequence`: the test of a sequence of forms.

use crate::commands::shared::answer;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Input, Takes, ideal};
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
        let relations = session.adopt(Input::beside(operand, ring, session)?.into_span(ring, Takes::Vectors)?);
        answer("regular", sequence.is_regular_sequence_on(&relations)?, session)
    }
}
