//! Lists, numbers, names and matrices of integers.

use crate::classes::Polynomial;
use crate::errors::{Outcome, wrong_type};
use crate::library as es;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyComplex, PyDict, PyFloat, PyInt, PyString};

pub(crate) type Value<'py> = Bound<'py, PyAny>;

/// The items of anything iterable. The arrays and matrices of NumPy and SymPy give their rows.
pub(crate) fn items<'py>(value: &Value<'py>) -> Outcome<Vec<Value<'py>>> {
    let list = if value.hasattr("tolist")? { value.call_method0("tolist")? } else { value.clone() };
    Ok(list.try_iter()?.collect::<PyResult<_>>()?)
}

/// Whether a value is a polynomial or a number.
pub(crate) fn is_scalar(value: &Value) -> Outcome<bool> {
    Ok(value.is_instance_of::<Polynomial>() || number(value)?.is_some())
}

/// Whether a value is a list of things, and not one thing that happens to be iterable.
pub(crate) fn is_list(value: &Value) -> bool {
    let is_single = value.is_instance_of::<PyString>() || value.is_instance_of::<Polynomial>();
    !is_single && !value.is_instance_of::<PyDict>() && value.try_iter().is_ok()
}

/// Arguments that may come one by one or in lists.
pub(crate) fn spread<'py>(arguments: &Value<'py>) -> Outcome<Vec<Value<'py>>> {
    if !is_list(arguments) {
        return Ok(vec![arguments.clone()]);
    }
    let lists = items(arguments)?.into_iter().map(|item| if is_list(&item) { items(&item) } else { Ok(vec![item]) });
    Ok(lists.collect::<Outcome<Vec<_>>>()?.concat())
}

/// The numerator and denominator of an exact number, or `None` if the value is no number at all.
pub(crate) fn number(value: &Value) -> Outcome<Option<[es::BigInt; 2]>> {
    if value.is_instance_of::<PyInt>() || value.hasattr("__index__")? && !value.hasattr("__len__")? {
        // The rationals of Sage have `__index__` whether or not they are integers.
        if let Ok(integer) = value.extract() {
            return Ok(Some([integer, 1.into()]));
        }
    }
    let numbers = value.py().import("numbers")?;
    if value.is_instance(&numbers.getattr("Rational")?)? {
        let part = |name| {
            let part = value.getattr(name)?;
            if part.is_callable() { part.call0()?.extract() } else { part.extract() }
        };
        return Ok(Some([part("numerator")?, part("denominator")?]));
    }
    let advice = if value.is_instance_of::<PyFloat>() || value.is_instance(&numbers.getattr("Real")?)? {
        format!("write Fraction(\"{value}\") for that decimal, or divide a polynomial by an integer, as in x / 3")
    } else if value.is_instance_of::<PyComplex>() {
        "take the field \"Q[i]/(i^2+1)\", whose i is in `ring.parameters`".into()
    } else {
        return Ok(None);
    };
    Err(PyTypeError::new_err(format!("the floating-point number {value} is not exact: {advice}")).into())
}

/// Refuses `True` and `False`. They are what `f == g` and `f != g` give, and to read them as 1 and 0 would silently
/// change a system of equations.
pub(super) fn refuse_truth(value: &Value) -> Outcome<()> {
    if value.is_instance_of::<PyBool>() {
        let advice = "write f - g for the equation f = g, and Inequality(f - g, \"!=\") for f != g";
        return Err(
            PyTypeError::new_err(format!("expected a polynomial, not the truth value {value}: {advice}")).into()
        );
    }
    Ok(())
}

/// Whether a value comes from SymPy.
pub(super) fn is_symbolic(value: &Value) -> PyResult<bool> {
    value.hasattr("free_symbols")
}

/// Names from a text such as "x, y", "x y" or "x1..x5", or from a list of them, of variables or of SymPy's symbols.
pub(crate) fn names(value: &Value) -> Outcome<Vec<String>> {
    let read = |item: &Value| {
        let text = item.str()?.to_string();
        let spaced = || es::parse_variables(&Vec::from_iter(text.split_whitespace()).join(","));
        Ok(es::parse_variables(&text).or_else(|error| spaced().map_err(|_| error))?)
    };
    Ok(spread(value)?.iter().map(read).collect::<Outcome<Vec<_>>>()?.concat())
}

/// A degree, which is an integer or has an entry for each row of the grading.
pub(crate) fn degree(value: &Value) -> Outcome<Vec<i64>> {
    spread(value)?.iter().map(|entry| Ok(entry.extract()?)).collect()
}

pub(crate) fn integers(value: &Value) -> Outcome<Vec<es::BigInt>> {
    spread(value)?.iter().map(|entry| entry.extract().map_err(|_| wrong_type("an integer", entry))).collect()
}

/// A matrix from a list of rows or from an array.
pub(crate) fn integer_matrix(value: &Value) -> Outcome<es::IntegerMatrix> {
    let row =
        |row: &Value| if is_list(row) { integers(row) } else { Err(wrong_type("a matrix as a list of rows", row)) };
    let rows = items(value)?.iter().map(row).collect::<Outcome<Vec<_>>>()?;
    // An array without rows still has a width.
    let shape = value.getattr("shape").and_then(|shape| shape.extract::<(usize, usize)>());
    Ok(es::IntegerMatrix::new(rows.first().map_or(shape.map_or(0, |shape| shape.1), Vec::len), rows)?)
}

/// Passes on the doubts of a reader as Python's warnings.
pub(crate) fn warn(py: Python, warnings: &[es::Warning]) -> PyResult<()> {
    warnings
        .iter()
        .try_for_each(|warning| py.import("warnings")?.call_method1("warn", (warning.to_string(),)).map(drop))
}
