//! `escalier borel-ideals`: the saturated strongly stable ideals with a given Hilbert polynomial.

use super::hilbert_scheme::SchemeArgs;
use crate::failure::Outcome;
use crate::json::Json;
use crate::session::Session;
use escalier_facade::{Field, Monomial, Polynomial};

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
        if session.json() {
            let term = |m: &Monomial| Polynomial::from_sorted(&ring, vec![m.clone()], vec![ring.field().one()]);
            return session.output().json(Json::Object(vec![
                ("variables", Json::value(ring.variables())),
                ("gotzmann", Json::value(gotzmann)),
                ("ideals", Json::list(ideals.iter().map(|ideal| Json::texts(ideal.generators().iter().map(term))))),
            ]));
        }
        session.output().stream(&mut |out| {
            writeln!(out, "Gotzmann number: {gotzmann}\nideals: {}", ideals.len())?;
            ideals.iter().try_for_each(|ideal| writeln!(out, "{}", ideal.display(ring.variables())))
        })
    }
}
