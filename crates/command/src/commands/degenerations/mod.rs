//! The commands that degenerate an ideal.

pub(super) mod fan;
pub(super) mod flat_family;
pub(super) mod gin;
pub(super) mod initial;
pub(super) mod weight;

use crate::failure::Outcome;
use crate::input::ideal;
use escalier_facade::{DynField, Ideal};

// Weights, which by default stand for the order.
#[derive(clap::Args)]
struct WeightArgs {
    /// An integer for each variable: 3,2,-1 [default: weights that realise the order]
    #[arg(long, value_name = "W", value_delimiter = ',', allow_hyphen_values = true)]
    weight: Option<Vec<i64>>,
}

impl WeightArgs {
    fn on(&self, ideal: &Ideal<DynField>) -> Outcome<Vec<i64>> {
        Ok(self.weight.clone().map_or_else(|| ideal.realizing_weights(), Ok)?)
    }
}
