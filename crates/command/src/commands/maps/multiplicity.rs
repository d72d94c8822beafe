//! `escalier multiplicity`: the size of the local ring at a point.

use crate::commands::shared::PointArgs;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, HilbertSamuel, HilbertSeries, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier multiplicity -e 'y^2 - (x - 1)^3' --at 1,0";

/// Print the multiplicity, the local dimension and the Hilbert-Samuel function at a point
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Multiplicity {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    point: PointArgs,
    /// How many values of the Hilbert-Samuel function to print
    #[arg(long, value_name = "N", default_value_t = 10)]
    values: usize,
}

impl IdealCommand for Multiplicity {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.explain_variables();
        let point = self.point.read(span.parent().ring())?;
        report(&span.hilbert_samuel_series(&point)?, self.values, session)
    }
}

fn report(series: &HilbertSeries, count: usize, session: &Session) -> Outcome {
    let (multiplicity, polynomial) = (series.multiplicity()?.to_string(), series.polynomial()?);
    let dimension = series.dimension()?.map_or(-1, |dimension| dimension as i64 - 1);
    let values: Vec<_> = series.values(0, count)?.iter().map(ToString::to_string).collect();
    let text = if session.json() {
        let polynomial: Vec<_> = polynomial.coefficients().iter().map(ToString::to_string).collect();
        json!({ "multiplicity": multiplicity, "dimension": dimension, "polynomial": polynomial, "values": values })
            .to_string()
    } else {
        let values: String = values.into_iter().map(|value| value + ", ").collect();
        [
            format!("multiplicity   {multiplicity}"),
            format!("dimension      {dimension}"),
            format!("polynomial     {polynomial}"),
            format!("values from 0  {values}..."),
        ]
        .join("\n")
    };
    session.output().text(&(text + "\n"))
}
