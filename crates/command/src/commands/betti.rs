//! `escalier betti`: the Betti table of a quotient, and what it tells.

use super::limits::LimitArgs;
use super::shared::ModuloArgs;
use crate::failure::{Failure, Outcome};
use crate::format::latex;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{BettiTable, DynField, Invariants, Limits, Module, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier betti -e 'x*z - y^2, x*w - y*z, y*w - z^2' --variables x,y,z,w";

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
}

impl IdealCommand for Betti {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = Module::quotient(span.clone());
        if let Some(ideal) = self.modulo.read(span.parent().ring(), session)? {
            let (Some(length), None) = (self.part.length, self.part.degree_limit) else {
                let why = "--modulo needs --length, since the resolution may be infinite, and takes no degree limit";
                return Err(Failure::Input(why.into()));
            };
            return report(&module.resolution_over(&ideal, length)?.betti()?, &[], session);
        }
        let limits = self.part.limits();
        if limits != Limits::new() {
            return report(&module.betti_within(limits)?, &[], session);
        }
        let invariants = module.invariants()?;
        report(invariants.betti(), &facts(&invariants), session)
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
