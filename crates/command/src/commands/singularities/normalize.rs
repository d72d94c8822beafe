//! `escalier normalize`: the integral closure of a reduced ring.

use crate::commands::shared::{length, print};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Field, Geometry, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier normalize -e 'y^2 - x^3'
  escalier normalize -e 'y^3 - x^7' --conductor";

/// Print the normalisation of a reduced ring, with the fractions that it adds and the invariant delta
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Normalize {
    #[command(flatten)]
    input: IdealArgs,
    /// Print the conductor instead, as an ideal of the given ring that contains the given one
    #[arg(long)]
    conductor: bool,
}

impl IdealCommand for Normalize {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (ring, closure) = (span.ring(), ideal(span)?.normalization()?);
        if self.conductor {
            return print(&closure.conductor()?, session);
        }
        let is_free =
            |name: &String| ring.variable_index(name).is_none() && !ring.field().symbols().contains(&name.as_str());
        let names = Vec::from_iter((1..).map(|k| format!("t{k}")).filter(is_free).take(closure.numerators().len()));
        let (delta, denominator) = (closure.delta()?, closure.denominator());
        let mut remarks = vec![format!("delta: {}", delta.as_ref().map_or("infinite".into(), ToString::to_string))];
        let mut fractions = serde_json::Map::new();
        for (name, numerator) in names.iter().zip(closure.numerators()) {
            remarks.push(format!("{name} = ({numerator})/({denominator})"));
            fractions.insert(name.clone(), json!([numerator.to_string(), denominator.to_string()]));
        }
        let output =
            session.output().with_remarks(remarks, vec![("delta", length(delta)), ("fractions", fractions.into())]);
        output.reduced(&closure.map(&names)?.target().to_submodule())
    }
}
