//! `escalier random`: random forms.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand};
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{DynField, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier random -e 1 --variables x,y,z --degree 2 --count 3 --seed 7";

/// Print random homogeneous elements of an ideal or a submodule; those of the ideal 1 are random forms
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Random {
    #[command(flatten)]
    input: IdealArgs,
    /// Their degree, with an entry for each row of the grading: 3 or 2,-1
    #[arg(long, required = true, value_delimiter = ',', allow_hyphen_values = true, action = clap::ArgAction::Set)]
    degree: Vec<i64>,
    /// How many to print
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u32,
}

impl IdealCommand for Random {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        // Neighbouring seeds must not share elements.
        let first = span.control().seed().wrapping_mul(0x2545_f491_4f6c_dd1d);
        let elements = (0..self.count).map(|k| span.random_element(&self.degree, first.wrapping_add(k.into())));
        session.output().generators(span.parent(), &elements.try_collect_vec()?)
    }
}
