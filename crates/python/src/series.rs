//! Hilbert series, and what a quotient's series tells.

use crate::call::{Limits, compute, run};
use crate::classes::{HilbertSeries, Ideal, Presentation, Ring, hash};
use crate::display::typeset;
use crate::errors::{Outcome, invalid};
use crate::library::{self as es, Field, Hilbert, RegularSequence};
use crate::reading::{self, Value};
use crate::reply::{Answer, Dict, Reply, degree, tuple};
use pyo3::prelude::*;
use pyo3::types::PySlice;

/// The polynomial of Q[t] with these coefficients, from the constant up.
fn in_t(coefficients: &[es::Rational]) -> es::Result<es::Polynomial> {
    let ring = es::ring("t", "Q")?;
    let term = |(k, c)| Ok((ring.field().fraction(c).expect("Q has every fraction"), es::Monomial::new([k])?));
    ring.polynomial((0..).zip(coefficients).map(term).collect::<es::Result<Vec<_>>>()?)
}

#[pymethods]
impl Presentation {
    /// The ring.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    /// The Hilbert series of the quotient, in the ring's grading. The `affine` series counts all degrees up to each, and
    /// needs no homogeneous generators.
    #[pyo3(signature = (*, affine=false, **limits))]
    fn hilbert_series(&self, affine: bool, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, move |span, _| if affine { span.affine_hilbert_series() } else { span.hilbert_series() })
    }

    /// The Krull dimension of the quotient, or `None` if that is zero.
    #[pyo3(signature = (**limits))]
    fn dimension(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| span.dimension())
    }

    /// The degree of the quotient, where each variable counts 1. In dimension 0 it is the dimension over the field.
    #[pyo3(signature = (**limits))]
    fn degree(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| span.degree())
    }
}

#[pymethods]
impl Ideal {
    /// Whether the generators, in their sequence, are regular in the ring or `on` a graded module.
    #[pyo3(signature = (on=None, **limits))]
    fn is_regular_sequence(&self, on: Option<&Value>, limits: Option<Limits>) -> Answer {
        let on = on.map(reading::relations).transpose()?;
        self.0.ask_ideal(limits, move |ideal, call| match on {
            Some(relations) => ideal.is_regular_sequence_on(&relations.under(call)),
            None => ideal.is_regular_sequence(),
        })
    }

    /// The lex-segment ideal with the same Hilbert function, in the standard grading.
    #[pyo3(signature = (**limits))]
    fn lex_ideal(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| {
            es::Ideal::from_monomials(ideal.parent(), &ideal.hilbert_series()?.lex_ideal()?)
        })
    }
}

impl HilbertSeries {
    fn ask<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(es::HilbertSeries) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        let series = self.0.clone();
        run(limits, move |call| work(series.with_control(call.control())))
    }

    fn combine(
        &self,
        other: &Self,
        work: fn(&es::HilbertSeries, &es::HilbertSeries) -> es::Result<es::HilbertSeries>,
    ) -> Answer {
        let other = other.0.clone();
        self.ask(None, move |series| work(&series, &other))
    }
}

#[pymethods]
impl HilbertSeries {
    /// The numerator, as a dict from degrees to coefficients. Nothing is cancelled.
    #[getter]
    fn numerator(&self) -> Answer {
        Dict(self.0.numerator().map(|(entries, c)| (degree(entries), c.clone())).collect()).reply()
    }

    /// The degree w of each factor 1 - t^w of the denominator.
    #[getter]
    fn denominator(&self) -> Answer {
        let grading = self.0.grading();
        let column = |k: usize| degree(&Vec::from_iter(grading.rows().iter().map(|row| row[k])));
        tuple((0..grading.variable_count()).map(column)).reply()
    }

    /// The Hilbert function at a degree. Indexing does the same.
    #[pyo3(signature = (degree, **limits))]
    fn value(&self, degree: &Value, limits: Option<Limits>) -> Answer {
        let degree = reading::degree(degree)?;
        self.ask(limits, move |series| series.value(&degree))
    }

    fn __getitem__(&self, index: &Value) -> Answer {
        let Ok(slice) = index.cast::<PySlice>() else { return self.value(index, None) };
        let [start, stop, step] = ["start", "stop", "step"].map(|name| slice.getattr(name)?.extract::<Option<i64>>());
        let (start, Some(stop), None | Some(1)) = (start?.unwrap_or(0), stop?, step?) else {
            return Err(invalid("a slice of a series needs an end, and takes no step").into());
        };
        self.ask(None, move |series| series.values(start, stop.saturating_sub(start).max(0) as usize))
    }

    fn __iter__(slf: &Bound<Self>) -> Answer {
        let (py, series) = (slf.py(), slf.get().0.clone());
        let first = compute(None, move |_| series.initial_degree())?.unwrap_or(0).min(0);
        let degrees = py.import("itertools")?.call_method1("count", (first,))?;
        Ok(py.import("builtins")?.call_method1("map", (slf.getattr("value")?, degrees))?.unbind())
    }

    /// The Hilbert polynomial, in Q[t].
    #[pyo3(signature = (**limits))]
    fn polynomial(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| in_t(&series.polynomial()?.coefficients()))
    }

    /// For a grading by weights, the polynomial that gives the large values in each residue class, from 0 up.
    #[pyo3(signature = (**limits))]
    fn quasi_polynomial(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| {
            series.quasi_polynomial()?.constituents().iter().map(|all| in_t(all)).collect::<es::Result<Vec<_>>>()
        })
    }

    /// The Krull dimension of the module, or `None` if that is zero.
    #[pyo3(signature = (**limits))]
    fn dimension(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| series.dimension())
    }

    /// The degree of the module: the cancelled numerator at 1.
    #[pyo3(signature = (**limits))]
    fn multiplicity(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| series.multiplicity())
    }

    /// The multidegree: a form in t1, t2, …, one for each row of the grading, whose degree is the codimension.
    #[pyo3(signature = (**limits))]
    fn multidegree(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| series.multidegree()?.change_field(es::DynField::of(&es::Rationals)))
    }

    /// The coefficients of the cancelled numerator.
    #[pyo3(signature = (**limits))]
    fn h_vector(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| series.h_vector())
    }

    /// The arithmetic genus of the projective scheme.
    #[pyo3(signature = (**limits))]
    fn genus(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| series.genus())
    }

    /// The least degree from which the Hilbert function agrees with its polynomial.
    #[pyo3(signature = (**limits))]
    fn regularity_index(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |series| series.regularity_index())
    }

    /// The series of the Veronese module, which has the degrees that are multiples of `step`.
    #[pyo3(signature = (step, **limits))]
    fn veronese(&self, step: i64, limits: Option<Limits>) -> Answer {
        self.ask(limits, move |series| series.veronese(step))
    }

    /// The series of the Segre product, whose values are the products of the values of the two.
    #[pyo3(signature = (other, **limits))]
    fn segre(&self, other: &Self, limits: Option<Limits>) -> Answer {
        let other = other.0.clone();
        self.ask(limits, move |series| series.segre(&other))
    }

    fn __add__(&self, other: &Self) -> Answer {
        self.combine(other, |a, b| a + b)
    }

    fn __sub__(&self, other: &Self) -> Answer {
        self.combine(other, |a, b| a - b)
    }

    fn __mul__(&self, other: &Self) -> Answer {
        self.combine(other, |a, b| a * b)
    }

    /// Series are equal if their coefficients are, whatever their denominators.
    fn __eq__(&self, other: &Self) -> Outcome<bool> {
        let (first, second) = (self.0.clone(), other.0.clone());
        compute(None, move |call| {
            Ok(first.grading().rank() == second.grading().rank()
                && first.with_control(call.control()).equals(&second)?)
        })
    }

    fn __hash__(&self) -> Outcome<u64> {
        let series = self.0.clone();
        compute(None, move |_| Ok(hash(series.dimension()?)))
    }

    fn __repr__(&self) -> Outcome<String> {
        let series = self.0.clone();
        compute(None, move |_| Ok(series.to_string()))
    }

    fn _repr_latex_(&self) -> Outcome<Option<String>> {
        let text = self.__repr__()?;
        Ok(typeset(self.0.numerator().len(), || escalier_command::embedding::latex_series(text)))
    }
}

/// Whether some standard graded algebra has these dimensions in the degrees 0, 1, 2, ….
#[pyfunction]
#[pyo3(signature = (values, **limits))]
pub(crate) fn is_hilbert_function(values: &Value, limits: Option<Limits>) -> Answer {
    let values = reading::integers(values)?;
    run(limits, move |_| Ok(es::is_hilbert_function(&values)))
}

/// The greatest dimension in the next degree, for a standard graded algebra with this dimension in this degree.
///
///     >>> es.macaulay_bound(8, 3)
///     10
#[pyfunction]
#[pyo3(signature = (dimension, degree, **limits))]
pub(crate) fn macaulay_bound(dimension: es::BigInt, degree: u64, limits: Option<Limits>) -> Answer {
    run(limits, move |_| Ok(es::MacaulayRepresentation::new(dimension, degree)?.macaulay_bound()))
}

/// The greatest dimension in this degree of such an algebra modulo a general linear form.
#[pyfunction]
#[pyo3(signature = (dimension, degree, **limits))]
pub(crate) fn green_bound(dimension: es::BigInt, degree: u64, limits: Option<Limits>) -> Answer {
    run(limits, move |_| Ok(es::MacaulayRepresentation::new(dimension, degree)?.green_bound()))
}
