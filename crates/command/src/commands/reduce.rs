//! `escalier reduce`: normal forms.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Input};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier reduce -e 'x^2 - y, y^2 - 2' -e 'x^5, x^4 - 2' --cofactors";

/// Print the normal form of each generator of a second file, modulo an ideal or a submodule
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Reduce {
    #[command(flatten)]
    input: IdealArgs,
    /// The ideal file of what to reduce, with the same field and variables; or -, or -e and the generators
    elements: Operand,
    /// Also write what was subtracted as a combination of the first file's generators
    #[arg(long)]
    cofactors: bool,
}

impl IdealCommand for Reduce {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = span.parent();
        let elements = Input::beside(&self.elements, module.ring(), session)?.vectors(module)?;
        if self.cofactors {
            let (cofactors, forms): (Vec<_>, Vec<_>) = span.cofactors()?.divide(&elements)?.into_iter().unzip();
            session.output().with_cofactors(&cofactors).generators(module, &forms)
        } else {
            let forms = span.normal_forms(&elements)?;
            session.output().generators(module, &forms)
        }
    }
}
