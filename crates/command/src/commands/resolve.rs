//! `escalier resolve`: free resolutions with their maps.

use super::limits::LimitArgs;
use super::shared::ModuloArgs;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::layout;
use crate::output::{Layout, write_vectors};
use crate::session::Session;
use escalier_facade::{Complex, DynField, FreeModule, IdealFile, Module, Submodule};
use serde_json::json;
use std::io::{self, Write};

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
    #[command(flatten)]
    modulo: ModuloArgs,
    /// List only the nonzero entries of each column, with their rows counted from 0
    #[arg(long)]
    sparse: bool,
}

impl IdealCommand for Resolve {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let module = Module::quotient(span.clone());
        let complex = match self.modulo.read(span.ring(), session)? {
            Some(ideal) => module.resolution_over(&ideal, self.part.required_length()?)?,
            None => module.resolution_within(self.part.limits())?,
        };
        let write = if session.json() { Self::json } else { Self::text };
        let outcome = session.output().stream(&mut |out| write(self, &complex, out));
        // The process ends next, and freeing the many columns would only delay that.
        std::mem::forget(complex);
        outcome
    }
}

impl Resolve {
    fn json(&self, complex: &Complex<DynField>, out: &mut dyn Write) -> io::Result<()> {
        let (modules, ring) = (complex.modules(), complex.modules()[0].ring());
        let (degree, field, length) =
            (json!(self.part.degree_limit), json!(ring.field().to_string()), json!(self.part.length));
        write!(out, r#"{{"degree_limit":{degree},"field":{field},"length_limit":{length},"maps":["#)?;
        let column: Layout = if self.sparse { &layout::sparse_json } else { &layout::json };
        for (i, map) in complex.maps().iter().enumerate() {
            out.write_all(if i > 0 { b",[" } else { b"[" })?;
            write_vectors(out, map.columns(), column, [",", ""])?;
            out.write_all(b"]")?;
        }
        write!(out, r#"],"ranks":{},"shifts":"#, json!(Vec::from_iter(modules.iter().map(FreeModule::rank))))?;
        serde_json::to_writer(&mut *out, &Vec::from_iter(modules.iter().map(FreeModule::shifts)))?;
        writeln!(out, r#","variables":{}}}"#, json!(ring.variables()))
    }

    /// For each module, the ideal file of the image of the map into it.
    fn text(&self, complex: &Complex<DynField>, out: &mut dyn Write) -> io::Result<()> {
        let ranks: Vec<_> = complex.modules().iter().map(|module| module.rank().to_string()).collect();
        writeln!(out, "# Ranks: {}", ranks.join(" <- "))?;
        if let Some(degree) = self.part.degree_limit {
            writeln!(out, "# Truncated at degree {degree}.")?;
        }
        if self.part.length == Some(complex.length()) {
            writeln!(out, "# Stopped at length {}: the resolution may go on.", complex.length())?;
        }
        let column: Layout = if self.sparse { &layout::sparse } else { &layout::plain };
        for (i, module) in complex.modules().iter().enumerate() {
            let columns = complex.maps().get(i).map_or(&[][..], |map| map.columns());
            let title = if columns.is_empty() { format!("F{i}") } else { format!("F{i} <- F{}", i + 1) };
            write!(out, "\n# {title}\n{}", IdealFile::module_header(module))?;
            write_vectors(out, columns, column, [",\n", "\n"])?;
        }
        Ok(())
    }
}
