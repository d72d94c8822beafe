//! The methods of `FreeModule` and `Vector`.

use crate::call::{compute, compute_on};
use crate::classes::{FreeModule, Ring, Vector, hash};
use crate::display::{between, listed};
use crate::errors::{Outcome, invalid};
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply, degree, iterate, select, tuple};
use pyo3::prelude::*;

#[pymethods]
impl FreeModule {
    #[new]
    #[pyo3(signature = (ring, rank=None, *, shifts=None, positions="top"))]
    fn new(ring: &Ring, rank: Option<usize>, shifts: Option<&Value>, positions: &str) -> Outcome<Self> {
        let module = match (rank, shifts) {
            (Some(rank), None) => es::FreeModule::new(&ring.0, rank)?,
            (None, Some(shifts)) => {
                let shifts = reading::items(shifts)?.iter().map(reading::degree).collect::<Outcome<Vec<_>>>()?;
                es::FreeModule::graded(&ring.0, shifts)?
            }
            _ => return Err(invalid("a free module needs either a rank or shifts").into()),
        };
        Ok(Self(module.with_positions(positions.parse()?)))
    }

    /// The vector with these components.
    fn __call__(&self, components: &Value) -> Outcome<Vector> {
        reading::vector(&self.0, components).map(Vector)
    }

    /// The ring of scalars.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    /// The number of basis vectors.
    #[getter]
    fn rank(&self) -> usize {
        self.0.rank()
    }

    /// The degree of each basis vector.
    #[getter]
    fn shifts(&self) -> Answer {
        tuple(self.0.shifts().iter().map(|shift| degree(shift))).reply()
    }

    /// The basis vectors.
    #[getter]
    fn generators(&self) -> Answer {
        tuple((0..self.0.rank()).map(|position| self.0.basis_vector(position)).collect::<es::Result<Vec<_>>>()?).reply()
    }

    fn __repr__(&self, py: Python) -> Outcome<String> {
        Ok(format!("FreeModule({}, shifts={})", self.ring().__repr__(), self.shifts()?.bind(py)))
    }
}

impl Vector {
    fn operate(&self, other: &Bound<Self>, work: fn(es::Vector, es::Vector) -> es::Result<es::Vector>) -> Answer {
        let (v, w) = (self.0.clone(), reading::vector(self.0.module(), other)?);
        let terms = v.terms().len() + w.terms().len();
        compute_on(self.0.module().ring(), terms, move |_| work(v, w))?.reply()
    }
}

#[pymethods]
impl Vector {
    #[new]
    #[pyo3(signature = (components, *, ring=None))]
    fn new(components: &Value, ring: Option<&Ring>) -> Outcome<Self> {
        let (py, entries) = (components.py(), reading::items(components)?);
        let module = es::FreeModule::new(&reading::ring_of(py, ring, &entries)?, entries.len())?;
        reading::vector(&module, &entries.into_pyobject(py)?).map(Self)
    }

    /// The free module that this belongs to.
    #[getter]
    fn module(&self) -> FreeModule {
        FreeModule(self.0.module().clone())
    }

    /// The greatest term, or zero.
    fn leading_term(&self) -> Self {
        Self(self.0.leading_term())
    }

    /// The degree of a homogeneous vector, with the shift of its positions. Zero has none.
    fn degree(&self) -> Answer {
        self.0.multidegree()?.as_deref().map(degree).reply()
    }

    fn __len__(&self) -> usize {
        self.0.module().rank()
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __getitem__(&self, index: &Value) -> Answer {
        select(self.__len__(), index, |position| self.0.component(position))
    }

    fn __iter__(&self) -> Answer {
        iterate(self.0.components())
    }

    fn __add__(&self, other: &Bound<Self>) -> Answer {
        self.operate(other, |v, w| v + w)
    }

    fn __sub__(&self, other: &Bound<Self>) -> Answer {
        self.operate(other, |v, w| v - w)
    }

    fn __neg__(&self) -> Self {
        Self(-&self.0)
    }

    fn __mul__(&self, factor: &Value) -> Answer {
        if !reading::is_scalar(factor)? {
            return Ok(factor.py().NotImplemented());
        }
        let (f, v) = (reading::polynomial(self.0.module().ring(), factor)?, self.0.clone());
        let product = compute(None, move |call| {
            let f = call.polynomial(&f);
            v.module().vector(v.components().iter().map(|entry| &f * entry).collect::<es::Result<Vec<_>>>()?)
        });
        product?.reply()
    }

    fn __rmul__(&self, factor: &Value) -> Answer {
        self.__mul__(factor)
    }

    /// Vectors are equal if their components are, whatever the shifts and the order of their modules.
    fn __eq__(&self, other: &Self) -> bool {
        self.0.components() == other.0.components()
    }

    fn __hash__(&self) -> u64 {
        hash(self.0.components())
    }

    fn __repr__(&self) -> String {
        format!("Vector([{}])", listed(self.0.components()))
    }

    fn _repr_latex_(&self) -> Option<String> {
        between([".", "."], std::slice::from_ref(&self.0))
    }
}
