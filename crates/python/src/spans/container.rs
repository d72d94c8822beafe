//! Making, reading, comparing and printing ideals and submodules.

use crate::call::{Limits, compute};
use crate::classes::{FreeModule, Ideal, Ring, Span, Submodule, Vector, hash};
use crate::display::{between, listed};
use crate::errors::{Outcome, invalid};
use crate::held::{Held, Kind};
use crate::library::{self as es, Element, Hilbert};
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply, Tuple, iterate, select};
use pyo3::prelude::*;

/// The ideal or submodule that a text describes: an ideal file, or the declarations of a ring and an ideal in
/// Macaulay2, Singular, Magma or Sage. To read a file, pass `Path(name).read_text()`.
///
///     >>> es.read("R = ZZ/101[x, y]; I = ideal(x^2, x*y)")
///     Ideal(x^2, x*y)
#[pyfunction]
#[pyo3(signature = (text, **limits))]
pub(crate) fn read(py: Python, text: String, limits: Option<Limits>) -> Answer {
    let (span, warnings) = compute(limits, move |call| {
        let file = es::IdealFile::parse(&text)?;
        let module = file.module(&call.ring(&file.ring()?))?;
        Ok((es::Submodule::new(&module, es::compiled::vectors(&file, &module)?)?, file.warnings().to_vec()))
    })?;
    reading::warn(py, &warnings)?;
    let is_ideal = *span.parent() == es::Polynomial::free_module(span.ring());
    if is_ideal { Kind::Ideal } else { Kind::Submodule }.hold(span).reply()
}

#[pymethods]
impl Ideal {
    #[new]
    #[pyo3(signature = (*generators, ring=None))]
    fn new(generators: &Value, ring: Option<&Ring>) -> PyResult<PyClassInitializer<Self>> {
        let (py, given) = (generators.py(), reading::items(generators)?);
        let copied = given.iter().find_map(|value| Some(Ring(value.cast::<Span>().ok()?.get().0.ring().clone())));
        // A matrix gives its rows, and then they give their entries.
        let all = reading::spread(&reading::spread(generators)?.into_pyobject(py)?)?;
        let ring = reading::ring_of(py, ring.or(copied.as_ref()), &all)?;
        let held = reading::ideal(&ring, &all.into_pyobject(py)?)?;
        Ok(held.as_span().add_subclass(Self(held)))
    }

    /// The ideal as a submodule of the free module of rank 1.
    fn to_submodule(&self) -> Answer {
        Held { kind: Kind::Submodule, ..self.0.clone() }.reply()
    }
}

#[pymethods]
impl Submodule {
    #[new]
    #[pyo3(signature = (*generators, module=None))]
    fn new(generators: &Value, module: Option<&FreeModule>) -> PyResult<PyClassInitializer<Self>> {
        let (py, mut vectors) = (generators.py(), reading::items(generators)?);
        if let [only] = &vectors[..]
            && reading::is_list(only)
        {
            let inner = reading::items(only)?;
            let is_outer = inner.iter().all(reading::is_list);
            vectors = if is_outer { inner } else { vec![inner.into_pyobject(py)?] };
        }
        let known = vectors.iter().find_map(|v| Some(v.cast::<Vector>().ok()?.get().0.module().clone()));
        let module = match module.map(|module| module.0.clone()).or(known) {
            Some(module) => module,
            None => cover(py, &vectors)?,
        };
        let held = reading::span(Kind::Submodule, &module, &vectors.into_pyobject(py)?)?;
        Ok(held.as_span().add_subclass(Self(held)))
    }

    /// The free module that holds the vectors.
    #[getter]
    fn module(&self) -> FreeModule {
        FreeModule(self.0.module.clone())
    }
}

/// The free module without shifts in which some lists of components are vectors.
fn cover(py: Python, vectors: &[Value]) -> Outcome<es::FreeModule> {
    let components = vectors.iter().map(reading::items).collect::<Outcome<Vec<_>>>()?;
    let rank = components.first().ok_or_else(|| invalid("without vectors, give the free module with module="))?.len();
    Ok(es::FreeModule::new(&reading::ring_of(py, None, &components.concat())?, rank)?)
}

impl Span {
    /// Whether `self` includes `other`, and whether `other` includes `self`, of which only those asked for are found.
    fn inclusions(&self, other: &Self, [down, up]: [bool; 2]) -> Outcome<bool> {
        let [first, second] = reading::together(&self.0, &other.0)?;
        first.compute(None, move |first, call| {
            second.lend(call, |second| Ok((!down || first.includes(second)?) && (!up || second.includes(first)?)))
        })
    }
}

#[pymethods]
impl Span {
    /// The generators, as they were given.
    #[getter]
    fn generators(&self) -> Answer {
        let generators = self.0.kind.members(self.0.peek().generators());
        Tuple(generators).reply()
    }

    /// The span of the same generators in another ring, which may have another order, grading or field, or more
    /// variables.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(x**2 + 1, y).to_ring(R.replace(field=2)).is_radical()
    ///     False
    #[pyo3(signature = (ring, **limits))]
    pub(crate) fn to_ring(&self, ring: &Ring, limits: Option<Limits>) -> Answer {
        reading::moved(&self.0, &ring.0, limits)?.reply()
    }

    /// The generators with their ring, as an ideal file, or in the notation "macaulay2", "singular" or "latex".
    #[pyo3(signature = (notation=None, **limits))]
    fn format(&self, notation: Option<String>, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, move |span, _| escalier_command::embedding::spell(span, notation.as_deref()))
    }

    fn __len__(&self) -> usize {
        self.0.peek().generators().len()
    }

    fn __getitem__(&self, index: &Value) -> Answer {
        select(self.__len__(), index, |place| self.0.kind.member(&self.0.peek().generators()[place]))
    }

    fn __iter__(&self) -> Answer {
        iterate(self.generators()?)
    }

    /// Whether an element lies in the span. The operator `in` does the same.
    #[pyo3(signature = (element, **limits))]
    fn contains(&self, element: &Value, limits: Option<Limits>) -> Outcome<bool> {
        let element = reading::vector(&self.0.module, element)?;
        self.0.compute(limits, move |span, _| span.contains(&element))
    }

    fn __contains__(&self, element: &Value) -> Outcome<bool> {
        self.contains(element, None)
    }

    fn __eq__(&self, other: &Self) -> Outcome<bool> {
        let is_comparable = self.0.kind == other.0.kind && self.0.module.rank() == other.0.module.rank();
        Ok(is_comparable
            && reading::larger(self.0.ring(), other.0.ring()).is_ok()
            && self.inclusions(other, [true; 2])?)
    }

    fn __le__(&self, other: &Self) -> Outcome<bool> {
        self.inclusions(other, [false, true])
    }

    fn __ge__(&self, other: &Self) -> Outcome<bool> {
        self.inclusions(other, [true, false])
    }

    fn __lt__(&self, other: &Self) -> Outcome<bool> {
        Ok(self.__le__(other)? && !self.__ge__(other)?)
    }

    fn __gt__(&self, other: &Self) -> Outcome<bool> {
        Ok(self.__ge__(other)? && !self.__le__(other)?)
    }

    /// The codimension depends neither on the generators and the order, nor on variables that do not occur.
    pub(crate) fn __hash__(&self) -> Outcome<u64> {
        self.0.compute(None, |span, _| Ok(hash(span.dimension()?.map(|d| span.ring().variables().len() - d))))
    }

    pub(crate) fn __repr__(&self) -> String {
        let span = self.0.peek();
        match self.0.kind {
            Kind::Ideal if span.generators().is_empty() => "Ideal(0)".into(),
            Kind::Ideal => format!("Ideal({})", listed(span.generators().iter().map(Element::flat))),
            Kind::Submodule => format!("Submodule({})", listed(span.generators())),
        }
    }

    pub(crate) fn _repr_latex_(&self) -> Option<String> {
        let (span, zero) = (self.0.peek(), [self.0.module.zero()]);
        between(["\\langle", "\\rangle"], if span.generators().is_empty() { &zero } else { span.generators() })
    }
}
