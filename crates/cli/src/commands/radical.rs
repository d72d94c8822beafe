//! `escalier radical`: the radical in dimension zero.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, ideal_for};
use crate::session::Session;
use escalier_groebner::{Field, Submodule};

const EXAMPLE: &str = "\
Example:
  printf 'x, y\\n0\\nx^2 + y^2 - 2, x*y - 1\\n' | escalier radical -";

/// Print the reduced basis of the radical of an ideal with finitely many solutions
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Radical {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Radical {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome {
        let ideal = ideal_for("radical", span)?;
        let radical = ideal.radical()?.to_submodule();
        session.output().generators(span.parent(), radical.groebner_basis()?.elements())
    }
}
