//! `escalier gb`: the reduced Gröbner basis.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_facade::{DynElement, DynField, Field, HilbertDriven, Submodule, Vector};

const EXAMPLE: &str = "\
Example:
  escalier gb -e 'x^2 + y^2 - 2, x*y - 1' --format singular
  printf 'x, y\\n32003\\nx^2 + y^2 - 1, x*y - 2\\n' > circle.ms
  escalier gb circle.ms --order lex
  escalier gb -e 'x + a*y, x + y' --field 'Q(a)' --conditions";

/// Print the reduced Gröbner basis of an ideal or a submodule
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Gb {
    #[command(flatten)]
    input: IdealArgs,
    /// Print only the leading monomials, which generate the initial ideal
    #[arg(long)]
    leading: bool,
    /// Stop after this degree, in the grading's first row. The input must be homogeneous
    #[arg(long, value_name = "DEGREE", allow_negative_numbers = true)]
    degree_limit: Option<i64>,
    /// Also write each element as a combination of the generators
    #[arg(long, conflicts_with_all = ["leading", "degree_limit"])]
    cofactors: bool,
    /// Find the Hilbert series in grevlex first, and skip the pairs that it shows to vanish. For homogeneous input
    #[arg(long, conflicts_with_all = ["cofactors", "degree_limit"])]
    hilbert_driven: bool,
    /// With parameters, a basis is generic and can be wrong at special values, even where no denominator vanishes. Also
    /// print polynomials in the parameters outside whose zeros it is right
    #[arg(long, conflicts_with_all = ["cofactors", "degree_limit"])]
    conditions: bool,
}

impl IdealCommand for Gb {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        if self.cofactors {
            let cofactors = span.cofactors()?;
            let output = session.output().with_cofactors(cofactors.matrix().columns());
            return output.generators(span.parent(), cofactors.basis().elements());
        }
        let mut elements = match self.degree_limit {
            Some(limit) => span.truncated_basis(limit)?.elements().to_vec(),
            None if self.hilbert_driven => span.hilbert_driven_basis()?.elements().to_vec(),
            None => span.groebner_basis()?.elements().to_vec(),
        };
        if self.leading {
            elements = elements.iter().map(Vector::leading_term).collect();
        }
        let spell = |c: &DynElement| {
            let text = span.ring().field().display(c);
            text.strip_prefix('(').and_then(|sum| sum.strip_suffix(')')).unwrap_or(&text).to_owned()
        };
        let mut output = session.output().truncated_at(self.degree_limit);
        if self.conditions {
            let conditions = Vec::from_iter(span.specialization_conditions()?.iter().map(spell));
            let remark = match &conditions[..] {
                [] => "Valid for all values of the parameters.".into(),
                _ => format!("Valid where none of these is zero: {}", conditions.join(", ")),
            };
            output = output.with_remarks(vec![remark], vec![("conditions", conditions.into())]);
        }
        output.generators(span.parent(), &elements)
    }
}
