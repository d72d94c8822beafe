//! `escalier tangent-space`: the tangent space of the Hilbert scheme.

use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynField, Submodule, TangentSpace as _};

const EXAMPLE: &str = "\
Example:
  escalier tangent-space -e 'x*z - y^2, x*w - y*z, y*w - z^2' --variables x,y,z,w";

/// Print the dimension of the tangent space of the Hilbert scheme at a projective scheme
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct TangentSpace {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for TangentSpace {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.explain_variables();
        let dimension = input::ideal(span)?.tangent_space_dimension()?;
        let text = if session.json() { format!("{{\"dimension\":{dimension}}}\n") } else { format!("{dimension}\n") };
        session.output().text(&text)
    }
}
