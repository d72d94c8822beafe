//! `escalier milnor`: the invariants of a hypersurface at a point.

use crate::commands::shared::{PointArgs, length, table};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Hypersurface, Localize, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier milnor -e 'x^5 + y^5 + x^2*y^2'";

/// Print the Milnor and Tjurina numbers of one polynomial at a point
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Milnor {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    point: PointArgs,
}

impl IdealCommand for Milnor {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.explain_variables();
        let hypersurface = Hypersurface::new(&ideal(span)?.at(&self.point.read(span.ring())?)?)?;
        table(
            vec![
                ("milnor", length(hypersurface.milnor_number()?)),
                ("tjurina", length(hypersurface.tjurina_number()?)),
            ],
            session,
        )
    }
}
