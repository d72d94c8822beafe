//! `escalier integral-closure`: the integral closure of an ideal.

use crate::commands::shared::print;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Geometry, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier integral-closure -e 'x^2, y^5'";

/// Print the integral closure of an ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct IntegralClosure {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for IntegralClosure {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        print(&ideal(span)?.integral_closure()?, session)
    }
}
