//! `escalier fan`: the Gröbner fan.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes};
use crate::join::join;
use crate::session::Session;
use escalier::{DynField, GroebnerCone, Polynomial, Submodule};
use serde_json::{Value, json};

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
        let fan = super::ideal(span)?.groebner_fan()?;
        let report = Report {
            cones: fan.cones().iter().map(|cone| Cone::new(cone, self.bases)).collect(),
            universal: self.universal.then(|| fan.universal_basis()).transpose()?.as_deref().map(texts),
            vertices: self.state_polytope.as_deref().map(|degree| fan.state_polytope(degree)).transpose()?,
        };
        session.output().text(&if session.json() { report.json() } else { report.text() })
    }
}

fn texts(polynomials: &[Polynomial<DynField>]) -> Vec<String> {
    polynomials.iter().map(ToString::to_string).collect()
}

struct Cone {
    initial: Vec<String>,
    weights: Vec<i64>,
    facets: Vec<Vec<i64>>,
    basis: Option<Vec<String>>,
}

impl Cone {
    fn new(cone: &GroebnerCone<DynField>, with_basis: bool) -> Self {
        let elements = cone.basis().elements();
        Self {
            initial: elements.iter().map(|f| f.leading_term().to_string()).collect(),
            weights: cone.weights().to_vec(),
            facets: cone.facets().to_vec(),
            basis: with_basis.then(|| texts(elements)),
        }
    }
}

/// What is printed, apart from its field.
struct Report {
    cones: Vec<Cone>,
    universal: Option<Vec<String>>,
    vertices: Option<Vec<Vec<u64>>>,
}

impl Report {
    fn json(&self) -> String {
        let column = |entry: fn(&Cone) -> Value| self.cones.iter().map(entry).collect::<Value>();
        let keys = [
            ("initial_ideals", Some(column(|cone| json!(cone.initial)))),
            ("weights", Some(column(|cone| json!(cone.weights)))),
            ("facets", Some(column(|cone| json!(cone.facets)))),
            ("bases", self.cones.iter().map(|cone| cone.basis.clone()).collect()),
            ("universal_basis", self.universal.as_ref().map(|basis| json!(basis))),
            ("state_polytope", self.vertices.as_ref().map(|vertices| json!(vertices))),
        ];
        format!("{}\n", keys.into_iter().filter_map(|(key, value)| Some((key, value?))).collect::<Value>())
    }

    fn text(&self) -> String {
        let mut lines = vec![format!("initial ideals: {}", self.cones.len())];
        for cone in &self.cones {
            let facets: Vec<_> = cone.facets.iter().map(|normal| join(normal, " ")).collect();
            lines.push(format!("({})", if cone.initial.is_empty() { "0".into() } else { cone.initial.join(", ") }));
            lines.push(format!("  weight: {}", join(&cone.weights, ",")));
            lines.push(format!("  facets: {}", if facets.is_empty() { "none".into() } else { facets.join("; ") }));
            lines.extend(cone.basis.iter().map(|basis| format!("  basis: {}", basis.join(", "))));
        }
        if let Some(basis) = &self.universal {
            lines.push("universal basis:".into());
            lines.extend(basis.iter().map(|f| format!("  {f}")));
        }
        if let Some(vertices) = &self.vertices {
            lines.push("state polytope:".into());
            lines.extend(vertices.iter().map(|vertex| format!("  {}", join(vertex, " "))));
        }
        lines.join("\n") + "\n"
    }
}
