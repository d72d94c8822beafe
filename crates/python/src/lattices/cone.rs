//! The methods of `Cone`.

use crate::call::{Limits, compute};
use crate::classes::{Cone, hash};
use crate::errors::{Outcome, invalid};
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply};
use pyo3::prelude::*;

/// Two matrices of one width, of which the second may be missing.
fn pair(first: &Value, second: Option<&Value>) -> Outcome<[es::IntegerMatrix; 2]> {
    let (first, second) = (reading::integer_matrix(first)?, second.map(reading::integer_matrix).transpose()?);
    let width = first.column_count().max(second.as_ref().map_or(0, es::IntegerMatrix::column_count));
    if width == 0 {
        return Err(invalid("a cone needs at least one vector, which may be zero").into());
    }
    let second = second.map_or(Vec::new(), es::IntegerMatrix::into_rows);
    Ok([es::IntegerMatrix::new(width, first.into_rows())?, es::IntegerMatrix::new(width, second)?])
}

impl Cone {
    fn compute<T: Send + 'static>(&self, limits: Option<Limits>, work: fn(&es::Cone) -> es::Result<T>) -> Outcome<T> {
        let cone = self.0.clone();
        compute(limits, move |call| work(&cone.with_control(call.control())))
    }

    /// The rays and the lines, which depend only on the set of points.
    fn generators(&self) -> Outcome<[es::IntegerMatrix; 2]> {
        self.compute(None, |cone| Ok([cone.rays()?.clone(), cone.lines()?.clone()]))
    }
}

#[pymethods]
impl Cone {
    #[new]
    #[pyo3(signature = (rays, lines=None))]
    fn new(rays: &Value, lines: Option<&Value>) -> Outcome<Self> {
        let [rays, lines] = pair(rays, lines)?;
        Ok(Self(es::Cone::from_generators(rays, lines)?))
    }

    /// The cone of the solutions of Ax ≥ 0 and Bx = 0.
    #[staticmethod]
    #[pyo3(signature = (inequalities, equations=None))]
    fn from_constraints(inequalities: &Value, equations: Option<&Value>) -> Outcome<Self> {
        let [inequalities, equations] = pair(inequalities, equations)?;
        Ok(Self(es::Cone::from_constraints(inequalities, equations)?))
    }

    /// The cone of the linear forms that are nonnegative on this one.
    fn dual(&self) -> Self {
        Self(self.0.dual())
    }

    /// The extreme rays modulo the lines, as primitive vectors.
    #[pyo3(signature = (**limits))]
    fn rays(&self, limits: Option<Limits>) -> Answer {
        self.compute(limits, |cone| cone.rays().cloned())?.reply()
    }

    /// A basis of the largest linear space inside the cone.
    #[pyo3(signature = (**limits))]
    fn lines(&self, limits: Option<Limits>) -> Answer {
        self.compute(limits, |cone| cone.lines().cloned())?.reply()
    }

    /// An inequality ax ≥ 0 for each facet.
    #[pyo3(signature = (**limits))]
    fn facets(&self, limits: Option<Limits>) -> Answer {
        self.compute(limits, |cone| cone.facets().cloned())?.reply()
    }

    /// A basis of the equations of the cone.
    #[pyo3(signature = (**limits))]
    fn equations(&self, limits: Option<Limits>) -> Answer {
        self.compute(limits, |cone| cone.equations().cloned())?.reply()
    }

    /// The dimension of the linear span.
    #[pyo3(signature = (**limits))]
    fn dimension(&self, limits: Option<Limits>) -> Outcome<usize> {
        self.compute(limits, es::Cone::dimension)
    }

    fn __contains__(&self, vector: &Value) -> Outcome<bool> {
        let (cone, vector) = (self.0.clone(), reading::integers(vector)?);
        compute(None, move |call| cone.with_control(call.control()).contains(&vector))
    }

    fn __eq__(&self, other: &Self) -> Outcome<bool> {
        Ok(self.generators()? == other.generators()?)
    }

    fn __hash__(&self) -> Outcome<u64> {
        Ok(hash(self.generators()?))
    }

    fn __repr__(&self) -> String {
        format!("<Cone in Q^{}>", self.0.ambient_dimension())
    }
}
