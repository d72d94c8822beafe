//! The commands that degenerate an ideal or a submodule.

pub(super) mod fan;
pub(super) mod flat_family;
pub(super) mod gin;
pub(super) mod initial;
pub(super) mod weight;

use crate::failure::Outcome;
use escalier_facade::{DynField, Submodule};

// Weights, which by default stand for the order.
#[derive(clap::Args)]
struct WeightArgs {
    /// An integer for each variable: 3,2,-1; for vectors, one for each position may follow
    /// [default: weights that realise the order]
    #[arg(long, value_name = "W", value_delimiter = ',', allow_hyphen_values = true)]
    weight: Option<Vec<i64>>,
}

impl WeightArgs {
    fn on(&self, span: &Submodule<DynField>) -> Outcome<Vec<i64>> {
        Ok(self.weight.clone().map_or_else(|| span.realizing_weights(), Ok)?)
    }
}
