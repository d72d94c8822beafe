//! The parts of the command that the Python package uses too: other notations, and checkpoints in a folder.

use crate::checkpoint::Folder;
use crate::failure::Failure;
use crate::format::{Ambient, Format, Frame, Spelling, latex};
use crate::layout;
use clap::ValueEnum;
use escalier_facade::{
    Checkpoint, DynField, Element, Error, ErrorKind, IdealFile, Polynomial, Result, Ring, Submodule,
};
use std::path::Path;
use std::sync::Arc;

pub use crate::format::latex::{series as latex_series, table as latex_table};

/// The generators of a span with their ring, in a notation that `--format` names, or else as an ideal file.
///
/// # Errors
/// If there is no such notation, or its system lacks the ring.
pub fn spell(span: &Submodule<DynField>, notation: Option<&str>) -> Result<String> {
    let Frame { head, spelling, tail } = match notation {
        None => Frame { head: IdealFile::module_header(span.parent()), spelling: None, tail: String::new() },
        Some(name) => {
            let unknown = format!("`{name}` is not among the notations macaulay2, singular and latex");
            let format = Format::from_str(name, true).map_err(|_| Error::new(ErrorKind::Invalid, unknown))?;
            format.frame(&Ambient::new(span.parent(), span.generators()), Vec::new()).map_err(error)?
        }
    };
    let mut text = head;
    for (number, generator) in (1..).zip(span.generators()) {
        let start = text.len();
        layout::plain(generator, &mut text);
        spelling.as_ref().inspect(|spelling| spelling.respell(&mut text, start));
        text.push_str(if number < span.generators().len() { ",\n" } else { "\n" });
    }
    Ok(text + &tail)
}

/// LaTeX for an expression in the variables of a ring, or without one for the ring itself.
pub fn latex(ring: &Ring<DynField>, expression: Option<&str>) -> String {
    let module = Polynomial::free_module(ring);
    let ambient = Ambient::new(&module, &[]);
    let spelling = Spelling::new(Format::Latex, &ambient);
    expression.map_or_else(|| latex::ring(&ambient, &spelling), |text| spelling.expression(text))
}

/// A checkpoint in a folder, which is made if need be.
///
/// # Errors
/// If the folder cannot be written to.
pub fn checkpoint(folder: &Path) -> Result<Checkpoint> {
    Ok(Checkpoint::new(Arc::new(Folder::open(folder).map_err(error)?)))
}

fn error(failure: Failure) -> Error {
    match failure {
        Failure::System(why) => Error::new(ErrorKind::Storage, why),
        Failure::Input(why) | Failure::Limit(why) => Error::new(ErrorKind::Invalid, why),
        _ => Error::new(ErrorKind::Cancelled, "the computation was cancelled"),
    }
}
