//! `escalier product`: products.

use super::shared::{matrix, read, read_module};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier product -e 'x, y' -e 'x - 1, y'
  escalier product -e '[a, b], [c, d]' -e '[x, y], [1, 0]' --matrix";

/// Print the product of an ideal or a submodule with one or more ideals
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Product {
    #[command(flatten)]
    input: IdealArgs,
    /// The files of the ideals to multiply by, with the same field and variables; or -, or -e and the generators
    #[arg(required = true, value_name = "IDEAL")]
    ideals: Vec<Operand>,
    /// Multiply the matrices whose columns are the generators, and print the columns of the product as they are
    #[arg(long)]
    matrix: bool,
}

impl IdealCommand for Product {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ring = span.parent().ring();
        if self.matrix {
            let mut product = matrix(span)?;
            for operand in &self.ideals {
                product = (&product * &matrix(&read_module(operand, ring, session)?)?)?;
            }
            return session.output().generators(product.target(), product.columns());
        }
        let ideals = self.ideals.iter().map(|ideal| read(ideal, ring, session)).collect::<Outcome<Vec<_>>>()?;
        session.output().reduced(&ideals.iter().try_fold(span.clone(), |all, ideal| all.product(ideal))?)
    }
}
