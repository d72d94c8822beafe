//! `escalier power`: powers of an ideal.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, ideal_for};
use crate::session::Session;
use escalier_groebner::{Field, Submodule};

const EXAMPLE: &str = "\
Example:
  printf 'x, y\\n0\\nx^2, y\\n' | escalier power - 3";

/// Print a power of an ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Power {
    #[command(flatten)]
    input: IdealArgs,
    /// The exponent, which may be 0
    exponent: u32,
}

impl IdealCommand for Power {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome {
        let ideal = ideal_for("a power", span)?;
        session.output().reduced(&ideal.pow(self.exponent)?.to_submodule())
    }
}
