//! The files that share a stem, read as tables and written whole.

use crate::atomic::{self, Draft};
use crate::failure::{Failure, Outcome, note};
use crate::source::Source;
use escalier_control::counted;
use escalier_facade::{Error, ErrorKind, IntegerMatrix};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// How the command was called.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Manner {
    Own,
    /// Through a link with the name of one of 4ti2's programs.
    Link {
        quiet: bool,
    },
}

impl Manner {
    pub(super) fn note(self, path: &Path, message: &str) {
        if self != (Self::Link { quiet: true }) {
            note(&format!("{}: {message}", path.display()));
        }
    }

    /// The number of columns and the rows of a table whose entries are `what`.
    pub(super) fn table<T>(self, path: &Path, what: &str, entry: Entry<T>) -> Outcome<(usize, Vec<Vec<T>>)> {
        let source = Source::read(path)?;
        let table = IntegerMatrix::parse_table(source.text(), what, entry, self != Self::Own);
        let (table, rest) = table.map_err(|error| source.blame(error))?;
        if let Some(line) = rest {
            let message = format!(
                "the matrix is {} by {}, and what follows it from line {line} on is ignored",
                table.1.len(),
                table.0
            );
            self.note(path, &message);
        }
        Ok(table)
    }

    pub(super) fn matrix(self, path: &Path) -> Outcome<IntegerMatrix> {
        let (columns, rows) = self.table(path, "an integer", IntegerMatrix::parse_entry)?;
        Ok(IntegerMatrix::new(columns, rows)?)
    }
}

/// Reads one word of a table.
pub(super) type Entry<T> = fn(&str) -> Option<T>;

pub(super) struct Files {
    /// None for a matrix on standard input.
    pub(super) stem: Option<PathBuf>,
    pub(super) manner: Manner,
}

impl Files {
    pub(super) fn path(&self, end: &str) -> Option<PathBuf> {
        Some(extended(self.stem.as_ref()?, end))
    }

    pub(super) fn existing(&self, end: &str) -> Option<PathBuf> {
        self.path(end).filter(|path| exists(path))
    }

    fn shown(&self, end: &str) -> PathBuf {
        self.path(end).unwrap_or_else(|| format!("PROJECT.{end}").into())
    }

    pub(super) fn refuse(&self, end: &str, why: &str) -> Failure {
        refuse(&self.shown(end), why)
    }

    pub(super) fn note(&self, end: &str, message: &str) {
        self.manner.note(&self.shown(end), message);
    }

    /// A matrix, with the given number of columns if there is one.
    pub(super) fn integers(&self, end: &str, columns: Option<usize>) -> Outcome<Option<IntegerMatrix>> {
        let Some(path) = self.existing(end) else { return Ok(None) };
        let matrix = self.manner.matrix(&path)?;
        columns.map_or(Ok(()), |columns| expect_columns(&path, &matrix, columns))?;
        Ok(Some(matrix))
    }

    /// One row, or one column, with an entry for `each` of `length` things.
    pub(super) fn vector<T>(
        &self,
        end: &str,
        what: &str,
        entry: Entry<T>,
        length: usize,
        each: &str,
    ) -> Outcome<Option<Vec<T>>> {
        let Some(path) = self.existing(end) else { return Ok(None) };
        let (n, rows) = self.manner.table(&path, what, entry)?;
        let m = rows.len();
        if (m, n) != (1, length) && (m, n) != (length, 1) {
            let entries = counted(length, "entry", "entries");
            return Err(
                self.refuse(end, &format!("expected a row of {entries}, one for each {each}, found {m} by {n}"))
            );
        }
        Ok(Some(rows.into_iter().flatten().collect()))
    }

    /// Lays an error about bad input to one file.
    pub(super) fn blame(&self, end: &str, error: Error) -> Failure {
        if error.kind() == ErrorKind::Invalid { self.refuse(end, error.message()) } else { error.into() }
    }
}

pub(super) fn refuse(path: &Path, why: &str) -> Failure {
    Failure::Input(format!("{}: {why}", path.display()))
}

pub(super) fn expect_columns(path: &Path, matrix: &IntegerMatrix, columns: usize) -> Outcome {
    match matrix.column_count() {
        found if found == columns => Ok(()),
        found => Err(refuse(path, &format!("expected {}, found {found}", counted(columns, "column", "columns")))),
    }
}

/// What a file is to hold.
pub(super) enum Content {
    Matrix(IntegerMatrix),
    Text(String),
    Bytes(Vec<u8>),
}

impl Content {
    pub(super) fn write(&self, file: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Matrix(matrix) => writeln!(file, "{matrix}"),
            Self::Text(text) => file.write_all(text.as_bytes()),
            Self::Bytes(bytes) => file.write_all(bytes),
        }
    }
}

/// Replaces no file before all are on the disk, since the parts of two answers would pass for one.
pub(super) fn save(files: &mut dyn Iterator<Item = (&Path, &Content)>) -> Outcome {
    let failed = |path: &Path, error| Failure::System(format!("cannot write {}: {error}", path.display()));
    let draft = |(path, content): (&Path, &Content)| {
        Draft::write(path, |file| content.write(file)).map_err(|error| failed(path, error))
    };
    atomic::publish(&files.map(draft).collect::<Outcome<Vec<_>>>()?).map_err(|(path, error)| failed(path, error))
}

/// A stem may have dots of its own, so the ending is added, not exchanged.
pub(super) fn extended(stem: &Path, end: &str) -> PathBuf {
    let mut name = stem.as_os_str().to_owned();
    name.push(format!(".{end}"));
    name.into()
}

/// A broken link counts, so that reading it fails and it is not passed over.
pub(super) fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}
