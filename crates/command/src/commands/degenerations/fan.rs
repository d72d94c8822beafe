//! `escalier fan`: the Gröbner fan.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes};
use crate::join::join;
use crate::json::Json;
use crate::session::Session;
use escalier_facade::{DynField, GroebnerCone, Polynomial, Submodule};
use std::io::{self, Write};

const EXAMPLE: &str = "\
Example:
  escalier fan -e 'a*c - b^2, a*d - b*c, b*d - c^2' --bases";

/// Print every initial ideal of a graded ideal, with its cone of weights
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Fan {
    #[command(flatten)]
    input: IdealArgs,
    /// Also print the reduced basis of each cone
    #[arg(long)]
    bases: bool,
    /// Also print the universal Gröbner basis
    #[arg(long)]
    universal: bool,
    /// Also print the vertices of the state polytope in this degree, which has an entry for each row of the grading
    #[arg(long, value_name = "DEGREE", value_delimiter = ',', allow_hyphen_values = true)]
    state_polytope: Option<Vec<i64>>,
}

impl IdealCommand for Fan {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let fan = crate::input::ideal(span)?.groebner_fan()?;
        let report = Report {
            cones: fan.cones(),
            bases: self.bases,
            universal: self.universal.then(|| fan.universal_basis()).transpose()?,
            vertices: self.state_polytope.as_deref().map(|degree| fan.state_polytope(degree)).transpose()?,
        };
        let output = session.output();
        if session.json() { output.json(report.json()) } else { output.stream(&mut |out| report.text(out)) }
    }
}

fn initial(cone: &GroebnerCone<DynField>) -> impl Iterator<Item = Polynomial<DynField>> {
    cone.basis().elements().iter().map(Polynomial::leading_term)
}

/// What is printed.
struct Report<'a> {
    cones: &'a [GroebnerCone<DynField>],
    /// Whether the basis of each cone is printed.
    bases: bool,
    universal: Option<Vec<Polynomial<DynField>>>,
    vertices: Option<Vec<Vec<u64>>>,
}

impl Report<'_> {
    fn json(&self) -> Json<'_> {
        let column = |entry: fn(&GroebnerCone<DynField>) -> Json| Json::list(self.cones.iter().map(entry));
        let vertices = self.vertices.as_ref().map(|all| Json::list(all.iter().map(|vertex| Json::value(&vertex[..]))));
        let keys = [
            ("initial_ideals", Some(column(|cone| Json::texts(initial(cone))))),
            ("weights", Some(column(|cone| Json::value(cone.weights())))),
            ("facets", Some(column(|cone| Json::value(cone.facets())))),
            ("bases", self.bases.then(|| column(|cone| Json::texts(cone.basis().elements())))),
            ("universal_basis", self.universal.as_ref().map(Json::texts)),
            ("state_polytope", vertices),
        ];
        Json::Object(keys.into_iter().filter_map(|(key, value)| Some((key, value?))).collect())
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "initial ideals: {}", self.cones.len())?;
        for cone in self.cones {
            let (basis, facets) = (cone.basis().elements(), cone.facets().iter().map(|normal| join(normal, " ")));
            writeln!(out, "({})", if basis.is_empty() { "0".into() } else { join(initial(cone), ", ") })?;
            writeln!(out, "  weight: {}", join(cone.weights(), ","))?;
            writeln!(out, "  facets: {}", if cone.facets().is_empty() { "none".into() } else { join(facets, "; ") })?;
            if self.bases {
                writeln!(out, "  basis: {}", join(basis, ", "))?;
            }
        }
        if let Some(basis) = &self.universal {
            writeln!(out, "universal basis:")?;
            basis.iter().try_for_each(|f| writeln!(out, "  {f}"))?;
        }
        if let Some(vertices) = &self.vertices {
            writeln!(out, "state polytope:")?;
            vertices.iter().try_for_each(|vertex| writeln!(out, "  {}", join(vertex, " ")))?;
        }
        Ok(())
    }
}
