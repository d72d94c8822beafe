//! `escalier mingens`: minimal generators.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier mingens -e 'x^2 - y^2, x*y, y^3'";

/// Print minimal generators of a homogeneous ideal or submodule
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Mingens {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Mingens {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let generators = span.minimal_generators()?;
        session.output().generators(span.parent(), &generators)
    }
}
