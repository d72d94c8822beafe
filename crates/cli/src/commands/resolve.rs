//! `escalier resolve`: free resolutions with their maps.

use super::limits::LimitArgs;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Input};
use crate::operand::Operand;
use crate::output::entries;
use crate::session::Session;
use escalier::{Complex, DynField, FreeModule, IdealFile, Module, Submodule, Vector};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier resolve -e 'x^2, x*y'";

/// Print a free resolution of F/N with its maps, which is minimal if the module is graded
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Resolve {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    part: LimitArgs,
    /// Resolve over the quotient ring by this file's ideal, up to --length
    #[arg(long, value_name = "FILE", requires = "length", conflicts_with = "degree_limit")]
    modulo: Option<Operand>,
}

impl IdealCommand for Resolve {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (ring, module) = (span.parent().ring(), Module::quotient(span.clone()));
        let complex = if let (Some(operand), Some(length)) = (&self.modulo, self.part.length) {
            module.resolution_over(&Input::beside(operand, ring, session)?.to_ideal(ring)?, length)?
        } else {
            module.resolution_within(self.part.limits())?
        };
        let output = session.output();
        if session.json() { output.text(&self.json(&complex)) } else { output.sections(&self.sections(&complex)) }
    }
}

impl Resolve {
    fn json(&self, complex: &Complex<DynField>) -> String {
        let maps: Vec<_> = complex.maps().iter().map(|map| entries(map.columns())).collect();
        let ring = complex.modules()[0].ring();
        let object = json!({
            "variables": ring.variables(),
            "field": ring.field().to_string(),
            "ranks": complex.modules().iter().map(FreeModule::rank).collect::<Vec<_>>(),
            "shifts": complex.modules().iter().map(FreeModule::shifts).collect::<Vec<_>>(),
            "maps": maps,
            "length_limit": self.part.length,
            "degree_limit": self.part.degree_limit,
        });
        format!("{object}\n")
    }

    /// For each module, the ideal file of the image of the map into it.
    fn sections<'a>(&self, complex: &'a Complex<DynField>) -> Vec<(String, &'a [Vector<DynField>])> {
        let ranks: Vec<_> = complex.modules().iter().map(|module| module.rank().to_string()).collect();
        let mut lines = vec![format!("# Ranks: {}\n", ranks.join(" <- "))];
        lines.extend(self.part.degree_limit.map(|degree| format!("# Truncated at degree {degree}.\n")));
        let reached = self.part.length.filter(|&length| length == complex.length());
        lines.extend(reached.map(|length| format!("# Stopped at length {length}: the resolution may go on.\n")));
        let mut sections = vec![(lines.concat(), &[][..])];
        for (i, module) in complex.modules().iter().enumerate() {
            let columns = complex.maps().get(i).map_or(&[][..], |map| map.columns());
            let title = if columns.is_empty() { format!("F{i}") } else { format!("F{i} <- F{}", i + 1) };
            sections.push((format!("\n# {title}\n{}", IdealFile::module_header(module)), columns));
        }
        sections
    }
}
