//! `escalier join` and `escalier secant`: the lines between points of varieties.

use crate::commands::shared::{print, read};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const JOIN: &str = "\
Example:
  escalier join -e 'w, x*z - y^2' -e 'x, y, z'";

/// Print the ideal of the join of two cones: the sums of a point of each
#[derive(clap::Args)]
#[command(after_help = JOIN)]
pub(crate) struct Join {
    #[command(flatten)]
    input: IdealArgs,
    /// The file of the second ideal; or -, or -e and the generators
    other: Operand,
}

impl IdealCommand for Join {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        print(&ideal(span)?.join(&read(&self.other, span.parent().ring(), session)?)?, session)
    }
}

const SECANT: &str = "\
Example:
  escalier minors -e '[a, b], [b, c], [c, d], [d, e]' --size 2 | escalier secant -";

/// Print the ideal of the variety of secant lines
#[derive(clap::Args)]
#[command(after_help = SECANT)]
pub(crate) struct Secant {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Secant {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        print(&ideal(span)?.secant()?, session)
    }
}
