//! `escalier tangent-cone`: the ideal of lowest forms.

use crate::commands::shared::PointArgs;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier tangent-cone -e 'x^2, x*y + y^3'";

/// Print the tangent cone at a point, in coordinates that have the point as their origin
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct TangentCone {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    point: PointArgs,
}

impl IdealCommand for TangentCone {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let point = self.point.read(span.parent().ring())?;
        session.output().reduced(&span.tangent_cone_at(&point)?)
    }
}
