//! Elements of the field, polynomials and vectors.

use super::rings::{larger, variable};
use super::values::{Value, is_list, is_symbolic, items, number, refuse_truth, spread};
use crate::call::{compute, compute_on};
use crate::classes::{Polynomial, Ring, Vector};
use crate::errors::{Outcome, invalid, wrong_type};
use crate::library::{self as es, Element, Field};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyMapping, PyString};

/// A polynomial of `ring` from a number, a string, a dict of terms, a SymPy expression or a polynomial of any ring.
pub(crate) fn polynomial(ring: &es::Ring, value: &Value) -> Outcome<es::Polynomial> {
    if let Ok(f) = value.cast::<Polynomial>() {
        return adopt(ring, &f.get().0);
    }
    if let Ok(text) = value.cast::<PyString>() {
        let (ring, text) = (ring.clone(), text.to_string());
        return compute(None, move |call| call.ring(&ring).parse(&text));
    }
    if let Ok(terms) = value.cast::<PyDict>() {
        let term = |(key, c): (Value, Value)| Ok((element(ring, &c)?, monomial(ring.variables().len(), &key)?));
        let (terms, own) = (terms.iter().map(term).collect::<Outcome<Vec<_>>>()?, ring.clone());
        return compute_on(ring, terms.len(), move |_| own.polynomial(terms));
    }
    refuse_truth(value)?;
    if let Some([numerator, denominator]) = number(value)? {
        return Ok(ring.fraction(numerator, denominator)?);
    }
    if is_symbolic(value)? {
        let f = value.py().import("escalier._sympy")?.call_method1("polynomial_in", (Ring(ring.clone()), value))?;
        return polynomial(ring, &f);
    }
    Err(wrong_type("a polynomial, an exact number or a string", value))
}

/// The same polynomial in another ring over the same field. Variables are matched by name.
pub(crate) fn adopt(ring: &es::Ring, f: &es::Polynomial) -> Outcome<es::Polynomial> {
    if f.ring() == ring {
        return Ok(f.clone());
    }
    let (own, f) = (ring.clone(), f.clone());
    compute_on(ring, f.len(), move |_| own.adopt(&f))
}

pub(crate) fn polynomials(ring: &es::Ring, values: &Value) -> Outcome<Vec<es::Polynomial>> {
    let mut all = Vec::new();
    for value in spread(values)? {
        match value.cast::<PyString>() {
            Ok(text) => {
                let (ring, text) = (ring.clone(), text.to_string());
                all.extend(compute(None, move |call| call.ring(&ring).parse_list(&text))?);
            }
            Err(_) => all.push(polynomial(ring, &value)?),
        }
    }
    Ok(all)
}

/// The monomial with a tuple of so many exponents.
pub(crate) fn monomial(variables: usize, exponents: &Value) -> Outcome<es::Monomial> {
    let list = exponents.extract::<Vec<u32>>().ok().filter(|list| list.len() == variables);
    let refusal = || invalid(format!("expected {variables} exponents from 0 to 2^31 - 1, not {exponents}"));
    Ok(es::Monomial::new(list.ok_or_else(refusal)?)?)
}

/// An element of the ring's field.
pub(crate) fn element(ring: &es::Ring, value: &Value) -> Outcome<es::DynElement> {
    if let Ok(short) = value.cast::<PyInt>().map_err(drop).and_then(|integer| integer.extract().map_err(drop)) {
        return Ok(ring.field().integer(short));
    }
    let f = polynomial(ring, value)?;
    if !f.is_constant() {
        return Err(invalid(format!("expected an element of the field, not {f}")).into());
    }
    Ok(f.coefficient(&es::Monomial::one()))
}

/// The coordinates of a point, from a list or from a mapping such as a solution. By default it is the origin.
pub(crate) fn point(ring: &es::Ring, value: Option<&Value>) -> Outcome<Vec<es::DynElement>> {
    let Some(value) = value else { return Ok(vec![ring.field().zero(); ring.variables().len()]) };
    let Ok(named) = value.cast::<PyMapping>() else {
        return spread(value)?.iter().map(|coordinate| element(ring, coordinate)).collect();
    };
    let mut point = vec![None; ring.variables().len()];
    for name in named.keys()? {
        point[variable(ring, &name)?] = Some(element(ring, &named.get_item(&name)?)?);
    }
    let given =
        |(c, name): (Option<_>, _)| Ok(c.ok_or_else(|| invalid(format!("the point has no value for `{name}`")))?);
    point.into_iter().zip(ring.variables()).map(given).collect()
}

/// A vector of `module`, from a vector or a list of components. In rank 1 a polynomial will do.
pub(crate) fn vector(module: &es::FreeModule, value: &Value) -> Outcome<es::Vector> {
    if let Some(v) = value.cast::<Vector>().ok().filter(|v| v.get().0.module() == module) {
        return Ok(v.get().0.clone());
    }
    let (own, ring) = (module.clone(), module.ring());
    if let Ok(text) = value.cast::<PyString>() {
        let text = text.to_string();
        return compute(None, move |_| own.parse(&text));
    }
    let components = if is_list(value) { items(value)? } else { vec![value.clone()] };
    let components = components.iter().map(|f| polynomial(ring, f)).collect::<Outcome<Vec<_>>>()?;
    match &components[..] {
        [f] if es::Vector::flat_ring(module) == ring && module.rank() == 1 => {
            Ok(es::Vector::from_flat(module, f.clone()))
        }
        _ => compute_on(ring, components.iter().map(es::Polynomial::len).sum(), move |_| own.vector(components)),
    }
}

/// The ring that has the variables of `ring` and of all new values, and in it the image of each variable of `ring`.
pub(crate) fn substitution(ring: &es::Ring, values: &Bound<PyDict>) -> Outcome<(es::Ring, Vec<es::Polynomial>)> {
    let rings = Vec::from_iter(
        values.values().iter().filter_map(|f| Some(f.cast::<Polynomial>().ok()?.get().0.ring().clone())),
    );
    let target = rings.iter().try_fold(ring, larger)?;
    let mut images = ring.generators().iter().map(|x| adopt(target, x)).collect::<Outcome<Vec<_>>>()?;
    for (name, value) in values {
        images[variable(ring, &name)?] = polynomial(target, &value)?;
    }
    Ok((target.clone(), images))
}
