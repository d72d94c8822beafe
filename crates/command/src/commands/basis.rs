//! `escalier basis`: the monomial basis of a quotient.

use crate::failure::{Failure, Outcome};
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, ErrorKind, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier basis -e 'x^2 - y^2, x*y'
  escalier basis -e 'x*z - y^2' --degree 2";

/// Print the standard monomials, which are a basis of the quotient over the field
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Basis {
    #[command(flatten)]
    input: IdealArgs,
    /// Only those of this degree, with an entry for each row of the grading: 3 or 2,-1
    #[arg(long, value_name = "DEGREE", value_delimiter = ',', allow_hyphen_values = true, action = clap::ArgAction::Set)]
    degree: Option<Vec<i64>>,
}

impl IdealCommand for Basis {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (module, basis) = (span.parent(), span.groebner_basis()?);
        let monomials = match &self.degree {
            Some(degree) => basis.standard_monomials_in_degree(degree)?,
            None => basis.standard_monomials().map_err(|error| match error.kind() {
                ErrorKind::Infinite => Failure::Input(format!("{error}: choose a degree with --degree")),
                _ => error.into(),
            })?,
        };
        session.output().monomials(module, monomials)
    }
}
