//! `escalier rees` and `escalier associated-graded`: blow-ups and normal cones.

use crate::commands::shared::{MapArgs, print};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Submodule};

const REES: &str = "\
Example:
  escalier rees -e 'x^2, x*y, y^2' --names a,b,c";

/// Print the equations of the Rees algebra of an ideal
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
        let (ideal, ring) = (ideal(span)?, span.parent().ring());
        let (base, names) = (self.map.base(ring, session)?, self.map.names(&ideal, ring.variables())?);
        if !self.minimal {
            return print(&ideal.rees_algebra(&base, names)?, session);
        }
        let rees = ideal.minimal_rees_algebra(&base, names)?.to_submodule();
        session.output().generators(rees.parent(), rees.generators())
    }
}

const ASSOCIATED_GRADED: &str = "\
Example:
  escalier associated-graded -e 'x^2, x*y, y^2'";

/// Print the equations of the associated graded ring of an ideal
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
        let (ideal, ring) = (ideal(span)?, span.parent().ring());
        print(
            &ideal.associated_graded(&self.map.base(ring, session)?, self.map.names(&ideal, ring.variables())?)?,
            session,
        )
    }
}
