//! From an ideal file to a typed span. Here, and only here, a field named in text becomes a type parameter.

use crate::failure::{Failure, Outcome};
use crate::session::Session;
use crate::source::Source;
use escalier_groebner::{
    Error, ErrorKind, Extension, Field, FreeModule, Ideal, LargePrimeField, PrimeField, Rationals, Ring, Submodule,
    Vector,
};
use escalier_poly::{AnyField, IdealFile};
use std::collections::HashSet;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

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
    // The process ends next, which frees a big basis much faster than its destructor would.
    let span = ManuallyDrop::new(session.adopt(input.into_span(&ring)?));
    command.run(&span, session)
}

// An ideal file, and the flags that override its settings.
#[derive(clap::Args)]
pub(crate) struct IdealArgs {
    /// The ideal file, or - for standard input
    file: PathBuf,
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
        let mut input = Input::read(&self.file, session)?;
        let Self { order, grading, shifts, positions, .. } = self;
        for (key, value) in [("order", order), ("grading", grading), ("shifts", shifts), ("positions", positions)] {
            let Some(value) = value else { continue };
            input.file.set(key, value).map_err(|error| Failure::Input(format!("--{key}: {}", error.message())))?;
        }
        Ok(input)
    }
}

/// An ideal file whose header has been read.
pub(crate) struct Input {
    source: Source,
    file: IdealFile,
}

impl Input {
    fn read(path: &Path, session: &Session) -> Outcome<Self> {
        let source = Source::read(path)?;
        let file = IdealFile::parse(source.text()).map_err(|error| source.blame(error))?;
        session.admit(&source)?;
        Ok(Self { source, file })
    }

    /// Reads a second file, which must have the field and the variables of `ring`. The variables may come in any
    /// sequence, and the file's own order and grading play no part.
    pub(crate) fn beside<F: Field>(path: &Path, ring: &Ring<F>, session: &Session) -> Outcome<Self> {
        let input = Self::read(path, session)?;
        input.check_ring(&ring.field().to_string(), ring.variables())?;
        Ok(input)
    }

    fn check_ring(&self, field: &str, variables: &[String]) -> Outcome {
        let missing = |these: &[String], among: &[String]| {
            let among: HashSet<_> = among.iter().collect();
            these.iter().find(|name| !among.contains(name)).cloned()
        };
        let fault = if self.file.field().to_string() != field {
            format!("the field is {}, but the first file has {field}", self.file.field())
        } else if let Some(name) = missing(self.file.variables(), variables) {
            format!("the first file has no variable `{name}`")
        } else if let Some(name) = missing(variables, self.file.variables()) {
            format!("the variable `{name}` of the first file is not declared")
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
        self.file.vectors(module).map_err(|error| self.source.blame(error))
    }

    /// Whether the generators are polynomials, and not longer vectors.
    pub(crate) fn is_ideal<F: Field>(&self, ring: &Ring<F>) -> bool {
        self.file.module(ring).is_ok_and(|module| module.rank() == 1)
    }

    /// The ideal of `ring` that the generators span.
    pub(crate) fn to_ideal<F: Field>(&self, ring: &Ring<F>) -> Outcome<Ideal<F>> {
        let generators = self.file.generators(ring).map_err(|error| self.source.blame(error))?;
        Ok(Ideal::new(ring, generators)?)
    }

    /// An error without a place comes from a flag, not from the file.
    fn blame_setting(&self, error: Error) -> Failure {
        if error.place().is_some() { self.source.blame(error) } else { error.into() }
    }
}

/// The span as an ideal, for a command that makes no sense for vectors.
pub(crate) fn ideal<F: Field>(span: &Submodule<F>) -> Outcome<Ideal<F>> {
    span.to_ideal().ok_or_else(|| Failure::Input("this command needs polynomials, not vectors".into()))
}

/// As [`ideal`], with a refusal that names `what` needs one.
pub(crate) fn ideal_for<F: Field>(what: &str, span: &Submodule<F>) -> Outcome<Ideal<F>> {
    span.to_ideal().ok_or_else(|| Failure::Input(format!("{what} needs an ideal, not a submodule")))
}
