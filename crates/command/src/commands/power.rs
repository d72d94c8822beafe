//! `escalier power`: powers of an ideal.

use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier power -e 'x^2, y' 3";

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

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        session.output().reduced(&ideal.pow(self.exponent)?.to_submodule())
    }
}
