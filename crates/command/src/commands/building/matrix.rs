//! `escalier jacobian`, `transpose` and `minors`. The vectors of a file are the columns of its matrix.

use crate::commands::shared::{indices, matrix};
use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use crate::variables::Variables;
use escalier_facade::{DynField, Ideal, Matrix, Submodule};

const JACOBIAN: &str = "\
Example:
  escalier jacobian -e 'x^2 - y^2*z, x*y'";

/// Print the vector of partial derivatives of each generator
#[derive(clap::Args)]
#[command(after_help = JACOBIAN)]
pub(crate) struct Jacobian {
    #[command(flatten)]
    input: IdealArgs,
    /// Differentiate only by these variables, split by commas
    #[arg(long, value_name = "NAMES", value_parser = Variables::names)]
    vars: Option<Variables>,
}

impl IdealCommand for Jacobian {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let mut jacobian = Matrix::jacobian(span.ring(), ideal(span)?.generators())?;
        if let Some(names) = &self.vars {
            let columns = indices(names, span.ring())?.into_iter().map(|i| jacobian.columns()[i].clone());
            jacobian = Matrix::from_columns(jacobian.target(), columns)?;
        }
        let gradients = jacobian.transpose()?;
        session.output().generators(gradients.target(), gradients.columns())
    }
}

const TRANSPOSE: &str = "\
Example:
  escalier transpose -e '[x, y, 1], [0, x, y]'";

/// Print the transpose of the matrix whose columns are the vectors
#[derive(clap::Args)]
#[command(after_help = TRANSPOSE)]
pub(crate) struct Transpose {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Transpose {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let transpose = matrix(span)?.transpose()?;
        session.output().generators(transpose.target(), transpose.columns())
    }
}

const MINORS: &str = "\
Example:
  escalier minors -e '[a, b], [b, c], [c, d]' --size 2";

/// Print the ideal of the minors of the matrix whose columns are the vectors
#[derive(clap::Args)]
#[command(after_help = MINORS)]
pub(crate) struct Minors {
    #[command(flatten)]
    input: IdealArgs,
    /// The number of rows and of columns of each minor
    #[arg(long, value_name = "K")]
    size: usize,
}

impl IdealCommand for Minors {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let minors = matrix(span)?.minors(self.size)?.into_iter().filter(|minor| !minor.is_zero());
        let minors = Ideal::new(span.ring(), minors)?;
        session.output().reduced(&session.adopt(minors).to_submodule())
    }
}
