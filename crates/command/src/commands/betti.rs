//! `escalier betti`: the Betti table of a quotient, and what it tells.

use super::limits::LimitArgs;
use super::shared::{ModuloArgs, answer};
use crate::failure::{Failure, Outcome, note};
use crate::format::latex;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{BettiTable, DynField, ErrorKind, Invariants, Limits, Module, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier betti -e 'x*z - y^2, x*w - y*z, y*w - z^2' --variables x,y,z,w
  escalier betti -e 'y - x^2, z - x^3' --projective-dimension";

/// Print the Betti table of the quotient, with its regularity and depth
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Betti {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    part: LimitArgs,
    #[command(flatten)]
    modulo: ModuloArgs,
    /// Print only the projective dimension, for which the input need not be homogeneous
    #[arg(long, conflicts_with_all = ["modulo", "length", "degree_limit"])]
    projective_dimension: bool,
}

impl IdealCommand for Betti {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        if let Some(ideal) = self.modulo.read(span.ring(), session)? {
            let resolution = Module::quotient(span.clone()).resolution_over(&ideal, self.part.required_length()?)?;
            return report(&resolution.betti()?, &[], session);
        }
        if self.projective_dimension {
            let dimension = Module::quotient(span.clone()).projective_dimension()?;
            return answer("projective_dimension", dimension.map_or(-1, |dimension| dimension as i64), session);
        }
        self.table(span, session)
    }
}

impl Betti {
    fn table(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = Module::quotient(span.without_degree_zero()?);
        let variables = module.ring().variables();
        let is_restricted = variables.len() < span.ring().variables().len();
        if is_restricted {
            note(&format!("some variables have degree 0, so this resolves over k[{}]", variables.join(", ")));
        }
        let limits = self.part.limits();
        if limits != Limits::new() {
            return report(&module.betti_within(limits)?, &[], session);
        }
        let invariants = module.invariants().map_err(|error| match error.kind() {
            ErrorKind::NotHomogeneous => Failure::Input(format!("{error}: try --projective-dimension, or `resolve`")),
            _ => error.into(),
        })?;
        let mut facts = facts(&invariants);
        if is_restricted && invariants.betti().totals().first() != Some(&1) {
            // The type over the subring does not tell whether the quotient is Gorenstein.
            facts.pop();
        }
        report(invariants.betti(), &facts, session)
    }
}

/// The label and value of each invariant that is defined.
fn facts(invariants: &Invariants) -> Vec<(&'static str, String)> {
    let facts = [
        ("regularity", invariants.regularity().map(|n| n.to_string())),
        ("projective dimension", invariants.projective_dimension().map(|n| n.to_string())),
        ("depth", invariants.depth().map(|n| n.to_string())),
        ("dimension", invariants.dimension().map(|n| n.to_string())),
        ("Cohen-Macaulay", Some(invariants.is_cohen_macaulay().to_string())),
        ("Gorenstein", Some(invariants.is_gorenstein().to_string())),
    ];
    facts.into_iter().filter_map(|(label, value)| Some((label, value?))).collect()
}

fn report(table: &BettiTable, facts: &[(&str, String)], session: &Session) -> Outcome {
    let text = if session.json() {
        let entries: Vec<_> = table.entries().map(|(i, degree, rank)| format!("[{i},{degree:?},{rank}]")).collect();
        let mut keys = vec![format!("\"betti\":[{}]", entries.join(",").replace(' ', ""))];
        let key = |label: &str| label.to_lowercase().replace([' ', '-'], "_");
        keys.extend(facts.iter().map(|(label, value)| format!("\"{}\":{value}", key(label))));
        format!("{{{}}}\n", keys.join(","))
    } else if session.format().is_some() {
        facts.iter().fold(latex::table(table), |text, (label, value)| text + &format!("% {label}: {value}\n"))
    } else {
        let lines: Vec<_> = facts.iter().map(|(label, value)| format!("{label:22}{value}\n")).collect();
        format!("{table}\n{}{}", if lines.is_empty() { "" } else { "\n" }, lines.concat())
    };
    session.output().text(&text)
}
