//! `escalier draw`: a staircase or a Gröbner fan, as SVG.

use crate::failure::{Failure, Outcome};
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::picture::{self, Cone};
use crate::session::Session;
use escalier::{DynField, GroebnerBasis, GroebnerCone, Polynomial, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier draw -e 'x^3, y^3, z^2, x*y*z' > staircase.svg";

/// Draw the staircase of the initial ideal, or the Gröbner fan, as SVG
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Draw {
    #[command(flatten)]
    input: IdealArgs,
    /// Draw the Gröbner fan of an ideal in three variables, on the triangle of weights with sum 1
    #[arg(long)]
    fan: bool,
}

impl IdealCommand for Draw {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = ideal(span)?;
        let (names, order) = (ideal.parent().variables(), ideal.parent().order());
        let svg = match (self.fan, names.len()) {
            (false, 2 | 3) => picture::staircase(names, &corners(ideal.groebner_basis()?), &order.to_string())?,
            (true, 3) => {
                let cone =
                    |c: &GroebnerCone<DynField>| Cone { facets: c.facets().to_vec(), corners: corners(c.basis()) };
                picture::fan(names, &ideal.restricted_groebner_fan()?.cones().iter().map(cone).collect::<Vec<_>>())
            }
            (false, n) => return Err(Failure::Input(format!("a staircase is drawn in 2 or 3 variables, not in {n}"))),
            (true, n) => return Err(Failure::Input(format!("a Gröbner fan is drawn in 3 variables, not in {n}"))),
        };
        session.output().text(&if session.json() { format!("{}\n", json!({ "svg": svg })) } else { svg })
    }
}

/// The exponents of the leading monomials.
fn corners(basis: &GroebnerBasis<Polynomial<DynField>>) -> Vec<[u32; 3]> {
    basis.leading_monomials().map(|monomial| [0, 1, 2].map(|variable| monomial.exponent(variable))).collect()
}
