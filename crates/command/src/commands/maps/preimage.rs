//! `escalier preimage`: the preimage of an ideal under a map of rings.

use crate::commands::shared::{MapArgs, print, read};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier preimage -e 't^2, t^3' -e 't - 2'";

/// Print the preimage of an ideal under the map that sends new variables to the generators
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Preimage {
    #[command(flatten)]
    input: IdealArgs,
    /// The ideal file to pull back, with the same field and variables; or -, or -e and the generators
    ideal: Operand,
    #[command(flatten)]
    map: MapArgs,
}

impl IdealCommand for Preimage {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let map = self.map.map(span, session)?;
        print(&map.preimage(&read(&self.ideal, map.target().parent(), session)?)?, session)
    }
}
