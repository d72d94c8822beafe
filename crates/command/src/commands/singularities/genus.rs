//! `escalier genus`: the geometric genus of a curve.

use crate::commands::shared::answer;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Geometry, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier genus -e 'y^2 - x^3 - x^2'";

/// Print the geometric genus of an affine or a projective curve
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Genus {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Genus {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.explain_variables();
        answer("genus", ideal(span)?.geometric_genus()?.to_string(), session)
    }
}
