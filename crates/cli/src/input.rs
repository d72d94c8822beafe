//! From an ideal file to a typed span. Here, and only here, a field named in text becomes a type parameter.

use crate::failure::{Failure, Outcome, note};
use crate::operand::{self, Operand};
use crate::session::Session;
use crate::source::Source;
use crate::variables::Variables;
use escalier_groebner::{
    Error, ErrorKind, Extension, Field, FreeModule, Ideal, LargePrimeField, PrimeField, Rationals, Ring, Submodule,
    Vector,
};
use escalier_poly::{AnyField, IdealFile, VariableFinder};
use std::collections::HashSet;
use std::mem::ManuallyDrop;
use std::path::Path;

/// What a command takes as generators, which decides how it reads `[f, g]` alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Takes {
    /// Only polynomials, so that is a list of two.
    Polynomials,
    /// Polynomials or vectors, so that is one vector, and a note says so.
    Vectors,
    /// Only vectors.
    Points,
}

/// A command that starts from an ideal file, over any field.
pub(crate) trait IdealCommand {
    fn input(&self) -> &IdealArgs;

    /// What the generators may be.
    fn takes(&self) -> Takes {
        Takes::Vectors
    }

    /// The span already has the session's control and options. An ideal comes as a submodule of rank 1, so that a
    /// command is compiled once for each field; [`Submodule::to_ideal`] gives the other view.
    fn run<F: Field>(&self, span: &Submodule<F>, session: &Session) -> Outcome;
}

/// Reads the command's file, and runs the command over the field that the file names.
pub(crate) fn dispatch(command: &impl IdealCommand, session: &Session) -> Outcome {
    let input = command.input().read(session)?;
    let outcome = match input.file.field() {
        AnyField::Prime(_) => run::<PrimeField>(command, input, session),
        AnyField::LargePrime(_) => run::<LargePrimeField>(command, input, session),
        AnyField::Rationals(_) => run::<Rationals>(command, input, session),
        AnyField::NumberField(_) => run::<Extension<Rationals>>(command, input, session),
        AnyField::FiniteExtension(_) => run::<Extension<LargePrimeField>>(command, input, session),
        field => Err(Failure::Input(format!("the field {field} is not supported"))),
    };
    outcome.map_err(|failure| session.with_variables(failure))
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
    let span = ManuallyDrop::new(session.adopt(input.into_span(&ring, command.takes())?));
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
            Operand::Expression(text) if !IdealFile::is_declaration(text) => {
                Input::expression(text, &self.ring_of_expression(session)?)?
            }
            _ if self.variables.is_some() || self.field.is_some() => {
                return Err(Failure::Input(
                    "--variables and --field go with generators alone: a file or a declaration names its own".into(),
                ));
            }
            Operand::Expression(text) => Input::whole(Source::given("-e", text))?,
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

    /// The ring of a first operand that is an expression. What the flags leave open comes from a file or a
    /// declaration among the other operands, or else from all the expressions.
    fn ring_of_expression(&self, session: &Session) -> Outcome<IdealFile> {
        let field = self.field.as_ref().map(|text| text.parse::<AnyField>()).transpose();
        let field = field.map_err(|error| Failure::Input(format!("--field: {}", error.message())))?;
        let variables = self.variables.as_ref().map(|variables| variables.0.clone());
        let mut sources = Vec::new();
        for operand in session.operands() {
            let (input, early) = match operand {
                Operand::Expression(text) if !IdealFile::is_declaration(text) => {
                    sources.push(Source::given("-e", text));
                    continue;
                }
                Operand::Expression(text) => (Input::whole(Source::given("-e", text))?, None),
                Operand::File(path, early) => (Input::file(path)?, Some(early)),
            };
            let file = &input.file;
            let (variables, field) =
                (variables.unwrap_or(file.variables().into()), field.unwrap_or(file.field().clone()));
            let is_same = variables == file.variables() && field == *file.field();
            let ring = if is_same { file.with_generators("")? } else { IdealFile::new(variables, field) };
            early.into_iter().zip([input]).for_each(|(early, input)| early.keep(input));
            return Ok(ring);
        }
        let field = field.unwrap_or(AnyField::Rationals(Rationals));
        if let Some(variables) = variables {
            return Ok(IdealFile::new(variables, field));
        }
        let mut finder = VariableFinder::new(&field);
        for source in sources {
            source.warn(&finder.read(source.text()).map_err(|error| source.blame(error))?);
        }
        let variables = finder.variables();
        session.set_inferred(&variables);
        Ok(IdealFile::new(variables, field))
    }
}

/// An ideal file whose header has been read.
pub(crate) struct Input {
    source: Source,
    file: IdealFile,
}

impl Input {
    fn file(path: &Path) -> Outcome<Self> {
        Self::whole(Source::read(path).map_err(|failure| match failure {
            Failure::Input(why) if !path.exists() && path.to_string_lossy().contains(['^', '*', '+']) => {
                Failure::Input(format!("{why}; write -e before generators"))
            }
            other => other,
        })?)
    }

    /// A text that gives its own ring.
    fn whole(source: Source) -> Outcome<Self> {
        Self::new(IdealFile::parse(source.text()), source)
    }

    fn expression(text: &str, ring: &IdealFile) -> Outcome<Self> {
        Self::new(ring.with_generators(text), Source::given("-e", text))
    }

    fn new(file: Result<IdealFile, Error>, source: Source) -> Outcome<Self> {
        let file = file.map_err(|error| source.blame(error))?;
        source.warn(file.warnings());
        Ok(Self { source, file })
    }

    /// Reads a further operand. A file must have the field and the variables of `ring`. The variables may come in any
    /// sequence, and the file's own order and grading play no part.
    pub(crate) fn beside<F: Field>(operand: &Operand, ring: &Ring<F>, session: &Session) -> Outcome<Self> {
        let (field, variables) = (ring.field().to_string(), ring.variables());
        let input = match operand {
            Operand::Expression(text) if IdealFile::is_declaration(text) => Self::whole(Source::given("-e", text))?,
            Operand::Expression(text) => Self::expression(text, &IdealFile::new(variables.into(), field.parse()?))?,
            Operand::File(path, early) => early.take().map_or_else(|| Self::file(path), Ok)?,
        };
        session.admit(&input.source)?;
        input.check_ring(&field, variables)?;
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
    pub(crate) fn into_span<F: Field>(self, ring: &Ring<F>, takes: Takes) -> Outcome<Submodule<F>> {
        if takes == Takes::Polynomials && self.file.is_lone_vector() {
            return Ok(self.to_ideal(ring)?.to_submodule());
        }
        if takes == Takes::Vectors && self.file.is_lone_vector() {
            note(&format!(
                "{}: `[f, g]` is read as one vector; for an ideal leave out the brackets",
                self.source.name()
            ));
        }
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
        self.source.blame(error)
    }

    /// An error without a place comes from a flag, not from the file.
    fn blame_setting(&self, error: Error) -> Failure {
        if error.place().is_some() { self.blame(error) } else { error.into() }
    }
}

/// The span as an ideal, for a command that makes no sense for vectors.
pub(crate) fn ideal<F: Field>(span: &Submodule<F>) -> Outcome<Ideal<F>> {
    span.to_ideal()
        .ok_or_else(|| Failure::Input("this needs an ideal, not a submodule: polynomials, not vectors".into()))
}
