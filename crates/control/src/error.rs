//! The one error type of all crates, so that `?` works across them.

use std::fmt;

/// The result of anything that can fail in Escalier.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The cause of an [`Error`], for programs to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ErrorKind {
    /// [`Control::cancel`](crate::Control::cancel) was called.
    Cancelled,
    /// The time limit has passed.
    Timeout,
    /// The memory limit is exceeded.
    Memory,
    /// Text does not follow its format.
    Syntax,
    /// A characteristic is not prime, or a modulus is reducible.
    NotAField,
    /// What was given as an order is not a term order.
    NotAnOrder,
    /// The operation needs a grading of positive type.
    NotPositive,
    /// The operation needs homogeneous input.
    NotHomogeneous,
    /// The operands belong to different rings or modules.
    MixedRings,
    /// Something was divided by zero.
    DivisionByZero,
    /// An exponent or a degree is out of range.
    Overflow,
    /// The input or the result is larger than a documented limit.
    Limit,
    /// What was asked for is infinite.
    Infinite,
    /// An argument is wrong in another way, such as a matrix of the wrong size.
    Invalid,
    /// The store of a checkpoint cannot be read or written.
    Storage,
}

/// A failure: its kind, a message for people, and for text the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<(usize, usize)>,
}

impl Error {
    /// An error of this kind. The message names the cause, in lower case and without a full stop.
    #[cold]
    #[inline(never)]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), place: None }))
    }

    /// The same error at a line and a column of a text, both counted from 1.
    #[must_use]
    pub fn at(mut self, line: usize, column: usize) -> Self {
        self.0.place = Some((line, column));
        self
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The message, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and the column, if the error is in a text.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.0.place
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.place() {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
