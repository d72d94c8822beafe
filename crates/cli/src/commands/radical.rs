//! `escalier radical`: the radical in dimension zero.

use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier radical -e 'x^2 + y^2 - 2, x*y - 1'";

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

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        let radical = ideal.radical()?.to_submodule();
        session.output().generators(span.parent(), radical.groebner_basis()?.elements())
    }
}
