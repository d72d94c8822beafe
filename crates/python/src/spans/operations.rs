//! New ideals and submodules from old ones.

use crate::call::Limits;
use crate::classes::{Ideal, Span};
use crate::errors::Outcome;
use crate::held::{Held, Kind};
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply};
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// The first span and a second operand, which may be a list of generators, in one free module.
fn with_like(first: &Held, other: &Value) -> Outcome<[Held; 2]> {
    match other.cast::<Span>() {
        Ok(second) => reading::together(first, &second.get().0),
        Err(_) => Ok([first.clone(), reading::span(first.kind, &first.module, other)?]),
    }
}

/// The first span and an ideal over one ring.
fn with_ideal(first: &Held, other: &Value) -> Outcome<[Held; 2]> {
    let ring =
        other.cast::<Span>().map_or(Ok(first.ring()), |other| reading::larger(first.ring(), other.get().0.ring()))?;
    Ok([reading::moved(first, ring, None)?, reading::ideal(ring, other)?])
}

/// The same span, with its reduced basis as its generators.
fn reduced(span: es::Submodule) -> es::Result<es::Submodule> {
    span.with_generators(span.groebner_basis()?.elements().to_vec())?.assume_basis()
}

type Operation<Second> = fn(&es::Submodule, &Second) -> es::Result<es::Submodule>;

impl Span {
    fn by_like(&self, other: &Value, limits: Option<Limits>, operation: Operation<es::Submodule>) -> Answer {
        let [first, second] = with_like(&self.0, other)?;
        first.derive(limits, move |first, call| second.lend(call, |second| operation(first, second)))?.reply()
    }

    fn by_ideal(&self, other: &Value, limits: Option<Limits>, operation: Operation<es::Ideal>) -> Answer {
        let [first, second] = with_ideal(&self.0, other)?;
        first.derive(limits, move |first, call| operation(first, &second.ideal_under(call)?))?.reply()
    }
}

#[pymethods]
impl Span {
    /// The span of the generators of both. The operator `+` does the same.
    #[pyo3(signature = (other, **limits))]
    fn sum(&self, other: &Value, limits: Option<Limits>) -> Answer {
        self.by_like(other, limits, es::Submodule::sum)
    }

    fn __add__(&self, other: &Value) -> Answer {
        self.sum(other, None)
    }

    /// The elements that lie in both. The operator `&` does the same.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(x) & es.Ideal(x**2, y)
    ///     Ideal(x*y, x^2)
    #[pyo3(signature = (other, **limits))]
    fn intersection(&self, other: &Value, limits: Option<Limits>) -> Answer {
        self.by_like(other, limits, es::Submodule::intersection)
    }

    fn __and__(&self, other: &Value) -> Answer {
        self.intersection(other, None)
    }

    /// The product with an ideal or a polynomial. The operator `*` does the same.
    #[pyo3(signature = (ideal, **limits))]
    fn product(&self, ideal: &Value, limits: Option<Limits>) -> Answer {
        self.by_ideal(ideal, limits, es::Submodule::product)
    }

    fn __mul__(slf: &Bound<Self>, other: &Value) -> Answer {
        match other.cast::<Self>() {
            Ok(submodule) if submodule.get().0.kind == Kind::Submodule => submodule.get().product(slf, None),
            _ => slf.get().product(other, None),
        }
    }

    fn __rmul__(&self, other: &Value) -> Answer {
        self.product(other, None)
    }

    /// The colon N : J by an ideal or a polynomial, which holds the v with Jv ⊆ N. By a submodule M, it is the ideal of
    /// the f with fM ⊆ N.
    #[pyo3(signature = (other, **limits))]
    fn quotient(&self, other: &Value, limits: Option<Limits>) -> Answer {
        if !other.cast::<Self>().is_ok_and(|other| other.get().0.kind == Kind::Submodule) {
            return self.by_ideal(other, limits, |span, ideal| reduced(span.quotient(ideal)?));
        }
        let [first, second] = with_like(&self.0, other)?;
        first.ask(limits, move |first, call| first.ideal_quotient(&second.under(call)))
    }

    /// The elements that some power of an ideal or a polynomial takes into this span.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(x**2 * y, x * y**2).saturation(x)
    ///     Ideal(y)
    #[pyo3(signature = (ideal, **limits))]
    fn saturation(&self, ideal: &Value, limits: Option<Limits>) -> Answer {
        self.by_ideal(ideal, limits, |span, ideal| reduced(span.saturation(ideal)?))
    }

    /// The elements that are free of some variables, over the ring of the others.
    ///
    ///     >>> R, (t, x, y) = es.ring("t, x, y")
    ///     >>> es.Ideal(x - t**2, y - t**3).eliminate(t)
    ///     Ideal(x^3 - y^2)
    #[pyo3(signature = (*variables, **limits))]
    fn eliminate(&self, variables: &Value, limits: Option<Limits>) -> Answer {
        let variables = reading::variables(self.0.ring(), variables)?;
        self.0.derive(limits, move |span, _| span.eliminate(&variables))?.reply()
    }

    /// Replaces variables by polynomials or numbers in each generator, all at once.
    #[pyo3(signature = (values, **limits))]
    fn substitute(&self, values: &Bound<PyDict>, limits: Option<Limits>) -> Answer {
        let ring = reading::substitution(self.0.ring(), values)?.0;
        let (held, images) = (reading::moved(&self.0, &ring, limits)?, reading::substitution(&ring, values)?.1);
        let image = held.derive(limits, move |span, call| {
            let module = call.module(span.parent())?;
            let vector = |v: &es::Vector| span.parent().adopt(&v.substitute(&module, &images)?);
            span.with_generators(span.generators().iter().map(vector).collect::<es::Result<_>>()?)
        });
        image?.reply()
    }

    /// A random homogeneous element of this degree. `seed=` makes it repeatable.
    #[pyo3(signature = (degree, **limits))]
    fn random_element(&self, degree: &Value, limits: Option<Limits>) -> Answer {
        let (kind, degree) = (self.0.kind, reading::degree(degree)?);
        self.0.ask(limits, move |span, call| Ok(kind.member(&span.random_element(&degree, call.control().seed())?)))
    }

    /// The matrix that has the generators as its columns.
    fn matrix(&self) -> Answer {
        let columns = self.0.peek().generators().to_vec();
        es::Matrix::from_columns(&self.0.module, columns)?.reply()
    }
}

#[pymethods]
impl Ideal {
    /// A power of the ideal. The operator `**` does the same.
    #[pyo3(signature = (exponent, **limits))]
    fn power(&self, exponent: u32, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, move |ideal, _| ideal.pow(exponent))
    }

    fn __pow__(&self, exponent: u32, _modulus: Option<&Value>) -> Answer {
        self.power(exponent, None)
    }

    /// The matrix of partial derivatives, with a row for each generator and a column for each variable.
    #[pyo3(signature = (**limits))]
    fn jacobian(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| es::Matrix::jacobian(ideal.parent(), ideal.generators()))
    }

    /// The ideal of the join of two cones: the sums of a point of each.
    #[pyo3(signature = (other, **limits))]
    fn join(&self, other: &Value, limits: Option<Limits>) -> Answer {
        let [first, second] = with_ideal(&self.0, other)?;
        first.ask_ideal(limits, move |first, call| first.join(&second.ideal_under(call)?))
    }

    /// The ideal of the variety of secant lines.
    #[pyo3(signature = (**limits))]
    fn secant(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.secant())
    }
}
