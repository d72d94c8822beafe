//! The results of the library as Python objects. `classes.rs` adds those that have a class of their own.

use crate::errors::Outcome;
use crate::library::{self as es, Field};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyTuple, PyType};

/// What a method returns. The stub file `_native.pyi` has its type.
pub(crate) type Answer = Outcome<Py<PyAny>>;

/// A value that is made without the interpreter, and becomes a Python object afterwards.
pub(crate) trait Reply: Send + Sized + 'static {
    fn into_python(self, py: Python) -> Answer;

    fn reply(self) -> Answer {
        Python::attach(|py| self.into_python(py))
    }
}

macro_rules! plain {
    ($($value:ty),*) => {$(
        impl Reply for $value {
            fn into_python(self, py: Python) -> Answer {
                Ok(self.into_py_any(py)?)
            }
        }
    )*};
}

plain!(bool, u32, i64, u64, usize, i128, u128, String, Py<PyAny>);

impl Reply for es::BigInt {
    fn into_python(self, py: Python) -> Answer {
        Ok(i64::try_from(&self).map_or_else(|_| self.into_py_any(py), |short| short.into_py_any(py))?)
    }
}

/// An `int` if it is one, and a `Fraction` otherwise.
impl Reply for es::Rational {
    fn into_python(self, py: Python) -> Answer {
        static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        if self.is_integer() {
            return self.to_integer().into_python(py);
        }
        Ok(FRACTION.import(py, "fractions", "Fraction")?.call1((self.numer(), self.denom()))?.unbind())
    }
}

impl<T: Reply> Reply for Option<T> {
    fn into_python(self, py: Python) -> Answer {
        self.map_or_else(|| Ok(py.None()), |value| value.into_python(py))
    }
}

fn each<T: Reply>(values: Vec<T>, py: Python) -> Outcome<Vec<Py<PyAny>>> {
    values.into_iter().map(|value| py.check_signals().map(|()| value.into_python(py))?).collect()
}

impl<T: Reply> Reply for Vec<T> {
    fn into_python(self, py: Python) -> Answer {
        Ok(each(self, py)?.into_py_any(py)?)
    }
}

/// A list that becomes a tuple, so that it can be hashed.
pub(crate) struct Tuple<T>(pub(crate) Vec<T>);

pub(crate) fn tuple<T>(values: impl IntoIterator<Item = T>) -> Tuple<T> {
    Tuple(values.into_iter().collect())
}

/// Rows as a tuple of tuples.
pub(crate) fn rows<T: Clone>(rows: &[Vec<T>]) -> Tuple<Tuple<T>> {
    tuple(rows.iter().cloned().map(Tuple))
}

impl<T: Reply> Reply for Tuple<T> {
    fn into_python(self, py: Python) -> Answer {
        Ok(PyTuple::new(py, each(self.0, py)?)?.into_any().unbind())
    }
}

macro_rules! tuples {
    ($(($($name:ident $index:tt),*))*) => {$(
        impl<$($name: Reply),*> Reply for ($($name,)*) {
            fn into_python(self, py: Python) -> Answer {
                Ok(($(self.$index.into_python(py)?,)*).into_py_any(py)?)
            }
        }
    )*};
}

tuples!((A 0) (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));
tuples!((A 0, B 1, C 2, D 3, E 4, F 5, G 6));

/// Pairs that become a `dict`.
pub(crate) struct Dict<K, V>(pub(crate) Vec<(K, V)>);

impl<K: Reply, V: Reply> Reply for Dict<K, V> {
    fn into_python(self, py: Python) -> Answer {
        Ok(PyDict::from_sequence(self.0.into_python(py)?.bind(py))?.into_any().unbind())
    }
}

/// The name of a class of `escalier.results`, and the tuple of its fields.
pub(crate) struct Record<T>(pub(crate) &'static str, pub(crate) T);

impl<T: Reply> Reply for Record<T> {
    fn into_python(self, py: Python) -> Answer {
        let fields = self.1.into_python(py)?.into_bound(py).cast_into::<PyTuple>().map_err(PyErr::from)?;
        Ok(py.import("escalier.results")?.call_method1(self.0, fields)?.unbind())
    }
}

/// One of two kinds of result.
pub(crate) enum Either<A, B> {
    Left(A),
    Right(B),
}

impl<A: Reply, B: Reply> Reply for Either<A, B> {
    fn into_python(self, py: Python) -> Answer {
        match self {
            Self::Left(value) => value.into_python(py),
            Self::Right(value) => value.into_python(py),
        }
    }
}

pub(crate) type Scalar = Either<es::Rational, es::Polynomial>;

/// An element of the field: a number in Q or GF(p), and a constant polynomial in any other field.
pub(crate) fn scalar(ring: &es::Ring, value: &es::DynElement) -> Scalar {
    let field = ring.field();
    let number = (field.modulus().is_none() && field.parameters().is_empty()).then(|| field.to_rational(value));
    number.flatten().map_or_else(|| Either::Right(ring.constant(value.clone())), Either::Left)
}

/// A degree: an `int` if the grading has one row, and a tuple otherwise.
pub(crate) fn degree(entries: &[i64]) -> Either<i64, Tuple<i64>> {
    if let &[entry] = entries { Either::Left(entry) } else { Either::Right(Tuple(entries.to_vec())) }
}

impl Reply for es::IntegerMatrix {
    fn into_python(self, py: Python) -> Answer {
        self.into_rows().into_python(py)
    }
}

/// The iterator over a result.
pub(crate) fn iterate(items: impl Reply) -> Answer {
    Python::attach(|py| Ok(items.into_python(py)?.bind(py).try_iter()?.into_any().unbind()))
}

/// The item of a list at an index that may be negative, or the list of the items of a slice.
pub(crate) fn select<T: Reply>(len: usize, index: &Bound<PyAny>, item: impl Fn(usize) -> T) -> Answer {
    let range = index.py().import("builtins")?.call_method1("range", (len,))?;
    let chosen = range.get_item(index).map_err(|error| {
        let is_outside = error.is_instance_of::<pyo3::exceptions::PyIndexError>(index.py());
        if is_outside {
            pyo3::exceptions::PyIndexError::new_err(format!("no index {index} among {len}"))
        } else {
            error
        }
    })?;
    match chosen.extract() {
        Ok(place) => item(place).reply(),
        Err(_) => Vec::from_iter(chosen.extract::<Vec<usize>>()?.into_iter().map(item)).reply(),
    }
}
