//! The methods of `Lattice`.

use crate::call::{Limits, compute, run};
use crate::classes::{Lattice, Ring};
use crate::display::listed;
use crate::errors::Outcome;
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply, iterate};
use pyo3::prelude::*;

fn truncation(fiber: Option<&Value>, weights: Option<(Value, Value)>) -> Outcome<es::Truncation> {
    let mut truncation = es::Truncation::new();
    if let Some(point) = fiber {
        truncation = truncation.with_fiber(reading::integers(point)?, es::FiberTest::Linear);
    }
    if let Some((matrix, maxima)) = weights {
        truncation = truncation.with_weights(&reading::integer_matrix(&matrix)?, reading::integers(&maxima)?)?;
    }
    Ok(truncation)
}

impl Lattice {
    fn costs(&self, given: Option<&Value>) -> Outcome<es::IntegerMatrix> {
        given.map_or(Ok(es::IntegerMatrix::new(self.0.ambient_dimension(), [[0; 0]; 0])?), reading::integer_matrix)
    }

    fn ask<T: Reply>(
        &self,
        limits: Option<Limits>,
        work: impl FnOnce(&es::Lattice) -> es::Result<T> + Send + 'static,
    ) -> Answer {
        let lattice = self.0.clone();
        run(limits, move |call| work(&lattice.with_control(call.control())))
    }
}

#[pymethods]
impl Lattice {
    #[new]
    #[pyo3(signature = (rows, **limits))]
    fn new(rows: &Value, limits: Option<Limits>) -> Outcome<Self> {
        let matrix = reading::integer_matrix(rows)?;
        compute(limits, move |call| es::Lattice::generated_by(&matrix.with_control(call.control()))).map(Self)
    }

    /// The lattice of the integer solutions of Ax = 0.
    #[staticmethod]
    #[pyo3(signature = (matrix, **limits))]
    fn kernel(matrix: &Value, limits: Option<Limits>) -> Answer {
        let matrix = reading::integer_matrix(matrix)?;
        run(limits, move |call| es::Lattice::kernel(&matrix.with_control(call.control())))
    }

    /// The n of Z^n.
    #[getter]
    fn ambient_dimension(&self) -> usize {
        self.0.ambient_dimension()
    }

    /// The number of vectors in a basis.
    #[getter]
    fn rank(&self) -> usize {
        self.0.rank()
    }

    /// An LLL-reduced basis.
    #[pyo3(signature = (**limits))]
    fn basis(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, |lattice| lattice.basis().cloned())
    }

    /// The basis in Hermite normal form.
    fn hermite_basis(&self) -> Answer {
        self.0.hermite_basis().clone().reply()
    }

    /// The integer vectors that are orthogonal to the lattice.
    #[pyo3(signature = (**limits))]
    fn orthogonal(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::Lattice::orthogonal)
    }

    /// The integer vectors that have a nonzero multiple in the lattice.
    #[pyo3(signature = (**limits))]
    fn saturation(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::Lattice::saturation)
    }

    /// The orders of the finite cyclic factors of Z^n modulo the lattice, each dividing the next.
    #[pyo3(signature = (**limits))]
    fn torsion(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::Lattice::torsion)
    }

    /// A minimal Markov basis. The variables with the indices in `free` may be negative in its fibres.
    ///
    /// Two keywords truncate it. `fiber` is a point, and keeps only moves that may serve in its fibre. `weights` is a
    /// matrix and a maximum for each of its rows, and keeps only the moves with a part within those maxima.
    #[pyo3(signature = (*, free=None, fiber=None, weights=None, **limits))]
    fn markov_basis(
        &self,
        free: Option<Vec<usize>>,
        fiber: Option<&Value>,
        weights: Option<(Value, Value)>,
        limits: Option<Limits>,
    ) -> Answer {
        let truncation = truncation(fiber, weights)?;
        self.ask(limits, move |lattice| lattice.truncated_markov_basis(&free.unwrap_or_default(), &truncation))
    }

    /// The reduced Gröbner basis for the rows of `costs`, and then grevlex. The positive part of a vector leads. The
    /// keywords are those of `markov_basis`.
    #[pyo3(signature = (costs=None, *, free=None, fiber=None, weights=None, **limits))]
    fn groebner_basis(
        &self,
        costs: Option<&Value>,
        free: Option<Vec<usize>>,
        fiber: Option<&Value>,
        weights: Option<(Value, Value)>,
        limits: Option<Limits>,
    ) -> Answer {
        let (costs, truncation) = (self.costs(costs)?, truncation(fiber, weights)?);
        self.ask(limits, move |lattice| {
            lattice.truncated_groebner_basis(&costs, &free.unwrap_or_default(), &truncation)
        })
    }

    /// For each of some points, the cheapest point of its fibre.
    #[pyo3(signature = (points, costs=None, *, free=None, **limits))]
    fn normal_forms(
        &self,
        points: &Value,
        costs: Option<&Value>,
        free: Option<Vec<usize>>,
        limits: Option<Limits>,
    ) -> Answer {
        let (points, costs, free) = (reading::integer_matrix(points)?, self.costs(costs)?, free.unwrap_or_default());
        self.ask(limits, move |lattice| {
            lattice.normal_forms(&costs, &free, &lattice.groebner_basis_with_free(&costs, &free)?, &points)
        })
    }

    /// The nonzero vectors that are no sum of two others in their orthant, up to sign.
    #[pyo3(signature = (**limits))]
    fn graver_basis(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::Lattice::graver_basis)
    }

    /// The minimal generators of the monoid of nonnegative vectors.
    #[pyo3(signature = (**limits))]
    fn hilbert_basis(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::Lattice::hilbert_basis)
    }

    /// The shortest vector on each line of minimal support, up to sign.
    #[pyo3(signature = (**limits))]
    fn circuits(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::Lattice::circuits)
    }

    /// The lattice ideal, by minimal generators, in a ring or else in x1, x2, … over Q.
    ///
    ///     >>> es.Lattice.kernel([[2, 3]]).ideal(es.Ring("x, y"))
    ///     Ideal(x^3 - y^2)
    #[pyo3(signature = (ring=None, **limits))]
    fn ideal(&self, ring: Option<&Ring>, limits: Option<Limits>) -> Answer {
        let ring =
            ring.map_or_else(|| es::ring(&self.0.ambient_dimension().to_string(), "Q"), |ring| Ok(ring.0.clone()))?;
        self.ask(limits, move |lattice| lattice.ideal(&ring))
    }

    fn __contains__(&self, vector: &Value) -> Outcome<bool> {
        let (lattice, vector) = (self.0.clone(), reading::integers(vector)?);
        compute(None, move |call| lattice.with_control(call.control()).contains(&vector))
    }

    fn __iter__(&self) -> Answer {
        iterate(self.basis(None)?)
    }

    fn __repr__(&self) -> String {
        format!("Lattice([{}])", listed(self.0.hermite_basis().rows().iter().map(|row| format!("[{}]", listed(row)))))
    }
}
