//! The library's errors as the exceptions of `escalier.errors`.

use crate::library as es;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

/// An exception, which `?` makes from an error of either language.
pub(crate) struct Raised(PyErr);

pub(crate) type Outcome<T> = Result<T, Raised>;

impl Raised {
    /// The exception that Python has for this kind of error.
    pub(crate) fn of_kind(kind: &str, message: &str, place: Option<(usize, usize)>) -> Self {
        let exception = |py: Python| {
            Ok(PyErr::from_value(py.import("escalier.errors")?.call_method1("_of_kind", (kind, message, place))?))
        };
        Self(Python::attach(exception).unwrap_or_else(|error: PyErr| error))
    }
}

pub(crate) fn invalid(message: impl Into<String>) -> es::Error {
    es::Error::new(es::ErrorKind::Invalid, message)
}

pub(crate) fn wrong_type(expected: &str, found: &Bound<PyAny>) -> Raised {
    let name = found.get_type().name().map_or_else(|_| "that".into(), |name| name.to_string());
    Raised(PyTypeError::new_err(format!("expected {expected}, not {name}")))
}

impl From<es::Error> for Raised {
    fn from(error: es::Error) -> Self {
        Self::of_kind(&format!("{:?}", error.kind()), &error.to_string(), error.place())
    }
}

impl From<PyErr> for Raised {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Raised> for PyErr {
    fn from(raised: Raised) -> Self {
        raised.0
    }
}
