//! `escalier growth`: the bounds of Macaulay and Green on a Hilbert function.

use crate::commands::shared::table;
use crate::failure::Outcome;
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{BigInt, MacaulayRepresentation, is_hilbert_function};

const EXAMPLE: &str = "\
Example:
  escalier growth 1,3,6,8,11";

/// Test whether numbers begin a Hilbert function, and print the bounds of Macaulay and Green for each
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Growth {
    /// The values in the degrees 0, 1, 2, …
    #[arg(required = true, value_delimiter = ',')]
    values: Vec<BigInt>,
}

impl Growth {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        let sums =
            (1..).zip(&self.values[1..]).map(|(degree, value)| MacaulayRepresentation::new(value.clone(), degree));
        let sums = sums.try_collect_vec()?;
        let bounds =
            |bound: fn(&MacaulayRepresentation) -> BigInt| sums.iter().map(|sum| bound(sum).to_string()).collect();
        let rows = vec![
            ("hilbert_function", is_hilbert_function(&self.values).into()),
            ("macaulay", bounds(MacaulayRepresentation::macaulay_bound)),
            ("green", bounds(MacaulayRepresentation::green_bound)),
        ];
        table(rows, session)
    }
}
