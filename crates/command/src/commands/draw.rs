//! `escalier draw`: a staircase, a Gröbner fan, plane curves or complex roots, as SVG.

use crate::drawing::Drawing;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier draw -e 'x^3, y^3, z^2, x*y*z' > staircase.svg";

/// Draw the staircase of the initial ideal, the Gröbner fan, plane curves or complex roots, as SVG
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Draw {
    #[command(flatten)]
    input: IdealArgs,
    /// Draw the Gröbner fan of an ideal in three variables, on the triangle of weights with sum 1
    #[arg(long)]
    fan: bool,
    /// Over Q, draw the real curve of each generator in two variables, with the real solutions
    #[arg(long, conflicts_with = "fan")]
    curves: bool,
    /// Over Q, draw the complex roots of a polynomial in one variable
    #[arg(long, conflicts_with_all = ["fan", "curves"])]
    roots: bool,
}

impl IdealCommand for Draw {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let chosen = [(self.fan, Drawing::Fan), (self.curves, Drawing::Curves), (self.roots, Drawing::Roots)];
        let drawing = chosen.into_iter().find_map(|(is_given, drawing)| is_given.then_some(drawing));
        let svg = drawing.unwrap_or(Drawing::Staircase).svg(&ideal(span)?)?;
        session.output().text(&if session.json() { format!("{}\n", json!({ "svg": svg })) } else { svg })
    }
}
