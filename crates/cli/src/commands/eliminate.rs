//! `escalier eliminate`: elimination of variables.

use crate::failure::{Failure, Outcome};
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_groebner::{Field, Submodule};

const EXAMPLE: &str = "\
Example:
  printf 't, x, y\\n0\\nx - t^2, y - t^3\\n' | escalier eliminate - --vars t";

/// Print the part of an ideal or a submodule that is free of some variables
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Eliminate {
    #[command(flatten)]
    input: IdealArgs,
    /// The variables to eliminate, split by commas
    #[arg(long, value_name = "NAMES")]
    vars: String,
}

impl IdealCommand for Eliminate {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome {
        let index = |name: &str| {
            let unknown = || Failure::Input(format!("--vars: the file has no variable `{name}`"));
            span.parent().ring().variable_index(name).ok_or_else(unknown)
        };
        // A name such as x[1,2] holds a comma of its own.
        let mut indexed = false;
        let names = self.vars.split(|c| {
            indexed = c == '[' || indexed && c != ']';
            c == ',' && !indexed
        });
        let variables = names.map(|name| index(&name.replace(' ', ""))).collect::<Outcome<Vec<_>>>()?;
        session.output().reduced(&span.eliminate(&variables)?)
    }
}
