//! `escalier gin`: the generic initial ideal.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_control::Arrange;
use escalier_facade::{DynField, Element, Submodule, Vector};

const EXAMPLE: &str = "\
Example:
  escalier gin -e 'x^2, y^2'";

/// Print the generic initial ideal of a homogeneous ideal or submodule
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Gin {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Gin {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let mut generators = span.generic_initial()?.generators().to_vec();
        generators.arrange_by(|a, b| Vector::flat_ring(span.parent()).term_order().compare(a, b));
        session.output().monomials(span.parent(), generators)
    }
}
