//! `escalier dimension`: the dimension and the degree of the affine scheme.

use crate::commands::shared::table;
use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Geometry, Hilbert, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier dimension -e 'y - x^2, z - x^3'";

/// Print the dimension, the degree and a largest independent set of variables
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Dimension {
    #[command(flatten)]
    input: IdealArgs,
    /// Also print a Noether normalisation: independent forms over which the quotient by the ideal is a finite module
    #[arg(long)]
    noether: bool,
}

impl IdealCommand for Dimension {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.explain_variables();
        let independent = span.independent_variables()?;
        let names = Vec::from_iter(independent.iter().flatten().map(|&variable| &span.ring().variables()[variable]));
        let mut rows = vec![
            ("dimension", json!(independent.as_ref().map_or(-1, |variables| variables.len() as i64))),
            ("degree", json!(span.degree()?.to_string())),
            ("independent", json!(names)),
        ];
        if self.noether {
            let forms = input::ideal(span)?.noether_normalization()?;
            rows.push(("noether", forms.iter().map(ToString::to_string).collect()));
        }
        table(rows, session)
    }
}
