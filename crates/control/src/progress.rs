//! What a running computation tells its observer.

use std::fmt;

/// A report on a running computation. It displays as one short line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a few words.
    pub stage: &'static str,
    /// The degree being worked on, where the stage goes degree by degree.
    pub degree: Option<i64>,
    /// How many things the stage has found or finished.
    pub done: usize,
    /// How many things wait to be done, if known. More may arise.
    pub waiting: Option<usize>,
}

impl Progress {
    /// A report that `stage` has finished `done` things.
    #[doc(hidden)]
    pub fn new(stage: &'static str, done: usize) -> Self {
        Self { stage, degree: None, done, waiting: None }
    }

    /// The same report, with the current degree.
    #[must_use]
    #[doc(hidden)]
    pub fn in_degree(self, degree: i64) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// The same report, with the number of things that wait.
    #[must_use]
    #[doc(hidden)]
    pub fn waiting(self, waiting: usize) -> Self {
        Self { waiting: Some(waiting), ..self }
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.stage)?;
        if let Some(degree) = self.degree {
            write!(f, "degree {degree}, ")?;
        }
        write!(f, "{} done", self.done)?;
        self.waiting.map_or(Ok(()), |waiting| write!(f, ", {waiting} waiting"))
    }
}
