//! `escalier rees` and `escalier associated-graded`: blow-ups and normal cones.

use crate::commands::shared::MapArgs;
use crate::failure::{Failure, Outcome};
use crate::input::{IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynField, Ideal, Submodule};

const REES: &str = "\
Example:
  escalier rees -e 'x^2, x*y, y^2' --names a,b,c";

/// Print the equations of the Rees algebra of an ideal, or of its Rees module
#[derive(clap::Args)]
#[command(after_help = REES)]
pub(crate) struct Rees {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    map: MapArgs,
    /// Print minimal generators in place of the Gröbner basis, which can be far larger
    #[arg(long)]
    minimal: bool,
}

impl IdealCommand for Rees {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (ideal, base, names) = operands(&self.map, span, session)?;
        if !self.minimal {
            return session.output().reduced(&ideal.rees_module(&base, names)?);
        }
        let Some(base) = base.to_ideal() else {
            let rees = ideal.rees_module(&base, names)?;
            return session.output().generators(rees.parent(), &rees.irredundant_generators()?);
        };
        let rees = ideal.minimal_rees_algebra(&base, names)?.to_submodule();
        session.output().generators(rees.parent(), rees.generators())
    }
}

const ASSOCIATED_GRADED: &str = "\
Example:
  escalier associated-graded -e 'x^2, x*y, y^2'
  escalier associated-graded -e 'x, y' --modulo -e '[x, y^2], [y^3, x^2]'";

/// Print the equations of the associated graded ring or module for an ideal
#[derive(clap::Args)]
#[command(after_help = ASSOCIATED_GRADED)]
pub(crate) struct AssociatedGraded {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    map: MapArgs,
}

impl IdealCommand for AssociatedGraded {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (ideal, base, names) = operands(&self.map, span, session)?;
        session.output().reduced(&ideal.associated_graded_module(&base, names)?)
    }
}

/// The ideal, the relations of the ring or module that it filters, and the new variables.
fn operands(
    map: &MapArgs,
    span: &Submodule<DynField>,
    session: &Session,
) -> Outcome<(Ideal<DynField>, Submodule<DynField>, Vec<String>)> {
    let why = "this needs an ideal, not a submodule: give the relations of a module with --modulo";
    let ideal = span.to_ideal().ok_or_else(|| Failure::Input(why.into()))?;
    let (base, names) = (map.modulo.read_module(span.ring(), session)?, map.names(&ideal, span.ring().variables())?);
    Ok((ideal, base, names))
}
