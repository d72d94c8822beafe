//! The first operand of a command, and the flags that give or override its ring.

use super::file::Input;
use crate::failure::{Failure, Outcome};
use crate::operand::{self, Operand};
use crate::session::Session;
use crate::variables::Variables;
use escalier_facade::{AnyField, IdealFile, Rationals, VariableFinder};

// An ideal file, and the flags that override its settings.
#[derive(clap::Args)]
#[command(arg = operand::flag())]
pub(crate) struct IdealArgs {
    /// The ideal file, or - for standard input, or -e and the generators
    #[arg(required = true)]
    file: Option<Operand>,
    /// With -e, the variables, largest first: x,y,z; or 3 for x1,x2,x3 [default: those that occur, sorted]
    #[arg(long, value_name = "NAMES", value_parser = Variables::names_or_count)]
    pub(crate) variables: Option<Variables>,
    /// With -e, the field: Q, a prime, `Q[a]/(a^2-5)`, `GF(2)[a]/(a^2+a+1)` or `Q(a,b)` [default: Q]
    #[arg(long)]
    field: Option<String>,
    /// The term order: grevlex, grlex, lex, weights:3,2,1, block:2,3, eliminate:1,2 or 'matrix:1 1;0 -1'
    /// [default: the file's, or grevlex]
    #[arg(long)]
    order: Option<String>,
    /// The degrees of the variables, a column for each: '1 1 1; 0 1 2' [default: the file's, or all ones]
    #[arg(long, value_name = "MATRIX", allow_hyphen_values = true)]
    grading: Option<String>,
    /// The degrees of the free module's basis, a column for each position [default: the file's, or zero]
    #[arg(long, value_name = "MATRIX", allow_hyphen_values = true)]
    shifts: Option<String>,
    /// The order of a module: top (term over position) or pot [default: the file's, or top]
    #[arg(long, value_name = "top|pot")]
    positions: Option<String>,
    /// Take the generators for a Gröbner basis in this order, such as a saved result of gb. This is not checked
    #[arg(long)]
    pub(super) assume_basis: bool,
}

impl IdealArgs {
    pub(super) fn read(&self, session: &Session) -> Outcome<Input> {
        let operand = self.file.as_ref().ok_or(Failure::Input("give an ideal file, or -e".into()))?;
        if operand.has_ring() && (self.variables.is_some() || self.field.is_some()) {
            let why = "--variables and --field go with generators alone: a file or a declaration names its own";
            return Err(Failure::Input(why.into()));
        }
        let mut input = Input::read(operand, || self.ring_of_expression(session), session)?;
        let Self { order, grading, shifts, positions, .. } = self;
        for (key, value) in [("order", order), ("grading", grading), ("shifts", shifts), ("positions", positions)] {
            let Some(value) = value else { continue };
            input.file.set(key, value).map_err(|error| Failure::Input(format!("--{key}: {}", error.message())))?;
        }
        Ok(input)
    }

    /// The ring of a first operand that is an expression. What the flags leave open comes from a file or a
    /// declaration among the other operands, or else from all the expressions.
    fn ring_of_expression(&self, session: &Session) -> Outcome<IdealFile> {
        let field = self.field.as_ref().map(|text| text.parse::<AnyField>()).transpose();
        let field = field.map_err(|error| Failure::Input(format!("--field: {}", error.message())))?;
        let variables = self.variables.as_ref().map(|variables| variables.0.clone());
        if let Some(operand) = session.operands().iter().find(|operand| operand.has_ring()) {
            let source = operand.source()?;
            let file = IdealFile::parse(source.text()).map_err(|error| source.blame(error))?;
            operand.keep(source);
            let (variables, field) =
                (variables.unwrap_or(file.variables().into()), field.unwrap_or(file.field().clone()));
            let is_same = variables == file.variables() && field == *file.field();
            return Ok(if is_same { file } else { IdealFile::new(variables, field) });
        }
        let field = field.unwrap_or(AnyField::Rationals(Rationals));
        if let Some(variables) = variables {
            return Ok(IdealFile::new(variables, field));
        }
        let mut finder = VariableFinder::new(&field);
        for operand in session.operands() {
            let source = operand.source()?;
            source.warn(&finder.read(source.text()).map_err(|error| source.blame(error))?);
        }
        let variables = finder.variables();
        session.set_inferred(&variables);
        Ok(IdealFile::new(variables, field))
    }
}
