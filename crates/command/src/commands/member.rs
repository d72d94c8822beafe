//! `escalier member`: membership, also in the radical.

use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Input, Takes};
use crate::operand::Operand;
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{DynField, Submodule, Vector};

const EXAMPLE: &str = "\
Example:
  escalier member -e 'x^2, y^3' -e 'x + y, x + 1' --radical";

/// Print true or false for each generator of a second file: whether it lies in an ideal or a submodule
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Member {
    #[command(flatten)]
    input: IdealArgs,
    /// The file of what to test, with the same field and variables; or -, or -e and the generators
    elements: Operand,
    /// Ask whether some power lies in the ideal
    #[arg(long)]
    radical: bool,
}

impl IdealCommand for Member {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.radical { Takes::Polynomials } else { Takes::Vectors }
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = span.parent();
        let elements = Input::beside(&self.elements, module.ring(), session)?;
        let answers: Vec<bool> = if self.radical {
            let ideal = input::ideal(span)?;
            let elements = elements.to_ideal(module.ring())?;
            elements.generators().iter().map(|f| ideal.radical_contains(f)).try_collect_vec()?
        } else {
            let elements = elements.vectors(module)?;
            span.normal_forms(&elements)?.iter().map(Vector::is_zero).collect()
        };
        let text = if session.json() {
            format!("{}\n", serde_json::json!({ "members": answers }))
        } else {
            answers.iter().map(|answer| if *answer { "true\n" } else { "false\n" }).collect()
        };
        session.output().text(&text)
    }
}
