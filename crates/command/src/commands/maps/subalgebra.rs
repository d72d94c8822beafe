//! `escalier subalgebra`: membership in a subalgebra.

use crate::commands::shared::{MapArgs, read};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier subalgebra -e 'x + y, x*y' -e 'x^3 + y^3, x'";

/// Write each element of a second file as a polynomial in the generators, where that is possible
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Subalgebra {
    #[command(flatten)]
    input: IdealArgs,
    /// The ideal file of what to express, with the same field and variables; or -, or -e and the generators
    elements: Operand,
    #[command(flatten)]
    map: MapArgs,
}

impl IdealCommand for Subalgebra {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let map = self.map.map(span, session)?;
        let mut expressions = Vec::new();
        for element in read(&self.elements, map.target().parent(), session)?.generators() {
            expressions.push(map.express(element)?.map(|f| f.to_string()));
        }
        let text = if session.json() {
            format!("{}\n", json!({ "variables": map.source().parent().variables(), "expressions": expressions }))
        } else {
            expressions.into_iter().map(|text| text.unwrap_or_else(|| "not in the subalgebra".into()) + "\n").collect()
        };
        session.output().text(&text)
    }
}
