//! From an ideal file to a typed ideal. Here, and only here, a field named in text becomes a type parameter.

use crate::failure::{Failure, Outcome};
use crate::session::Session;
use crate::source::Source;
use escalier_groebner::{Error, Extension, Field, Ideal, LargePrimeField, PrimeField, Rationals, Ring};
use escalier_poly::{AnyField, IdealFile};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

/// A command that starts from an ideal file, over any field.
pub(crate) trait IdealCommand {
    fn input(&self) -> &IdealArgs;

    /// The ideal already has the session's control and options.
    fn run<F: Field>(&self, ideal: &Ideal<F>, session: &Session) -> Outcome;
}

/// Reads the command's file, and runs the command over the field that the file names.
pub(crate) fn dispatch(command: &impl IdealCommand, session: &Session) -> Outcome {
    let input = command.input().read()?;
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
    // The process ends next, which frees a big basis much faster than its destructor would.
    let ideal = ManuallyDrop::new(session.adopt(input.into_ideal(&ring)?));
    command.run(&ideal, session)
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
}

impl IdealArgs {
    fn read(&self) -> Outcome<Input> {
        let source = Source::read(&self.file)?;
        let mut file = IdealFile::parse(source.text()).map_err(|error| source.blame(error))?;
        for (key, value) in [("order", &self.order)] {
            let Some(value) = value else { continue };
            file.set(key, value).map_err(|error| Failure::Input(format!("--{key}: {}", error.message())))?;
        }
        Ok(Input { source, file })
    }
}

/// An ideal file whose header has been read.
struct Input {
    source: Source,
    file: IdealFile,
}

impl Input {
    fn ring<F: Field>(&self) -> Outcome<Ring<F>> {
        // An error without a place comes from a flag, not from the file.
        let blame = |error: Error| if error.place().is_some() { self.source.blame(error) } else { error.into() };
        self.file.ring().map_err(blame)
    }

    fn into_ideal<F: Field>(self, ring: &Ring<F>) -> Outcome<Ideal<F>> {
        Ok(Ideal::new(ring, self.file.generators(ring).map_err(|error| self.source.blame(error))?)?)
    }
}
