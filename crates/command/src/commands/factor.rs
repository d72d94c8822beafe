//! `escalier factor`: irreducible and squarefree factors.

use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::json::Json;
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{DynField, Factorization, Field, Polynomial, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Examples:
  escalier factor -e 'x^4 + 4*y^4'
  escalier factor -e 'x^2 + y^2' --field 'Q[i]/(i^2+1)'";

/// Print each generator as a product of irreducible polynomials
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Factor {
    #[command(flatten)]
    input: IdealArgs,
    /// Print one factor for each multiplicity, which is faster
    #[arg(long)]
    squarefree: bool,
}

impl IdealCommand for Factor {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        let factor = if self.squarefree { Polynomial::squarefree_factorization } else { Polynomial::factor };
        let found = ideal.generators().iter().map(factor).try_collect_vec()?;
        if !session.json() {
            return session.output().formulas(span, found.iter().map(ToString::to_string).collect());
        }
        let report = |found: &Factorization<DynField>| {
            let factors: Vec<_> = found.factors().iter().map(|(f, n)| json!([f.to_string(), n])).collect();
            let unit = ideal.parent().field().display(found.unit());
            Json::Object(vec![("unit", Json::value(unit)), ("factors", Json::value(factors))])
        };
        session.output().json(Json::Object(vec![("factorizations", Json::list(found.iter().map(report)))]))
    }
}
