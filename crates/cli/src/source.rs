//! The text of a file or of standard input, and errors that point into it.

use crate::failure::{Failure, Outcome};
use crate::progress;
use escalier_groebner::{Error, ErrorKind};
use std::io::{self, Read};
use std::path::Path;

/// How many characters are shown on each side of an error. A line may hold megabytes.
const CONTEXT: usize = 50;

pub(crate) struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub(crate) fn read(path: &Path) -> Outcome<Self> {
        let (name, bytes) = if path == Path::new("-") {
            let mut bytes = Vec::new();
            ("<stdin>".into(), progress::hidden(|| io::stdin().read_to_end(&mut bytes)).map(|_| bytes))
        } else {
            (path.display().to_string(), progress::hidden(|| std::fs::read(path)))
        };
        let bytes = bytes.map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
        let (text, complete) = decode(bytes);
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

/// The text without a byte-order mark and with `\n` for every line end, up to any fault; and whether that is all.
fn decode(bytes: Vec<u8>) -> (String, bool) {
    // Without a mark, UTF-16 shows by the zero half of its first character.
    let (mut text, complete) = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => decode_utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => decode_utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).map(|text| (text, true)).unwrap_or_else(|error| {
            (String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]).into(), false)
        }),
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    (text, complete)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    let complete = 2 * text.encode_utf16().count() == bytes.len();
    (text, complete)
}
