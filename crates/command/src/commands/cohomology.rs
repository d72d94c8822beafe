//! `escalier cohomology`: the cohomology of a sheaf on projective space, or on a product of such spaces.

use crate::failure::{Failure, Outcome};
use crate::format::latex;
use crate::input::{IdealArgs, IdealCommand};
use crate::join::join;
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{BigInt, DynField, Module, Submodule};
use std::ops::RangeInclusive;

const EXAMPLE: &str = "\
Example:
  escalier cohomology -e 'x^3 + y^3 + z^3' --twists=-2..3
  escalier cohomology -e 0 --variables a,b,c,d --grading '1 1 0 0; 0 0 1 1' --twists=-2,0..2";

/// The most twists on a product.
const MAX_TWISTS: u128 = 1 << 16;

/// Print the cohomology of the twists of the quotient's sheaf on projective space, or on a product
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Cohomology {
    #[command(flatten)]
    input: IdealArgs,
    /// The first and the last twist; on a product, a range for each factor, split by commas
    /// [default: -5..5, and -2..2 in each factor of a product]
    #[arg(long, value_name = "A..B", allow_hyphen_values = true, value_parser = range, value_delimiter = ',')]
    #[arg(action = clap::ArgAction::Set)]
    twists: Vec<RangeInclusive<i64>>,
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
        super::shared::note_if_zero(span);
        let factors = span.ring().grading().rank();
        let ranges = match &self.twists[..] {
            [] => vec![if factors == 1 { -5..=5 } else { -2..=2 }; factors],
            [range] => vec![range.clone(); factors],
            ranges if ranges.len() == factors => ranges.to_vec(),
            ranges => {
                let why =
                    format!("--twists needs a range for each row of the grading: {factors}, not {}", ranges.len());
                return Err(Failure::Input(why));
            }
        };
        let module = Module::quotient(span.clone());
        let text = match &ranges[..] {
            [range] => on_projective_space(&module, range, session),
            _ => on_a_product(&module, &ranges, session),
        };
        session.output().text(&text?)
    }
}

fn on_projective_space(module: &Module<DynField>, twists: &RangeInclusive<i64>, session: &Session) -> Outcome<String> {
    let sheaf = module.sheaf_cohomology()?;
    let regularity = sheaf.regularity()?.map(|m| m.to_string());
    if session.json() {
        let row = |i| sheaf.row(i, twists.clone()).map(|row| format!("[{}]", join(row, ",")));
        let rows = (0..=sheaf.ambient_dimension()).map(row).try_collect_vec()?;
        return Ok(format!(
            "{{\"h\":[{}],\"regularity\":{}}}\n",
            rows.join(","),
            regularity.as_deref().unwrap_or("null")
        ));
    }
    let (table, regularity) = (sheaf.table(twists.clone())?, regularity.as_deref().unwrap_or("-infinity"));
    let (mark, table) = marked(table.to_string(), session);
    Ok(format!("{mark} Row i, column d: h^i(F(d - i))\n{table}{mark} Regularity: {regularity}\n"))
}

fn on_a_product(module: &Module<DynField>, ranges: &[RangeInclusive<i64>], session: &Session) -> Outcome<String> {
    let lengths = ranges.iter().map(|range| u128::from(range.end().abs_diff(*range.start())) + 1);
    if lengths.fold(1, u128::saturating_mul) > MAX_TWISTS {
        return Err(Failure::Input(format!("--twists: the ranges hold more than {MAX_TWISTS} twists")));
    }
    let extend = |twists: Vec<Vec<i64>>, range: &RangeInclusive<i64>| {
        twists.iter().flat_map(|twist| range.clone().map(|last| [&twist[..], &[last]].concat())).collect()
    };
    let twists = ranges.iter().fold(vec![Vec::new()], extend);
    let h = module.sheaf_cohomology_at(&twists)?;
    let indices = 0..h[0].len();
    if session.json() {
        let rows = indices.map(|i| format!("[{}]", join(h.iter().map(|h| &h[i]), ",")));
        return Ok(format!("{{\"h\":[{}],\"twists\":{}}}\n", join(rows, ","), serde_json::json!(twists)));
    }
    let cell = |h: &BigInt| if *h == BigInt::ZERO { ".".into() } else { h.to_string() };
    let mut lines = vec![(String::new(), Vec::from_iter(indices.map(|i| i.to_string())))];
    lines.extend(twists.iter().zip(&h).map(|(twist, h)| (join(twist, ",") + ":", h.iter().map(cell).collect())));
    let margin = lines.iter().map(|line| line.0.len()).max().unwrap_or(0);
    let width = lines.iter().flat_map(|line| &line.1).map(String::len).max().unwrap_or(0) + 1;
    let line = |(label, cells): &(String, Vec<String>)| {
        format!("{label:>margin$}{}", join(cells.iter().map(|cell| format!("{cell:>width$}")), ""))
    };
    let (mark, table) = marked(join(lines.iter().map(line), "\n"), session);
    Ok(format!("{mark} Row a, column i: h^i(F(a))\n{table}"))
}

/// The sign of a comment and the text of a table, in the format that was asked for.
fn marked(table: String, session: &Session) -> (char, String) {
    if session.format().is_some() { ('%', latex::table(table)) } else { ('#', table + "\n") }
}
