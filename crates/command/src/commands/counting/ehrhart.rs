//! `escalier ehrhart`: the lattice points in the multiples of a polytope.

use crate::commands::shared::table;
use crate::failure::Outcome;
use crate::session::Session;
use crate::source::Source;
use escalier_facade::{IntegerMatrix, Polytope};
use std::path::PathBuf;

const EXAMPLE: &str = "\
Example:
  echo '4 2  0 0  1 0  0 1  1 1' | escalier ehrhart -";

/// How many values are shown.
const FIRST_VALUES: usize = 10;

/// Print the Ehrhart series of a lattice polytope, with its polynomial and its normalised volume
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Ehrhart {
    /// A matrix file as for toric, or -. The polytope is the convex hull of its rows
    matrix: PathBuf,
}

impl Ehrhart {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        let source = Source::read(&self.matrix)?;
        let points: IntegerMatrix = source.text().parse().map_err(|error| source.blame(error))?;
        let series = Polytope::new(&points)?.with_control(session.control()).ehrhart_series()?;
        let rows = vec![
            ("series", series.to_string().into()),
            ("polynomial", series.polynomial()?.to_string().into()),
            ("volume", series.multiplicity()?.to_string().into()),
            ("values", series.values(0, FIRST_VALUES)?.iter().map(ToString::to_string).collect()),
        ];
        table(rows, session)
    }
}
