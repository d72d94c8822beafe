//! `escalier divide`: the division algorithm.

use crate::commands::shared::read;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, FreeModule, Ideal, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier divide -e 'x*y - 1, y^2 - 1' -e 'x^2*y + x*y^2 + y^2' --order lex --cofactors";

/// Print the remainder of each generator of a second file, on division by the generators as they are listed
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Divide {
    #[command(flatten)]
    input: IdealArgs,
    /// The ideal file of what to divide; or -, or -e and the generators
    elements: Operand,
    /// Also write the quotients
    #[arg(long)]
    cofactors: bool,
}

impl IdealCommand for Divide {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (ring, divisors) = (span.parent().ring(), ideal(span)?);
        let (module, mut remainders, mut quotients) =
            (FreeModule::new(ring, divisors.generators().len())?, Vec::new(), Vec::new());
        for f in read(&self.elements, ring, session)?.generators() {
            let division = f.divide(divisors.generators())?;
            remainders.push(division.remainder().clone());
            quotients.push(module.vector(division.quotients().to_vec())?);
        }
        let remainders = Ideal::new(ring, remainders)?.to_submodule();
        let output = if self.cofactors { session.output().with_cofactors(&quotients) } else { session.output() };
        output.generators(remainders.parent(), remainders.generators())
    }
}
