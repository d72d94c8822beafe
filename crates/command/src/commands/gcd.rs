//! `escalier gcd`: greatest common divisors and least common multiples.

use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier gcd -e 'x^4 - y^4, x^6 - y^6'";

/// Print the monic greatest common divisor of the generators
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Gcd {
    #[command(flatten)]
    input: IdealArgs,
    /// Print their least common multiple instead
    #[arg(long)]
    lcm: bool,
}

impl IdealCommand for Gcd {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        let (ring, mut generators) = (ideal.parent(), ideal.generators().iter());
        let found = if self.lcm {
            generators.try_fold(ring.one(), |lcm, f| lcm.lcm(f))?
        } else {
            generators.try_fold(ring.zero(), |gcd, f| gcd.gcd(f))?
        };
        session.output().polynomial(found)
    }
}
