//! From an ideal file to a typed span. Here, and only here, a field named in text becomes a type parameter.

use crate::failure::{Failure, Outcome};
use crate::operand::{self, Operand};
use crate::session::Session;
use crate::source::Source;
use crate::variables::Variables;
use escalier_groebner::{
    Error, ErrorKind, Extension, Field, FreeModule, Ideal, LargePrimeField, PrimeField, Rationals, Ring, Submodule,
    Vector,
};
use escalier_poly::{AnyField, IdealFile};
use std::collections::HashSet;
use std::fmt::Display;
use std::mem::ManuallyDrop;
use std::path::Path;

/// A command that starts from an ideal file, over any field.
pub(crate) trait IdealCommand {
    fn input(&self) -> &IdealArgs;

    /// The span already has the session's control and options. An ideal comes as a submodule of rank 1, so that a
    /// command is compiled once for each field; [`Submodule::to_ideal`] gives the other view.
    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome;
}

/// Reads the command's file, and runs the command over the field that the file names.
pub(crate) fn dispatch(command: &impl IdealCommand, session: &Session) -> Outcome {
    let input = command.input().read(session)?;
    match input.file.field() {
        AnyField::Prime(_) => run::<PrimeField>(command, input, session),
        AnyField::LargePrime(_) => run::<LargePrimeField>(command, input, session),
        AnyField::Rationals(_) => run::<Rationals>(command, input, session),
        AnyField::NumberField(_) => run::<Extension<Rationals>>(command, input, session),
        AnyField::FiniteExtension(_) => run::<Extension<LargePrimeField>>(command, input, session),
        field => Err(Failure::Input(format!("the field {field} is not supported"))),
    }
}

fn run<F: Field>(command: &impl IdealCommand, input: Input, session: &Session) -> Outcome {
    let ring = input.ring::<F>()?.with_control(session.control());
    if ring.field().characteristic().bits() > 0 {
        session.saves_nothing("over a finite field");
    }
    if let Some(format) = session.format() {
        format.check_field(&ring.field().characteristic(), ring.field().generator().is_some())?;
    }
    // The process ends next, which frees a big basis much faster than its destructor would.
    let span = ManuallyDrop::new(session.adopt(input.into_span(&ring)?));
    command.run(&span, session)
}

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
    /// With -e, the field: Q, a prime, `Q[a]/(a^2-5)` or `GF(2)[a]/(a^2+a+1)` [default: Q]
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
}

impl IdealArgs {
    fn read(&self, session: &Session) -> Outcome<Input> {
        let mut input = match self.file.as_ref().ok_or(Failure::Input("give an ideal file, or -e".into()))? {
            Operand::Expression(text) => Input::expression(text, &self.header(session)?)?,
            _ if self.variables.is_some() || self.field.is_some() => {
                return Err(Failure::Input("--variables and --field go with -e: a file names its own".into()));
            }
            Operand::File(path, _) => Input::file(path)?,
        };
        session.admit(&input.source)?;
        let Self { order, grading, shifts, positions, .. } = self;
        for (key, value) in [("order", order), ("grading", grading), ("shifts", shifts), ("positions", positions)] {
            let Some(value) = value else { continue };
            input.file.set(key, value).map_err(|error| Failure::Input(format!("--{key}: {}", error.message())))?;
        }
        Ok(input)
    }

    /// The header of a first operand that is an expression. What the flags leave open comes from a file among the
    /// other operands, or else from all the expressions.
    fn header(&self, session: &Session) -> Outcome<String> {
        let parse = |text: &String| text.parse::<AnyField>();
        let field = self.field.as_ref().map(parse).transpose();
        let field = field.map_err(|error| Failure::Input(format!("--field: {}", error.message())))?;
        let variables = self.variables.as_ref().map(|variables| &variables.0[..]);
        let mut texts = Vec::new();
        for operand in session.operands() {
            match operand {
                Operand::Expression(text) => texts.push(text.as_str()),
                Operand::File(path, early) => {
                    let input = Input::file(path)?;
                    let names = variables.unwrap_or(input.file.variables());
                    let mut header = header(names, field.as_ref().unwrap_or(input.file.field()));
                    if names == input.file.variables() {
                        header += &input.file.ring_settings();
                    }
                    early.keep(input);
                    return Ok(header);
                }
            }
        }
        let field = field.unwrap_or(AnyField::Rationals(Rationals));
        let name = field.to_string();
        let generator = name.split_once('[').and_then(|(_, rest)| Some(rest.split_once(']')?.0));
        Ok(header(variables.unwrap_or(&Variables::infer(&texts, generator).0), &field))
    }
}

fn header(variables: &[String], field: &dyn Display) -> String {
    format!("{}\n{field}\n", if variables.is_empty() { "()".into() } else { variables.join(", ") })
}

/// An ideal file whose header has been read.
pub(crate) struct Input {
    source: Source,
    file: IdealFile,
    /// How many lines were put before the source, to make a file of an expression.
    added_lines: usize,
}

impl Input {
    fn file(path: &Path) -> Outcome<Self> {
        let source = Source::read(path).map_err(|failure| match failure {
            Failure::Input(why) if !path.exists() && path.to_string_lossy().contains(['^', '*', '+']) => {
                Failure::Input(format!("{why}; write -e before generators"))
            }
            other => other,
        })?;
        let file = IdealFile::parse(source.text()).map_err(|error| source.blame(error))?;
        Ok(Self { source, file, added_lines: 0 })
    }

    fn expression(text: &str, header: &str) -> Outcome<Self> {
        let (source, added_lines) = (Source::given("-e", text), header.lines().count());
        let file = IdealFile::parse(&format!("{header}{text}")).map_err(|error| blame(&source, added_lines, error))?;
        Ok(Self { source, file, added_lines })
    }

    /// Reads a further operand. A file must have the field and the variables of `ring`. The variables may come in any
    /// sequence, and the file's own order and grading play no part.
    pub(crate) fn beside<F: Field>(operand: &Operand, ring: &Ring<F>, session: &Session) -> Outcome<Self> {
        Self::over(operand, &ring.field().to_string(), ring.variables(), session)
    }

    fn over(operand: &Operand, field: &str, variables: &[String], session: &Session) -> Outcome<Self> {
        let input = match operand {
            Operand::Expression(text) => Self::expression(text, &header(variables, &field))?,
            Operand::File(path, early) => early.take().map_or_else(|| Self::file(path), Ok)?,
        };
        session.admit(&input.source)?;
        input.check_ring(field, variables)?;
        Ok(input)
    }

    fn check_ring(&self, field: &str, variables: &[String]) -> Outcome {
        let missing = |these: &[String], among: &[String]| {
            let among: HashSet<_> = among.iter().collect();
            these.iter().find(|name| !among.contains(name)).cloned()
        };
        let fault = if self.file.field().to_string() != field {
            format!("the field is {}, but the first operand has {field}", self.file.field())
        } else if let Some(name) = missing(self.file.variables(), variables) {
            format!("the first operand has no variable `{name}`")
        } else if let Some(name) = missing(variables, self.file.variables()) {
            format!("the variable `{name}` of the first operand is not declared")
        } else {
            return Ok(());
        };
        Err(self.source.blame(Error::new(ErrorKind::MixedRings, fault)))
    }

    fn ring<F: Field>(&self) -> Outcome<Ring<F>> {
        self.file.ring().map_err(|error| self.blame_setting(error))
    }

    /// The span of the generators, in the file's own free module over `ring`.
    pub(crate) fn into_span<F: Field>(self, ring: &Ring<F>) -> Outcome<Submodule<F>> {
        let module = self.file.module(ring).map_err(|error| self.blame_setting(error))?;
        Ok(Submodule::new(&module, self.vectors(&module)?)?)
    }

    /// The generators, as elements of `module`.
    pub(crate) fn vectors<F: Field>(&self, module: &FreeModule<F>) -> Outcome<Vec<Vector<F>>> {
        self.file.vectors(module).map_err(|error| self.blame(error))
    }

    /// Whether the generators are polynomials, and not longer vectors.
    pub(crate) fn is_ideal<F: Field>(&self, ring: &Ring<F>) -> bool {
        self.file.module(ring).is_ok_and(|module| module.rank() == 1)
    }

    /// The ideal of `ring` that the generators span.
    pub(crate) fn to_ideal<F: Field>(&self, ring: &Ring<F>) -> Outcome<Ideal<F>> {
        let generators = self.file.generators(ring).map_err(|error| self.blame(error))?;
        Ok(Ideal::new(ring, generators)?)
    }

    fn blame(&self, error: Error) -> Failure {
        blame(&self.source, self.added_lines, error)
    }

    /// An error without a place comes from a flag, not from the file.
    fn blame_setting(&self, error: Error) -> Failure {
        if error.place().is_some() { self.blame(error) } else { error.into() }
    }
}

/// An error in the added lines is one of the flags that they were made from.
fn blame(source: &Source, added_lines: usize, error: Error) -> Failure {
    match error.place() {
        Some((line, _)) if line <= added_lines => Failure::Input(error.message().into()),
        Some((line, column)) => source.blame(error.at(line - added_lines, column)),
        None => source.blame(error),
    }
}

/// The span as an ideal, for a command that makes no sense for vectors.
pub(crate) fn ideal<F: Field>(span: &Submodule<F>) -> Outcome<Ideal<F>> {
    span.to_ideal()
        .ok_or_else(|| Failure::Input("this needs an ideal, not a submodule: polynomials, not vectors".into()))
}
