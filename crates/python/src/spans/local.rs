//! Questions at a point, which by default is the origin.

use crate::call::Limits;
use crate::classes::{Presentation, Span};
use crate::library::{self as es, Field, HilbertSamuel, Localize};
use crate::reading::{self, Value};
use crate::reply::{Answer, Record, Reply, Tuple};
use pyo3::prelude::*;

#[pymethods]
impl Presentation {
    /// The multiplicity at a point, by default the origin. It is 1 at a smooth point, and 0 off the zeros.
    #[pyo3(signature = (point=None, **limits))]
    fn multiplicity(&self, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        let point = reading::point(self.0.ring(), point)?;
        self.0.ask(limits, move |span, _| span.multiplicity_at(&point))
    }

    /// The series whose value at d is the length of the quotient by the (d + 1)-th power of the point's ideal.
    #[pyo3(signature = (point=None, **limits))]
    fn hilbert_samuel_series(&self, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        let point = reading::point(self.0.ring(), point)?;
        self.0.ask(limits, move |span, _| span.hilbert_samuel_series(&point))
    }

    /// The length of the quotient over the local ring of a point, or `None` if it is infinite.
    #[pyo3(signature = (point=None, **limits))]
    fn local_length(&self, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        let point = reading::point(self.0.ring(), point)?;
        self.0.ask(limits, move |span, _| span.at(&point)?.length())
    }
}

#[pymethods]
impl Span {
    /// A minimal standard basis at a point, in coordinates that have the point as their origin. The terms of lowest
    /// degree lead, for the given positive `weights`.
    #[pyo3(signature = (point=None, *, weights=None, **limits))]
    fn standard_basis(&self, point: Option<&Value>, weights: Option<Vec<i64>>, limits: Option<Limits>) -> Answer {
        let (kind, point) = (self.0.kind, reading::point(self.0.ring(), point)?);
        let order = weights.map_or(Ok(es::LocalOrder::default()), es::LocalOrder::weighted)?;
        self.0.ask(limits, move |span, _| {
            let basis = span.at(&point)?.standard_basis(&order)?;
            let term = |m: &es::Monomial| span.parent().sum_of_terms([(span.ring().field().one(), m.clone())]);
            let leading = basis.leading_monomials().iter().map(term).collect::<es::Result<Vec<_>>>()?;
            Ok(Record("StandardBasis", (Tuple(kind.members(basis.elements())), Tuple(kind.members(&leading)))))
        })
    }

    /// Whether an element lies in the span over the local ring of a point.
    #[pyo3(signature = (element, point=None, **limits))]
    fn locally_contains(&self, element: &Value, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        let (element, point) = (reading::vector(&self.0.module, element)?, reading::point(self.0.ring(), point)?);
        self.0.ask(limits, move |span, _| span.at(&point)?.contains(&element))
    }

    /// As few of the generators as generate the span over the local ring of a point.
    #[pyo3(signature = (point=None, **limits))]
    fn local_generators(&self, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        let (kind, point) = (self.0.kind, reading::point(self.0.ring(), point)?);
        self.0.ask(limits, move |span, _| Ok(kind.members(&span.at(&point)?.minimal_generators()?)))
    }

    /// The forms of lowest degree of all elements, in coordinates that have the point as their origin.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(y**2 - x**2 - x**3).tangent_cone()
    ///     Ideal(x^2 - y^2)
    #[pyo3(signature = (point=None, **limits))]
    fn tangent_cone(&self, point: Option<&Value>, limits: Option<Limits>) -> Answer {
        let point = reading::point(self.0.ring(), point)?;
        self.0.derive(limits, move |span, _| span.tangent_cone_at(&point))?.reply()
    }
}
