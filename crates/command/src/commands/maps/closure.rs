//! `escalier closure` and `escalier at-infinity`: from affine to projective space.

use crate::commands::shared::indices;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use crate::variables::Variables;
use escalier_facade::{DynField, Submodule};

const CLOSURE: &str = "\
Example:
  escalier closure -e 'y - x^2, z - x^3' --var h
  escalier closure -e 'x*y - t' --vars x,y";

/// Print the ideal of the projective closure
#[derive(clap::Args)]
#[command(after_help = CLOSURE)]
pub(crate) struct Closure {
    #[command(flatten)]
    input: IdealArgs,
    /// The homogenising variable, which comes last
    #[arg(long, value_name = "NAME", default_value = "h")]
    var: String,
    /// Homogenise only these variables, split by commas; the others stay affine
    #[arg(long, value_name = "NAMES", value_parser = Variables::names)]
    vars: Option<Variables>,
}

impl IdealCommand for Closure {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.output().reduced(&match &self.vars {
            Some(names) => span.projective_closure_in(&indices(names, span.ring())?, &self.var)?,
            None => span.projective_closure(&self.var)?,
        })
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
    /// Count the degree only in these variables, split by commas
    #[arg(long, value_name = "NAMES", value_parser = Variables::names)]
    vars: Option<Variables>,
}

impl IdealCommand for AtInfinity {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.output().reduced(&match &self.vars {
            Some(names) => span.at_infinity_in(&indices(names, span.ring())?)?,
            None => span.at_infinity()?,
        })
    }
}
