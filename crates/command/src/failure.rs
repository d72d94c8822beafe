//! Why a command ends early, what it then says, and its exit status.

use crate::progress;
use escalier_facade::{Error, ErrorKind};
use std::io::{self, Write};

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

pub(crate) enum Failure {
    /// The reader of the output has had enough, as `head` has. That is no fault.
    ClosedPipe,
    /// The operating system refused something.
    System(String),
    /// Bad input or usage.
    Input(String),
    /// A time or memory limit was reached.
    Limit(String),
    /// The system has refused an allocation of so many bytes.
    OutOfMemory(usize),
    Interrupted,
}

impl Failure {
    pub(crate) fn of_output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::System(format!("cannot write the result: {error}")),
        }
    }

    pub(crate) fn status(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::System(_) => 1,
            Self::Input(_) => 2,
            Self::Limit(_) | Self::OutOfMemory(_) => 3,
            Self::Interrupted => 130,
        }
    }

    /// Explains the failure on standard error. If even that cannot be written, the status still tells.
    pub(crate) fn report(&self) {
        let _ = match self {
            Self::ClosedPipe => Ok(()),
            Self::System(why) | Self::Input(why) | Self::Limit(why) => writeln!(io::stderr(), "error: {why}"),
            Self::OutOfMemory(bytes) => {
                writeln!(io::stderr(), "error: out of memory: the system refused {bytes} bytes more")
            }
            Self::Interrupted => writeln!(io::stderr(), "interrupted"),
        };
    }
}

/// Tells of something that does not stop the command. One write keeps the line whole among those of other processes.
pub(crate) fn warn(message: &str) {
    tell("warning", message);
}

/// Tells how the input was understood.
pub(crate) fn note(message: &str) {
    tell("note", message);
}

fn tell(label: &str, message: &str) {
    let _ = progress::hidden(|| io::stderr().write_all(format!("{label}: {message}\n").as_bytes()));
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Cancelled => Self::Interrupted,
            ErrorKind::Timeout | ErrorKind::Memory => Self::Limit(error.to_string()),
            ErrorKind::Storage => Self::System(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}
