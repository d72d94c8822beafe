//! `escalier syzygies`: the linear relations among generators.

use super::shared::ModuloArgs;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Submodule, Syzygies as _};

const EXAMPLE: &str = "\
Example:
  escalier syzygies -e 'x^2, x*y, y^2'";

/// Print generators of the syzygies of the given generators: minimal ones, if those are homogeneous
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Syzygies {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    modulo: ModuloArgs,
}

impl IdealCommand for Syzygies {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let syzygies = match self.modulo.read(span.parent().ring(), session)? {
            Some(ideal) => span.syzygies_over(&ideal)?,
            None => span.syzygies()?,
        };
        session.output().generators(syzygies.parent(), syzygies.generators())
    }
}
