//! `escalier weight`: weights that realise an order.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_groebner::{Field, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  printf 'x, y\\n0\\ny^2 - x^3 - x\\n' | escalier weight - --order lex";

/// Print positive weights that give the same initial ideal as the order
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Weight {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Weight {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome {
        let weights = super::ideal(span)?.realizing_weights()?;
        let text = if session.json() { json!({ "weight": weights }).to_string() } else { super::joined(&weights, ",") };
        session.output().text(&(text + "\n"))
    }
}
