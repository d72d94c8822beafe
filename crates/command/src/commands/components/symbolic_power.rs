//! `escalier symbolic-power`: the isolated components of a power.

use crate::commands::shared::print;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Geometry, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier symbolic-power -e 'x*y, x*z, y*z' 2";

/// Print a symbolic power: the components of a power at the minimal primes of the ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct SymbolicPower {
    #[command(flatten)]
    input: IdealArgs,
    /// The exponent, which may be 0
    exponent: u32,
}

impl IdealCommand for SymbolicPower {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        print(&ideal(span)?.symbolic_power(self.exponent)?, session)
    }
}
