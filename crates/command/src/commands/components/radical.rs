//! `escalier radical`: all polynomials that vanish on the zeros.

use crate::commands::shared::{answer, print};
use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier radical -e 'x^2 + y^2 - 2, x*y - 1'";

/// Print the reduced basis of the radical of an ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Radical {
    #[command(flatten)]
    input: IdealArgs,
    /// Only tell whether the ideal is radical
    #[arg(long)]
    test: bool,
}

impl IdealCommand for Radical {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        if self.test { answer("radical", ideal.is_radical()?, session) } else { print(&ideal.radical()?, session) }
    }
}
