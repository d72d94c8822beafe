//! `escalier decompose`: primary decomposition.

use crate::commands::shared::{answer, basis_texts, listed};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_control::counted;
use escalier_facade::{Decompose, DynField, Submodule};
use serde_json::json;

const EXAMPLE: &str = "\
Example:
  escalier decompose -e 'x^2, x*y'";

/// List the primary components of an ideal or a submodule, with their primes
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Decomposition {
    #[command(flatten)]
    input: IdealArgs,
    /// List only the intersection of the components of each dimension
    #[arg(long)]
    equidimensional: bool,
    /// Only tell whether the input is primary
    #[arg(long, conflicts_with = "equidimensional")]
    test: bool,
}

impl IdealCommand for Decomposition {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        if self.test {
            return answer("primary", span.is_primary()?, session);
        }
        let (mut objects, mut text) = (Vec::new(), String::new());
        if self.equidimensional {
            for (dimension, part) in span.equidimensional_parts()? {
                let basis = basis_texts(&part)?;
                text += &format!("{}. dimension {dimension}\n   {}\n", objects.len() + 1, listed(&basis));
                objects.push(json!({ "dimension": dimension, "generators": basis }));
            }
        } else {
            for component in span.primary_decomposition()? {
                let (primary, prime) =
                    (basis_texts(component.primary())?, basis_texts(&component.prime().to_submodule())?);
                let (dimension, degree, embedded) =
                    (component.dimension(), component.degree(), component.is_embedded());
                let remark = if embedded { ", embedded" } else { "" };
                text += &format!("{}. dimension {dimension}, degree {degree}{remark}\n", objects.len() + 1);
                if primary != prime {
                    text += &format!("   primary  {}\n", listed(&primary));
                }
                text += &format!("   prime    {}\n", listed(&prime));
                let degree = degree.to_string();
                objects.push(json!({ "primary": primary, "prime": prime, "embedded": embedded, "dimension": dimension, "degree": degree }));
            }
        }
        let [one, many] = if self.equidimensional { ["part", "parts"] } else { ["component", "components"] };
        if session.json() {
            return session
                .output()
                .text(&format!("{}\n", json!({ "variables": span.ring().variables(), many: objects })));
        }
        session.explain_variables();
        session.output().text(&format!("{}\n{text}", counted(objects.len(), one, many)))
    }
}
