//! From the operands of a command to a span. Its field is a `DynField`, so each command is compiled once.

mod arguments;
mod file;

pub(crate) use arguments::IdealArgs;
pub(crate) use file::{Input, Takes};

use crate::failure::{Failure, Outcome};
use crate::session::Session;
use escalier_facade::{DynField, Field, Ideal, Inequality, Submodule};
use std::mem::ManuallyDrop;

/// A command that starts from an ideal file, over any field.
pub(crate) trait IdealCommand {
    fn input(&self) -> &IdealArgs;

    /// What the generators may be.
    fn takes(&self) -> Takes {
        Takes::Vectors
    }

    /// The span already has the session's control and options. An ideal comes as a submodule of rank 1, and
    /// [`Submodule::to_ideal`] gives the other view.
    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome;

    /// The same command, if it takes inequalities among the generators.
    fn with_inequalities(&self) -> Option<&dyn SystemCommand> {
        None
    }
}

/// A command that takes equations and inequalities.
pub(crate) trait SystemCommand {
    fn run_system(&self, ideal: &Ideal<DynField>, inequalities: &[Inequality<DynField>], session: &Session) -> Outcome;
}

/// Reads the command's file, and runs the command on its span.
pub(crate) fn dispatch(command: &dyn IdealCommand, session: &Session) -> Outcome {
    let input = command.input().read(session)?;
    run(command, input, session).map_err(|failure| session.with_variables(failure))
}

fn run(command: &dyn IdealCommand, input: Input, session: &Session) -> Outcome {
    let ring = input.ring()?.with_control(session.control());
    if ring.field().is_finite() {
        session.saves_nothing("over a finite field");
    } else if !ring.field().parameters().is_empty() {
        session.saves_nothing("over a field with parameters");
    }
    if let Some(format) = session.format() {
        format.check_field(ring.field())?;
    }
    let system = command.with_inequalities().filter(|_| input.file.has_inequalities());
    let (span, inequalities) = if system.is_some() {
        let (equations, inequalities) = input.file.system(&ring).map_err(|error| input.source.blame(error))?;
        (Ideal::new(&ring, equations)?.to_submodule(), inequalities)
    } else {
        (input.into_span(&ring, command.takes())?, Vec::new())
    };
    let span = session.adopt(span);
    // The process ends next, which frees a big basis much faster than its destructor would.
    let span = ManuallyDrop::new(if command.input().assume_basis { span.assume_basis()? } else { span });
    match system {
        Some(system) => system.run_system(&ideal(&span)?, &inequalities, session),
        None => command.run(&span, session),
    }
}

/// The span as an ideal, for a command that makes no sense for vectors.
pub(crate) fn ideal(span: &Submodule<DynField>) -> Outcome<Ideal<DynField>> {
    span.to_ideal()
        .ok_or_else(|| Failure::Input("this needs an ideal, not a submodule: polynomials, not vectors".into()))
}
