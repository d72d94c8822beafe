//! `escalier singular-locus`: where the scheme is not smooth.

use crate::commands::shared::print;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Geometry, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier singular-locus -e 'x^2 - y^2*z'";

/// Print an ideal whose zeros are the singular points
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct SingularLocus {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for SingularLocus {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        print(&ideal(span)?.singular_locus()?, session)
    }
}
