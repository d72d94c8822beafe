//! `escalier hom`, `ext` and `tor`: modules made from two modules.

use super::shared::{ModuloArgs, note_if_zero, read_module};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{DynField, FreeModule, Ideal, Module, Result, Submodule};

const HOM: &str = "\
Example:
  escalier hom -e 'x, y' -e 'x^2, x*y'";

const EXT: &str = "\
Example:
  escalier ext -e 'x^2, x*y' -e '0' --index 2";

const TOR: &str = "\
Example:
  escalier tor -e 'x^2, x*y' -e 'x, y' --index 1";

/// Print a presentation of Hom(A, B)
#[derive(clap::Args)]
#[command(after_help = HOM)]
pub(crate) struct Hom {
    #[command(flatten)]
    pair: Pair,
}

/// Print a presentation of Ext^i(A, B)
#[derive(clap::Args)]
#[command(after_help = EXT)]
pub(crate) struct Ext {
    #[command(flatten)]
    pair: Pair,
    /// The cohomological index i
    #[arg(long, value_name = "I")]
    index: usize,
}

/// Print a presentation of Tor_i(A, B)
#[derive(clap::Args)]
#[command(after_help = TOR)]
pub(crate) struct Tor {
    #[command(flatten)]
    pair: Pair,
    /// The homological index i
    #[arg(long, value_name = "I")]
    index: usize,
}

#[derive(clap::Args)]
struct Pair {
    #[command(flatten)]
    input: IdealArgs,
    /// The relations of B, so that `-e 0` is the ring: a file with the same field and variables, or -, or -e
    other: Operand,
    #[command(flatten)]
    modulo: ModuloArgs,
}

impl Pair {
    fn print(
        &self,
        span: &Submodule<DynField>,
        session: &Session,
        functor: impl FnOnce(&Module<DynField>, &Module<DynField>, Option<Ideal<DynField>>) -> Result<Module<DynField>>,
    ) -> Outcome {
        let ring = span.parent().ring();
        let other = read_module(&self.other, ring, session)?;
        [span, &other].into_iter().for_each(note_if_zero);
        let module =
            functor(&Module::quotient(span.clone()), &Module::quotient(other), self.modulo.read(ring, session)?)?;
        if module.cover().rank() == 0 {
            // As S/(1) the zero module is a plain ideal file.
            let cover = FreeModule::new(ring, 1)?;
            return session.output().generators(&cover, &[cover.basis_vector(0)?]);
        }
        session.output().generators(module.cover(), module.relations().generators())
    }
}

impl IdealCommand for Hom {
    fn input(&self) -> &IdealArgs {
        &self.pair.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        self.pair.print(span, session, |a, b, modulo| match modulo {
            Some(ideal) => a.ext_over(&ideal, 0, b),
            None => Ok(a.hom(b)?.module().clone()),
        })
    }
}

impl IdealCommand for Ext {
    fn input(&self) -> &IdealArgs {
        &self.pair.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        self.pair.print(span, session, |a, b, modulo| match modulo {
            Some(ideal) => a.ext_over(&ideal, self.index, b),
            None => a.ext(self.index, b),
        })
    }
}

impl IdealCommand for Tor {
    fn input(&self) -> &IdealArgs {
        &self.pair.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        self.pair.print(span, session, |a, b, modulo| match modulo {
            Some(ideal) => a.tor_over(&ideal, self.index, b),
            None => a.tor(self.index, b),
        })
    }
}
