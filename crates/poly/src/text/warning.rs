//! What a reader wants its caller to know about a text that it did accept.

use std::fmt;

/// A doubt about a text: it was read in one way, and its author may have meant another.
///
/// ```
/// use escalier_poly::IdealFile;
///
/// let file = IdealFile::parse("x, y\n0\nx^2 - y,\ny - 12\n34*x")?;
/// assert_eq!(file.warnings()[0].place(), (5, 1));
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    message: String,
    place: (usize, usize),
}

impl Warning {
    pub(super) fn new(message: impl Into<String>, place: (usize, usize)) -> Self {
        Self { message: message.into(), place }
    }

    /// How the text was read, and how to write the other meaning.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and the column, both counted from 1.
    pub fn place(&self) -> (usize, usize) {
        self.place
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.place.0, self.place.1, self.message)
    }
}
