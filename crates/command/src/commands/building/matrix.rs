//! `escalier jacobian`, `transpose` and `minors`. The vectors of a file are the columns of its matrix.

use crate::failure::Outcome;
use crate::input::{IdealArgs, IdealCommand, Takes, ideal};
use crate::session::Session;
use escalier_facade::{DynField, Ideal, Matrix, Submodule};

fn matrix(span: &Submodule<DynField>) -> Outcome<Matrix<DynField>> {
    Ok(Matrix::from_columns(span.parent(), span.generators().to_vec())?)
}

const JACOBIAN: &str = "\
Example:
  escalier jacobian -e 'x^2 - y^2*z, x*y'";

/// Print the vector of partial derivatives of each generator
#[derive(clap::Args)]
#[command(after_help = JACOBIAN)]
pub(crate) struct Jacobian {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Jacobian {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ring = span.parent().ring();
        let rows = Matrix::jacobian(ring, ideal(span)?.generators())?.rows();
        let module = escalier_facade::FreeModule::new(ring, ring.variables().len())?;
        let gradients = rows.into_iter().map(|row| module.vector(row)).collect::<Result<Vec<_>, _>>()?;
        session.output().generators(&module, &gradients)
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
        let minors = Ideal::new(span.parent().ring(), matrix(span)?.minors(self.size)?)?;
        session.output().reduced(&session.adopt(minors).to_submodule())
    }
}
