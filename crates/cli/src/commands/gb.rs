//! `escalier gb`: the reduced Gröbner basis.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_groebner::{Field, Ideal};

const EXAMPLE: &str = "\
Example:
  printf 'x, y\\n32003\\nx^2 + y^2 - 1, x*y - 2\\n' > circle.ms
  escalier gb circle.ms --order lex";

/// Print the reduced Gröbner basis of an ideal
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Gb {
    #[command(flatten)]
    input: IdealArgs,
    /// Print only the leading monomials, which generate the initial ideal
    #[arg(long)]
    leading: bool,
}

impl IdealCommand for Gb {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run<F: Field>(&self, ideal: &Ideal<F>, session: &Session) -> Outcome {
        let (ring, basis) = (ideal.parent(), ideal.groebner_basis()?);
        if self.leading {
            let leads = basis.leading_monomials().map(|lead| ring.polynomial([(ring.field().one(), lead.clone())]));
            session.output().ideal(ring, &leads.collect::<Result<Vec<_>, _>>()?)
        } else {
            session.output().ideal(ring, basis.elements())
        }
    }
}
