//! `escalier primes`: the minimal or the associated primes.

use crate::commands::shared::{answer, basis_texts, listed};
use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_control::counted;
use escalier_facade::{Decompose, DynField, Hilbert, Module, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier primes -e 'x*y, x*z'";

/// List the irreducible components: the minimal primes of an ideal, or of the quotient by a submodule
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Primes {
    #[command(flatten)]
    input: IdealArgs,
    /// List all associated primes, the embedded ones too
    #[arg(long)]
    associated: bool,
    /// Only tell whether the ideal is prime
    #[arg(long, conflicts_with = "associated")]
    test: bool,
}

impl IdealCommand for Primes {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        if self.test {
            return answer("prime", input::ideal(span)?.is_prime()?, session);
        }
        let primes = match span.to_ideal() {
            _ if self.associated => span.associated_primes()?,
            Some(ideal) => ideal.minimal_primes()?,
            None => Module::from(span.clone()).annihilator()?.minimal_primes()?,
        };
        let bases = primes.iter().map(|prime| basis_texts(&prime.to_submodule())).collect::<Outcome<Vec<_>>>()?;
        if session.json() {
            return session
                .output()
                .text(&format!("{}\n", json!({ "variables": span.ring().variables(), "primes": bases })));
        }
        session.explain_variables();
        let kind = if self.associated { "associated" } else { "minimal" };
        let mut text = counted(primes.len(), &format!("{kind} prime"), &format!("{kind} primes")).to_string() + "\n";
        for ((prime, basis), number) in primes.iter().zip(bases).zip(1..) {
            let (dimension, degree) = (prime.dimension()?.unwrap_or(0), prime.degree()?);
            text += &format!("{number}. dimension {dimension}, degree {degree}\n   {}\n", listed(&basis));
        }
        session.output().text(&text)
    }
}
