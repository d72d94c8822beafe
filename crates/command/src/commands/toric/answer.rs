//! What a lattice command found: printed as matrices, JSON or binomials, and saved under 4ti2's names.

use super::files::{self, Content, exists};
use crate::failure::{Failure, Outcome, note};
use crate::json::Json;
use crate::session::Session;
use escalier_facade::{BigInt, DynField, Element, FreeModule, IntegerMatrix, Rationals, Ring, Vector, binomials};
use std::path::PathBuf;

/// One matrix or text of an answer.
pub(super) struct Part {
    /// Its key in JSON.
    pub(super) key: &'static str,
    /// The file that it is saved in, if any.
    pub(super) path: Option<PathBuf>,
    pub(super) content: Content,
    /// Whether the absence of the file stands for a matrix without rows.
    pub(super) is_optional: bool,
}

impl Part {
    pub(super) fn new(key: &'static str, path: Option<PathBuf>, content: Content) -> Self {
        Self { key, path, content, is_optional: false }
    }

    pub(super) fn matrix(key: &'static str, path: Option<PathBuf>, matrix: IntegerMatrix) -> Self {
        Self::new(key, path, Content::Matrix(matrix))
    }

    pub(super) fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    /// The rows of a matrix. A text has none.
    pub(super) fn rows(&self) -> &[Vec<BigInt>] {
        if let Content::Matrix(matrix) = &self.content { matrix.rows() } else { &[] }
    }

    fn text(&self) -> String {
        match &self.content {
            Content::Matrix(matrix) => format!("{matrix}\n"),
            Content::Text(text) => text.clone(),
            Content::Bytes(_) => String::new(),
        }
    }
}

/// How the parts of an answer are printed.
pub(super) enum Form {
    /// Only the first. Any other is a basis of the lines in a cone, or is only there to be saved.
    First,
    /// All, and if there are several, each below its name.
    All,
    /// The one part has a row if the status is optimal, and otherwise none.
    Optimum { status: &'static str, value: Option<BigInt> },
}

pub(super) struct Answer {
    pub(super) parts: Vec<Part>,
    pub(super) form: Form,
}

impl Answer {
    pub(super) fn first(parts: Vec<Part>) -> Self {
        Self { parts, form: Form::First }
    }

    pub(super) fn save(&self) -> Outcome {
        // An optional file from an earlier run must not survive.
        let needed =
            |part: &&Part| !part.is_optional || !part.rows().is_empty() || part.path.as_deref().is_some_and(exists);
        files::save(
            &mut self.parts.iter().filter(needed).filter_map(|part| Some((part.path.as_deref()?, &part.content))),
        )
    }

    pub(super) fn print(&self, session: &Session) -> Outcome {
        let (output, first) = (session.output(), &self.parts[0]);
        if session.json() {
            return output.json(self.json());
        }
        output.text(&match &self.form {
            Form::All if self.parts.len() > 1 => {
                self.parts.iter().map(|part| format!("# {}\n{}", part.key, part.text())).collect()
            }
            Form::Optimum { status, value: Some(value) } => format!("# {status}, with cost {value}\n{}", first.text()),
            Form::Optimum { status, value: None } => format!("# {status}\n{}", first.text()),
            Form::First | Form::All => {
                for free in self.parts.iter().filter(|part| part.key == "free" && !part.rows().is_empty()) {
                    let end = free.path.as_ref().and_then(|path| path.extension());
                    let saved = end.map_or_else(String::new, |end| format!(", or --write (.{})", end.display()));
                    note(&format!("this basis is modulo a free part of rank {}: see --json{saved}", free.rows().len()));
                }
                first.text()
            }
        })
    }

    /// Prints x^u − x^v for each row u − v of the first matrix, as an ideal file.
    pub(super) fn print_binomials(&self, session: &Session) -> Outcome {
        let Content::Matrix(vectors) = &self.parts[0].content else {
            return Err(Failure::Input("--binomials needs a basis".into()));
        };
        let ring = Ring::new(DynField::of(&Rationals), (1..=vectors.column_count()).map(|i| format!("x{i}")))?;
        let module = FreeModule::new(&ring, 1)?;
        let mut generators = Vec::new();
        for binomial in binomials(&ring, vectors)? {
            generators.push(Vector::from_flat(&module, binomial));
        }
        session.output().generators(&module, &generators)
    }

    fn json(&self) -> Json<'_> {
        let value = |part| match part {
            &Part { content: Content::Matrix(_), .. } => Json::list(part.rows().iter().map(Json::texts)),
            _ => Json::value(part.text()),
        };
        Json::Object(match &self.form {
            Form::Optimum { status, value } => vec![
                ("status", Json::value(*status)),
                ("solution", self.parts[0].rows().first().map_or(Json::value(()), Json::texts)),
                ("cost", Json::value(value.as_ref().map(ToString::to_string))),
            ],
            _ => self.parts.iter().map(|part| (part.key, value(part))).collect(),
        })
    }
}
