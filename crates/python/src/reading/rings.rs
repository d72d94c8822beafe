//! The ring that some values live in, and its variables.

use super::values::{Value, is_symbolic, names, number, refuse_truth, warn};
use crate::classes::{Polynomial, Ring};
use crate::errors::{Outcome, invalid};
use crate::library::{self as es, Field};
use pyo3::prelude::*;
use pyo3::types::PyString;

/// The index of a variable, which is given as itself or by its name.
pub(crate) fn variable(ring: &es::Ring, value: &Value) -> Outcome<usize> {
    let name = value.str()?.to_string();
    Ok(ring.variable_index(&name).ok_or_else(|| invalid(format!("the ring has no variable `{name}`")))?)
}

/// The indices of some variables.
pub(crate) fn variables(ring: &es::Ring, value: &Value) -> Outcome<Vec<usize>> {
    names(value)?.iter().map(|name| variable(ring, &PyString::new(value.py(), name))).collect()
}

/// The given names, or else so many of the names `stem`1, `stem`2, … as the ring does not use.
pub(crate) fn new_names(ring: &es::Ring, given: Option<&Value>, stem: &str, count: usize) -> Outcome<Vec<String>> {
    given.map_or_else(|| Ok(fresh(ring, stem).take(count).collect()), names)
}

pub(crate) fn fresh(ring: &es::Ring, stem: &str) -> impl Iterator<Item = String> {
    let is_free = |name: &String| ring.variable_index(name).is_none() && !ring.field().symbols().contains(&&name[..]);
    (1..).map(move |k| format!("{stem}{k}")).filter(is_free)
}

/// Of two rings the one that has all the variables, and the first if both have them.
pub(crate) fn larger<'a>(first: &'a es::Ring, second: &'a es::Ring) -> es::Result<&'a es::Ring> {
    let has = |ring: &es::Ring, other: &es::Ring| other.variables().iter().all(|x| ring.variable_index(x).is_some());
    match () {
        () if first.field() != second.field() => first.check_same(second).map(|()| first),
        () if first == second || has(first, second) => Ok(first),
        () if has(second, first) => Ok(second),
        () => first.check_same(second).map(|()| first),
    }
}

/// The given ring, or else that of the polynomials among some values, or else the one with the names that they use.
pub(crate) fn ring_of(py: Python, given: Option<&Ring>, values: &[Value]) -> Outcome<es::Ring> {
    if let Some(ring) = given {
        return Ok(ring.0.clone());
    }
    let mut rings = values.iter().filter_map(|value| Some(value.cast::<Polynomial>().ok()?.get().0.ring()));
    if let Some(first) = rings.next() {
        return Ok(rings.try_fold(first, larger)?.clone());
    }
    values.iter().try_for_each(refuse_truth)?;
    if values.iter().any(|value| !value.is_instance_of::<PyString>() && is_symbolic(value).unwrap_or(false)) {
        let ring = py.import("escalier._sympy")?.call_method1("ring_of", (values.to_vec(),))?;
        return Ok(ring.cast::<Ring>().map_err(PyErr::from)?.get().0.clone());
    }
    let mut finder = es::VariableFinder::new(&es::AnyField::Rationals(es::Rationals));
    for text in values.iter().filter_map(|value| value.cast::<PyString>().ok()) {
        warn(py, &finder.read(&text.to_string())?)?;
    }
    if finder.variables().is_empty() {
        values.iter().try_for_each(|value| number(value).map(drop))?;
        return Err(invalid("no variable occurs, so give the ring with ring=").into());
    }
    Ok(es::Ring::new(es::DynField::of(&es::Rationals), finder.variables())?)
}
