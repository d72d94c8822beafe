//! `escalier preimage`: the preimage of an ideal under a map of rings.

use super::{MapArgs, print, read};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_groebner::{Field, Submodule};
use std::path::PathBuf;

const EXAMPLE: &str = "\
Example:
  printf 't\\n0\\nt^2, t^3\\n' > cusp.ms
  printf 't\\n0\\nt - 2\\n' | escalier preimage cusp.ms -";

/// Print the preimage of an ideal under the map that sends new variables to the generators
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Preimage {
    #[command(flatten)]
    input: IdealArgs,
    /// The ideal file to pull back, with the same field and variables, or - for standard input
    ideal: PathBuf,
    #[command(flatten)]
    map: MapArgs,
}

impl IdealCommand for Preimage {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome {
        let map = self.map.map(span, session)?;
        print(&map.preimage(&read(&self.ideal, map.target().parent(), session)?)?, session)
    }
}
