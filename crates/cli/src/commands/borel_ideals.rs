//! `escalier borel-ideals`: the saturated strongly stable ideals with a given Hilbert polynomial.

use super::hilbert_scheme::SchemeArgs;
use crate::failure::Outcome;
use crate::session::Session;
use escalier::{Field, Monomial, MonomialIdeal};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier borel-ideals --polynomial '3*t + 1' --variables 4";

/// Print all saturated strongly stable ideals with a given Hilbert polynomial
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct BorelIdeals {
    #[command(flatten)]
    scheme: SchemeArgs,
}

impl BorelIdeals {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        let (scheme, ring) = self.scheme.read(session)?;
        let (ideals, gotzmann) = (scheme.borel_ideals()?, scheme.degree());
        let text = if session.json() {
            let text = |m: &Monomial| Ok(ring.polynomial([(ring.field().one(), m.clone())])?.to_string());
            let texts = |ideal: &MonomialIdeal| ideal.generators().iter().map(text).collect::<Outcome<Vec<_>>>();
            let ideals = ideals.iter().map(texts).collect::<Outcome<Vec<_>>>()?;
            format!("{}\n", json!({ "variables": ring.variables(), "gotzmann": gotzmann, "ideals": ideals }))
        } else {
            let head = format!("Gotzmann number: {gotzmann}\nideals: {}\n", ideals.len());
            ideals.iter().fold(head, |text, ideal| text + &format!("{}\n", ideal.display(ring.variables())))
        };
        session.output().text(&text)
    }
}
