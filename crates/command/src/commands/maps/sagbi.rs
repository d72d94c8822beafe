//! `escalier sagbi`: canonical bases of subalgebras.

use crate::commands::shared::read;
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::operand::Operand;
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{DynField, Ideal, Polynomial, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier sagbi -e 'x + y, x*y, x*y^2' --degree-limit 5";

/// Print the reduced SAGBI basis of the algebra that the generators span
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Sagbi {
    #[command(flatten)]
    input: IdealArgs,
    /// Stop at this total degree. Without a limit the search may never end, since the basis may be infinite
    #[arg(long, value_name = "DEGREE")]
    degree_limit: Option<u64>,
    /// Print only the leading monomials
    #[arg(long)]
    leading: bool,
    /// Print instead what subduction by the basis leaves of each generator of this file; or -e and the generators
    #[arg(long, value_name = "FILE", conflicts_with = "leading")]
    subduct: Option<Operand>,
}

impl IdealCommand for Sagbi {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ring = span.parent().ring();
        let given = self.subduct.as_ref().map(|operand| read(operand, ring, session)).transpose()?;
        let basis = ideal(span)?.sagbi_basis(self.degree_limit)?;
        let elements = match given {
            Some(given) => given.generators().iter().map(|f| basis.subduct(f)).try_collect_vec()?,
            None if self.leading => basis.elements().iter().map(Polynomial::leading_term).collect(),
            None => basis.elements().to_vec(),
        };
        let warning = (!basis.is_complete())
            .then(|| "The degree limit was reached: the SAGBI basis may have more elements.".into());
        let output =
            session.output().with_remarks(Vec::from_iter(warning), vec![("complete", basis.is_complete().into())]);
        let list = Ideal::new(ring, elements)?.to_submodule();
        output.generators(list.parent(), list.generators())
    }
}
