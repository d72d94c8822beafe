//! `escalier lex-ideal`: the lex ideal with a given Hilbert function or polynomial.

use crate::failure::{Failure, Outcome};
use crate::input::{self, IdealArgs, IdealCommand};
use crate::session::Session;
use crate::variables::Variables;
use escalier_control::Arrange;
use escalier_facade::{DynField, FreeModule, Hilbert, IntegerPolynomial, MonomialIdeal, Rationals, Ring, Submodule};

const USAGE: &str = "\
escalier lex-ideal [OPTIONS] <FILE>
       escalier lex-ideal [OPTIONS] --polynomial <P> --variables <NAMES>";

const EXAMPLE: &str = "\
Example:
  escalier lex-ideal -e 'x^2, y^2' --variables x,y,z
  escalier lex-ideal --polynomial '3*t + 1' --variables 4";

/// Print the lex-segment ideal with the Hilbert function of a homogeneous ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE, override_usage = USAGE)]
#[command(mut_arg("file", |file| file.required(false).required_unless_present("polynomial")))]
pub(crate) struct LexIdeal {
    #[command(flatten)]
    input: IdealArgs,
    /// Read no ideal, and print the saturated lex ideal in --variables with this Hilbert polynomial in t
    #[arg(long, value_name = "P", allow_hyphen_values = true, requires = "variables")]
    #[arg(conflicts_with_all = ["file", "field", "order", "grading", "shifts", "positions"])]
    polynomial: Option<String>,
}

impl LexIdeal {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        let (Some(text), Some(Variables(names))) = (&self.polynomial, &self.input.variables) else {
            return input::dispatch(self, session);
        };
        let blame = |error| Failure::Input(format!("--polynomial: {error}"));
        let ideal = text.parse::<IntegerPolynomial>().map_err(blame)?.saturated_lex_ideal(names.len())?;
        print(&Ring::new(DynField::of(&Rationals), names)?, &ideal, session)
    }
}

impl IdealCommand for LexIdeal {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = span.parent();
        if !module.ring().grading().is_standard() || module.shifts() != [[0]] {
            return Err(Failure::Input("lex-ideal needs an ideal in the standard grading, without shifts".into()));
        }
        print(module.ring(), &span.hilbert_series()?.lex_ideal()?, session)
    }
}

/// Minimal monomial generators, once sorted, are the reduced basis.
fn print(ring: &Ring<DynField>, ideal: &MonomialIdeal, session: &Session) -> Outcome {
    let mut generators = ideal.generators().to_vec();
    generators.arrange_by(|a, b| ring.term_order().compare(a, b));
    session.output().monomials(&FreeModule::new(ring, 1)?, generators)
}
