//! `escalier standard-basis`: an ideal or a submodule in the local ring of a point.

use crate::commands::shared::{PointArgs, answer, blame, length};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynField, LocalOrder, Localize, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier standard-basis -e 'x^2, x*y + y^3' --leading
  escalier standard-basis -e 'x^2 - x^3, y' --at 1,0 --length";

/// Print a minimal standard basis at a point, in coordinates that have the point as their origin
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct StandardBasis {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    point: PointArgs,
    /// A positive weight for each variable. The least weight leads, and then reverse lex [default: all ones]
    #[arg(long, value_name = "WEIGHTS", value_delimiter = ',', allow_hyphen_values = true)]
    weights: Option<Vec<i64>>,
    /// Print only the leading monomials in the local order
    #[arg(long)]
    leading: bool,
    /// Print the length of the local quotient instead
    #[arg(long, conflicts_with_all = ["leading", "weights"])]
    length: bool,
    /// Print as few of the generators as generate locally instead, in the given coordinates
    #[arg(long, conflicts_with_all = ["leading", "weights", "length"])]
    minimal: bool,
}

impl IdealCommand for StandardBasis {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let local = span.at(&self.point.read(span.ring())?)?;
        if self.length {
            session.explain_variables();
            return answer("length", length(local.length()?), session);
        } else if self.minimal {
            return session.output().generators(span.parent(), &local.minimal_generators()?);
        }
        let order = self.weights.clone().map(LocalOrder::weighted).transpose().map_err(blame("--weights"))?;
        let basis = local.standard_basis(&order.unwrap_or_default())?;
        if self.leading {
            return session.output().monomials(span.parent(), basis.leading_monomials().to_vec());
        }
        session.output().generators(span.parent(), basis.elements())
    }
}
