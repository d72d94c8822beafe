//! `escalier resultant`: resultants and discriminants.

use crate::failure::{Failure, Outcome};
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Examples:
  escalier resultant -e 't^2 - x, t^3 - y' --var t
  escalier resultant -e 'x^3 + p*x + q' --var x --discriminant";

/// Print the resultant of two polynomials, or the discriminant of one
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Resultant {
    #[command(flatten)]
    input: IdealArgs,
    /// The variable to eliminate
    #[arg(long, value_name = "NAME")]
    var: String,
    /// Print the discriminant of the one generator
    #[arg(long)]
    discriminant: bool,
}

impl IdealCommand for Resultant {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        let unknown = || Failure::Input(format!("--var: the ring has no variable `{}`", self.var));
        let variable = ideal.parent().variable_index(&self.var).ok_or_else(unknown)?;
        let needs = |what| Failure::Input(format!("{what}, but the input has {}", ideal.generators().len()));
        let found = match (ideal.generators(), self.discriminant) {
            ([f, g], false) => f.resultant(g, variable)?,
            ([f], true) => f.discriminant(variable)?,
            (_, false) => return Err(needs("a resultant needs two generators, or one with --discriminant")),
            (_, true) => return Err(needs("a discriminant needs one generator")),
        };
        session.output().polynomial(found)
    }
}
