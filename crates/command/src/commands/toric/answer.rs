//! What a lattice command found: printed as matrices, JSON or binomials, and saved under 4ti2's names.

use super::project::Project;
use crate::atomic::{self, Draft};
use crate::failure::{Failure, Outcome};
use crate::json::Json;
use crate::progress;
use crate::session::Session;
use escalier_facade::{BigInt, DynField, Element, FreeModule, IntegerMatrix, Rationals, Ring, Vector, binomials};
use std::io::{self, Write};
use std::path::Path;

pub(super) enum Answer {
    /// Vectors for the file with this ending; and, where a cone may hold lines, their basis and its ending.
    Basis { end: &'static str, vectors: IntegerMatrix, free: Option<(&'static str, IntegerMatrix)> },
    /// The inhomogeneous, homogeneous and free parts.
    Solutions([IntegerMatrix; 3]),
    /// `point` has one row if the status is optimal, and otherwise none.
    Optimum { status: &'static str, point: IntegerMatrix, value: Option<BigInt> },
}

impl Answer {
    pub(super) fn basis(end: &'static str, vectors: IntegerMatrix) -> Self {
        Self::Basis { end, vectors, free: None }
    }

    /// Each matrix, with its JSON key and the ending of its file.
    fn parts(&self) -> Vec<(&'static str, &'static str, &IntegerMatrix)> {
        match self {
            Self::Basis { end, vectors, free } => [("basis", *end, vectors)]
                .into_iter()
                .chain(free.iter().map(|(end, lines)| ("free", *end, lines)))
                .collect(),
            Self::Solutions([inhomogeneous, homogeneous, free]) => {
                vec![
                    ("inhomogeneous", "zinhom", inhomogeneous),
                    ("homogeneous", "zhom", homogeneous),
                    ("free", "zfree", free),
                ]
            }
            Self::Optimum { point, .. } => vec![("solution", "min", point)],
        }
    }

    /// Replaces no file before all are on the disk, since the parts of two answers would pass for one.
    pub(super) fn save(&self, project: &Project) -> Outcome {
        let failed = |path: &Path, error| Failure::System(format!("cannot write {}: {error}", path.display()));
        let mut drafts = Vec::new();
        for (key, end, matrix) in self.parts() {
            // To 4ti2's users, no such file means no lines. But one from an earlier run must not survive.
            let needless = key == "free" && matches!(self, Self::Basis { .. }) && matrix.rows().is_empty();
            let Some(path) = (if needless { project.existing(end) } else { project.path(end) }) else { continue };
            drafts.push(Draft::write(&path, |file| writeln!(file, "{matrix}")).map_err(|error| failed(&path, error))?);
        }
        atomic::publish(&drafts).map_err(|(path, error)| failed(path, error))
    }

    pub(super) fn print(&self, session: &Session) -> Outcome {
        let output = session.output();
        if session.json() {
            return output.json(self.json());
        }
        output.text(&match self {
            Self::Basis { vectors, free, .. } => {
                if let Some((end, lines)) = free.as_ref().filter(|(_, lines)| !lines.rows().is_empty()) {
                    let rank = lines.rows().len();
                    let note =
                        format!("this basis is modulo a free part of rank {rank}: see --json, or --write (.{end})");
                    let _ = progress::hidden(|| writeln!(io::stderr(), "note: {note}"));
                }
                format!("{vectors}\n")
            }
            Self::Solutions(_) => self.parts().iter().map(|(key, _, matrix)| format!("# {key}\n{matrix}\n")).collect(),
            Self::Optimum { status, point, value: Some(value) } => format!("# {status}, with cost {value}\n{point}\n"),
            Self::Optimum { status, point, value: None } => format!("# {status}\n{point}\n"),
        })
    }

    /// Prints x^u − x^v for each row u − v of the first matrix, as an ideal file.
    pub(super) fn print_binomials(&self, columns: usize, session: &Session) -> Outcome {
        let ring = Ring::new(DynField::of(&Rationals), (1..=columns).map(|i| format!("x{i}")))?;
        let module = FreeModule::new(&ring, 1)?;
        let mut generators = Vec::new();
        for binomial in binomials(&ring, self.parts()[0].2)? {
            generators.push(Vector::from_flat(&module, binomial));
        }
        session.output().generators(&module, &generators)
    }

    fn json(&self) -> Json<'_> {
        Json::Object(match self {
            Self::Optimum { status, point, value } => vec![
                ("status", Json::value(*status)),
                ("solution", point.rows().first().map_or(Json::value(()), Json::texts)),
                ("cost", Json::value(value.as_ref().map(ToString::to_string))),
            ],
            _ => {
                let parts = self.parts().into_iter();
                parts.map(|(key, _, matrix)| (key, Json::list(matrix.rows().iter().map(Json::texts)))).collect()
            }
        })
    }
}
