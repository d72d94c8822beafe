//! `escalier relations`: kernels and implicitisation.

use crate::commands::shared::{MapArgs, blame, print};
use crate::failure::{Failure, Outcome};
use crate::input::{IdealArgs, IdealCommand, Takes};
use crate::session::Session;
use escalier_facade::{DynField, Ideal, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier relations -e 't^2, t^3'
  escalier relations -e '1 - t^2, 2*t' --denominators '1 + t^2' --names x,y";

/// Print the relations among the generators: the equations of what they parametrise
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Relations {
    #[command(flatten)]
    input: IdealArgs,
    #[command(flatten)]
    map: MapArgs,
    /// Divide the generators by these polynomials: one for each, or one for all
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    denominators: Option<String>,
    /// Print minimal generators in place of the Gröbner basis, which can be far larger
    #[arg(long)]
    minimal: bool,
}

impl IdealCommand for Relations {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let map = self.map.map(span, session)?;
        let Some(text) = &self.denominators else {
            return print_or_minimize(&escalier_facade::kernel(&map)?, self.minimal, session);
        };
        let denominators = map.target().parent().parse_list(text).map_err(blame("--denominators"))?;
        let (count, needed) = (denominators.len(), map.images().len());
        if count != 1 && count != needed {
            return Err(Failure::Input(format!(
                "--denominators needs one for all generators, or one for each: {needed}, not {count}"
            )));
        }
        let fractions: Vec<_> = map.images().iter().cloned().zip(denominators.into_iter().cycle()).collect();
        print_or_minimize(&map.target().implicitize(map.source().parent(), &fractions)?, self.minimal, session)
    }
}

/// Prints the reduced basis, or else generators of which none is redundant.
fn print_or_minimize(ideal: &Ideal<DynField>, minimal: bool, session: &Session) -> Outcome {
    if !minimal {
        return print(ideal, session);
    }
    let span = ideal.to_submodule();
    session.output().generators(span.parent(), &span.irredundant_generators()?)
}
