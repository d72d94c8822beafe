//! `escalier gaps`: the numbers that a numerical semigroup lacks.

use crate::commands::shared::table;
use crate::failure::Outcome;
use crate::session::Session;
use escalier_facade::NumericalSemigroup;

const EXAMPLE: &str = "\
Example:
  escalier gaps 6,9,20";

/// Print the Frobenius number, the genus and the gaps of a numerical semigroup
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Gaps {
    /// The generators, which have no common divisor
    #[arg(required = true, value_delimiter = ',')]
    generators: Vec<u64>,
    /// Leave out the list of gaps, which can be very long
    #[arg(long)]
    count: bool,
}

impl Gaps {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        let semigroup = NumericalSemigroup::new(self.generators.clone())?.with_control(session.control());
        let frobenius = semigroup.frobenius_number()?.map_or("-1".into(), |number| number.to_string());
        let mut rows = vec![("frobenius", frobenius.into()), ("genus", semigroup.genus()?.to_string().into())];
        if !self.count {
            rows.push(("gaps", semigroup.gaps()?.iter().map(u128::to_string).collect()));
        }
        table(rows, session)
    }
}
