//! An operand whose header has been read, and its generators in a ring.

use crate::failure::{Failure, Outcome, note};
use crate::operand::Operand;
use crate::session::Session;
use crate::source::Source;
use escalier_control::Collect;
use escalier_facade::{DynField, Error, ErrorKind, FreeModule, Ideal, IdealFile, Ring, Submodule, Vector, compiled};
use std::collections::HashSet;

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

/// An ideal file whose header has been read.
pub(crate) struct Input {
    pub(super) source: Source,
    pub(super) file: IdealFile,
}

impl Input {
    /// Reads the header of an operand. One that is only generators is read over the ring of the file that `ring` gives.
    pub(super) fn read(
        operand: &Operand,
        ring: impl FnOnce() -> Outcome<IdealFile>,
        session: &Session,
    ) -> Outcome<Self> {
        let source = operand.source()?;
        let file =
            if operand.has_ring() { IdealFile::parse(source.text()) } else { ring()?.with_generators(source.text()) };
        let file = file.map_err(|error| source.blame(error))?;
        source.warn(file.warnings());
        session.admit(&source)?;
        Ok(Self { source, file })
    }

    /// Reads a further operand. A file must have the field of `ring`, and all or some of its variables. They may come in
    /// any sequence, and the file's own order and grading play no part.
    pub(crate) fn beside(operand: &Operand, ring: &Ring<DynField>, session: &Session) -> Outcome<Self> {
        let (field, variables) = (ring.field().to_string(), ring.variables());
        let input = Self::read(operand, || Ok(IdealFile::new(variables.into(), field.parse()?)), session)?;
        input.check_ring(&field, variables)?;
        Ok(input)
    }

    /// The span of a further operand in its own ring. Generators alone are read in `ring`.
    pub(crate) fn alone(operand: &Operand, ring: &Ring<DynField>, session: &Session) -> Outcome<Submodule<DynField>> {
        let header = || Ok(IdealFile::new(ring.variables().into(), ring.field().to_string().parse()?));
        let input = Self::read(operand, header, session)?;
        let ring = input.ring()?.with_control(session.control());
        Ok(session.adopt(input.into_span(&ring, Takes::Vectors)?))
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
        } else {
            return Ok(());
        };
        Err(self.source.blame(Error::new(ErrorKind::MixedRings, fault)))
    }

    pub(super) fn ring(&self) -> Outcome<Ring<DynField>> {
        self.file.ring().map_err(|error| self.blame_setting(error))
    }

    /// The span of the generators, in the file's own free module over `ring`.
    pub(crate) fn into_span(self, ring: &Ring<DynField>, takes: Takes) -> Outcome<Submodule<DynField>> {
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
    pub(crate) fn vectors(&self, module: &FreeModule<DynField>) -> Outcome<Vec<Vector<DynField>>> {
        let Some(subring) = self.subring(module.ring())? else {
            return compiled::vectors(&self.file, module).map_err(|error| self.blame(error));
        };
        Ok(module.adopt_all(&self.vectors(&FreeModule::new(&subring, module.rank())?)?)?)
    }

    /// The ring of the file's variables, if `ring` has more. The text is read there, since what a word such as `xy` means
    /// depends on the names that are declared.
    fn subring(&self, ring: &Ring<DynField>) -> Outcome<Option<Ring<DynField>>> {
        if self.file.variables().len() >= ring.variables().len() {
            return Ok(None);
        }
        Ok(Some(Ring::new(ring.field().clone(), self.file.variables())?.with_control(ring.control().clone())))
    }

    /// Whether the generators are polynomials, and not longer vectors.
    pub(crate) fn is_ideal(&self, ring: &Ring<DynField>) -> bool {
        self.file.module(ring).is_ok_and(|module| module.rank() == 1)
    }

    /// The ideal of `ring` that the generators span.
    pub(crate) fn to_ideal(&self, ring: &Ring<DynField>) -> Outcome<Ideal<DynField>> {
        if let Some(subring) = self.subring(ring)? {
            let generators = self.to_ideal(&subring)?.generators().iter().map(|f| ring.adopt(f)).try_collect_vec()?;
            return Ok(Ideal::new(ring, generators)?);
        }
        let generators = compiled::generators(&self.file, ring).map_err(|error| self.blame(error))?;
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
