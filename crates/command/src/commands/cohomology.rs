//! `escalier cohomology`: the cohomology of a sheaf on projective space.

use crate::failure::Outcome;
use crate::format::latex;
use crate::input::{IdealArgs, IdealCommand};
use crate::join::join;
use crate::session::Session;
use escalier_facade::{DynField, Module, Submodule};
use std::ops::RangeInclusive;

const EXAMPLE: &str = "\
Example:
  escalier cohomology -e 'x^3 + y^3 + z^3' --twists=-2..3";

/// Print the cohomology of the twists of the quotient's sheaf on projective space
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Cohomology {
    #[command(flatten)]
    input: IdealArgs,
    /// The first and the last twist
    #[arg(long, value_name = "A..B", default_value = "-5..5", allow_hyphen_values = true, value_parser = range)]
    twists: RangeInclusive<i64>,
}

fn range(text: &str) -> Result<RangeInclusive<i64>, &'static str> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(_), Ok(_)) => Err("the first twist is above the last"),
        _ => Err("expected two integers of 64 bits, as in -4..3"),
    }
}

impl IdealCommand for Cohomology {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.explain_variables();
        let sheaf = Module::quotient(span.clone()).sheaf_cohomology()?;
        let regularity = sheaf.regularity()?.map(|m| m.to_string());
        let text = if session.json() {
            let row = |i| sheaf.row(i, self.twists.clone()).map(|row| format!("[{}]", join(row, ",")));
            let rows = (0..=sheaf.ambient_dimension()).map(row).collect::<Result<Vec<_>, _>>()?;
            format!("{{\"h\":[{}],\"regularity\":{}}}\n", rows.join(","), regularity.as_deref().unwrap_or("null"))
        } else {
            let (table, regularity) = (sheaf.table(self.twists.clone())?, regularity.as_deref().unwrap_or("-infinity"));
            let (mark, table) =
                if session.format().is_some() { ('%', latex::table(table)) } else { ('#', format!("{table}\n")) };
            format!("{mark} Row i, column d: h^i(F(d - i))\n{table}{mark} Regularity: {regularity}\n")
        };
        session.output().text(&text)
    }
}
