//! `escalier closure` and `escalier at-infinity`: from affine to projective space.

use crate::commands::shared::print;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const CLOSURE: &str = "\
Example:
  escalier closure -e 'y - x^2, z - x^3' --var h";

/// Print the ideal of the projective closure
#[derive(clap::Args)]
#[command(after_help = CLOSURE)]
pub(crate) struct Closure {
    #[command(flatten)]
    input: IdealArgs,
    /// The homogenising variable, which comes last
    #[arg(long, value_name = "NAME", default_value = "h")]
    var: String,
}

impl IdealCommand for Closure {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        print(&ideal(span)?.projective_closure(&self.var)?, session)
    }
}

const AT_INFINITY: &str = "\
Example:
  escalier at-infinity -e 'y - x^2, z - x^3'";

/// Print the ideal of the forms of highest degree, which cuts out the points at infinity
#[derive(clap::Args)]
#[command(after_help = AT_INFINITY)]
pub(crate) struct AtInfinity {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for AtInfinity {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        print(&ideal(span)?.at_infinity()?, session)
    }
}
