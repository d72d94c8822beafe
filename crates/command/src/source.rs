//! The text of a file or of standard input, and errors that point into it.

use crate::encoding;
use crate::failure::{Failure, Outcome, warn};
use crate::progress;
use escalier_facade::{Error, ErrorKind, Warning};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// How many characters are shown on each side of an error. A line may hold megabytes.
const CONTEXT: usize = 50;

/// The size of the largest input. Reading takes up to a dozen times as much memory.
const MAX_BYTES: u64 = 4 << 30;

pub(crate) struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub(crate) fn read(path: &Path) -> Outcome<Self> {
        let (name, bytes) = if path == Path::new("-") {
            ("<stdin>".into(), progress::hidden(|| read_all(io::stdin(), 0)))
        } else {
            let read = |file: File| read_all(&file, file.metadata()?.len());
            (path.display().to_string(), progress::hidden(|| File::open(path).and_then(read)))
        };
        let bytes = bytes.map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
        if let Some(advice) = encoding::foreign(&bytes) {
            return Err(Failure::Input(format!("{name}: this is {advice}")));
        }
        let (text, complete) = encoding::decode(bytes);
        let source = Self { name, text };
        if complete {
            return Ok(source);
        }
        let (line, rest) = source.text.split('\n').zip(1..).map(|(rest, line)| (line, rest)).last().unwrap_or((1, ""));
        let error = Error::new(ErrorKind::Syntax, "this is neither UTF-8 nor UTF-16 text; save the file as UTF-8");
        Err(source.blame(error.at(line, rest.chars().count() + 1)))
    }

    /// A text from the command line.
    pub(crate) fn given(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Shows doubts about this text.
    pub(crate) fn warn(&self, warnings: &[Warning]) {
        for warning in warnings {
            let (line, column) = warning.place();
            warn(&format!("{}:{line}:{column}: {}", self.name, warning.message()));
        }
    }

    /// An error in this text, as `file:line:column: message` above the line and a caret.
    pub(crate) fn blame(&self, error: Error) -> Failure {
        if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Memory) {
            return error.into();
        }
        let (name, message) = (&self.name, error.message());
        let Some((line, column)) = error.place() else { return Failure::Input(format!("{name}: {message}")) };
        let (excerpt, indent) = excerpt(self.text.lines().nth(line.saturating_sub(1)).unwrap_or(""), column);
        let margin = line.to_string().len();
        Failure::Input(format!(
            "{name}:{line}:{column}: {message}\n {line} | {excerpt}\n {:margin$} | {:indent$}^",
            "", ""
        ))
    }
}

/// The part of a line around a column, and how many of its characters precede that column.
fn excerpt(line: &str, column: usize) -> (String, usize) {
    let skipped = column.saturating_sub(CONTEXT + 1);
    let mut characters = line.chars().skip(skipped).map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(2 * CONTEXT).collect();
    let [before, after] = [skipped > 0, characters.next().is_some()].map(|cut| if cut { "..." } else { "" });
    (format!("{before}{shown}{after}"), before.len() + column.saturating_sub(skipped + 1))
}

/// All the bytes of a stream that says it has `length`. A pipe says 0, and is measured as it is read.
fn read_all(stream: impl Read, length: u64) -> io::Result<Vec<u8>> {
    let check = |length| match length {
        ..=MAX_BYTES => Ok(()),
        _ => Err(io::Error::other(format!("it is larger than the limit of {} GiB", MAX_BYTES >> 30))),
    };
    check(length)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(length).unwrap_or(usize::MAX))?;
    check(stream.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64)?;
    Ok(bytes)
}
