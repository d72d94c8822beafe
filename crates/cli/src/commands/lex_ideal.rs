//! `escalier lex-ideal`: the lex ideal with a given Hilbert function or polynomial.

use crate::failure::{Failure, Outcome};
use crate::input::{self, IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_groebner::{Field, FreeModule, Rationals, Ring, Submodule};
use escalier_hilbert::{Hilbert, IntegerPolynomial, MonomialIdeal};

const EXAMPLE: &str = "\
Example:
  printf 'x, y, z\\n0\\nx^2, y^2\\n' | escalier lex-ideal -
  escalier lex-ideal --polynomial '3*t + 1' --variables 4";

/// Print the lex-segment ideal with the Hilbert function of a homogeneous ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct LexIdeal {
    #[command(flatten)]
    input: Option<IdealArgs>,
    /// Instead of reading a file, print the saturated lex ideal with this Hilbert polynomial in t
    #[arg(long, value_name = "P", allow_hyphen_values = true, requires = "variables")]
    #[arg(conflicts_with_all = ["file", "order", "grading", "shifts", "positions"])]
    polynomial: Option<String>,
    /// The number of variables for --polynomial. They are named x1, x2, …
    #[arg(long, value_name = "N", requires = "polynomial", conflicts_with = "file")]
    variables: Option<usize>,
}

impl LexIdeal {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        match (&self.input, &self.polynomial, self.variables) {
            (Some(input), ..) => input::dispatch(&OfIdeal(input), session),
            (None, Some(text), Some(variables)) => {
                let blame = |error| Failure::Input(format!("--polynomial: {error}"));
                let ideal = text.parse::<IntegerPolynomial>().map_err(blame)?.saturated_lex_ideal(variables)?;
                print(&Ring::new(Rationals, (1..=variables).map(|i| format!("x{i}")))?, &ideal, session)
            }
            _ => Err(Failure::Input("give a file, or --polynomial and --variables".into())),
        }
    }
}

struct OfIdeal<'a>(&'a IdealArgs);

impl IdealCommand for OfIdeal<'_> {
    fn input(&self) -> &IdealArgs {
        self.0
    }

    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome {
        let module = span.parent();
        if !module.ring().grading().is_standard() || module.shifts() != [[0]] {
            return Err(Failure::Input("lex-ideal needs an ideal in the standard grading, without shifts".into()));
        }
        print(module.ring(), &span.hilbert_series()?.lex_ideal()?, session)
    }
}

/// Minimal monomial generators, once sorted, are the reduced basis.
fn print<F: Field>(ring: &Ring<F>, ideal: &MonomialIdeal, session: &Session) -> Outcome {
    let mut generators = ideal.generators().to_vec();
    generators.sort_unstable_by(|a, b| ring.term_order().compare(a, b));
    session.output().monomials(&FreeModule::new(ring, 1)?, generators)
}
