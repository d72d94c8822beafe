//! `escalier points`: the ideal of finitely many points.

use crate::failure::{Failure, Outcome};
use crate::input::{IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynElement, DynField, Field, Points, Polynomial, Submodule, Vector};

const EXAMPLE: &str = "\
Example:
  escalier points -e '[0, 0], [1, 1], [2, 4]' --variables x,y";

/// Print the ideal of the points that the file lists as vectors
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Vanishing {
    #[command(flatten)]
    input: IdealArgs,
    /// Take the vectors as homogeneous coordinates, and print the homogeneous ideal
    #[arg(long)]
    projective: bool,
}

impl IdealCommand for Vanishing {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Points
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ring = span.parent().ring();
        let points = (1..).zip(span.generators()).map(coordinates).collect::<Outcome<Vec<_>>>()?;
        let points = if self.projective { Points::projective(ring, points) } else { Points::affine(ring, points) }?;
        let ideal = points.with_options(session.options()).ideal()?.to_submodule();
        session.output().generators(ideal.parent(), ideal.generators())
    }
}

fn coordinates((number, point): (usize, &Vector<DynField>)) -> Outcome<Vec<DynElement>> {
    let constant = |f: &Polynomial<DynField>| match f.degree() {
        Some(1..) => Err(Failure::Input(format!("point {number} has the coordinate {f}, which is not a constant"))),
        _ => Ok(f.leading_coefficient().cloned().unwrap_or_else(|| f.ring().field().zero())),
    };
    point.components().iter().map(constant).collect()
}
