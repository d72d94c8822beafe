//! `escalier substitute`: polynomials in the place of variables.

use crate::commands::shared::blame;
use crate::failure::{Failure, Outcome};
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{DynField, Polynomial, Ring, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier substitute -e 'x^2 - y' --set 'x = y + 1, y = x^2'";

/// Replace variables by polynomials in each generator, all at once
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Substitute {
    #[command(flatten)]
    input: IdealArgs,
    /// The variables to replace, with their values: 'x = y + 1, z = 0'
    #[arg(long, value_name = "LIST")]
    set: String,
}

impl IdealCommand for Substitute {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let (module, ring) = (span.parent(), span.parent().ring());
        let images = images(&self.set, ring)?;
        let vectors = span.generators().iter().map(|vector| vector.substitute(module, &images));
        session.output().generators(module, &vectors.try_collect_vec()?)
    }
}

/// The image of each variable. One that the list does not name stays as it is.
fn images(list: &str, ring: &Ring<DynField>) -> Outcome<Vec<Polynomial<DynField>>> {
    let (variables, mut depth) = (ring.generators(), 0);
    let mut images = vec![None; variables.len()];
    // A name such as p[1,2] has commas of its own.
    let separates = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ',' && depth == 0
    };
    for item in list.split(separates).map(str::trim) {
        let fault = |why: &str| Failure::Input(format!("--set: `{item}` {why}"));
        let (name, value) = item.split_once('=').ok_or_else(|| fault("is not of the form `variable = value`"))?;
        let name = ring.parse(name).map_err(blame("--set"))?;
        let index = variables.iter().position(|x| *x == name).ok_or_else(|| fault("does not start with a variable"))?;
        if images[index].replace(ring.parse(value).map_err(blame("--set"))?).is_some() {
            return Err(fault("gives a variable a second value"));
        }
    }
    Ok(images.into_iter().zip(variables).map(|(image, x)| image.unwrap_or(x)).collect())
}
