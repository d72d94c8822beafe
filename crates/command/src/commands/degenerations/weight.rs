//! `escalier weight`: weights that realise an order.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::join::join;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier weight -e 'y^2 - x^3 - x' --order lex";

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

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let weights = span.realizing_weights()?;
        let text = if session.json() { json!({ "weight": weights }).to_string() } else { join(&weights, ",") };
        session.output().text(&(text + "\n"))
    }
}
