//! Points in polytopes, and numerical semigroups.

use crate::call::{Limits, compute, run};
use crate::classes::NumericalSemigroup;
use crate::errors::Outcome;
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Reply, iterate};
use pyo3::prelude::*;

/// The series that counts the lattice points in the multiples of the convex hull of some points.
///
///     >>> es.ehrhart_series([[0, 0], [1, 0], [0, 1], [1, 1]])[:4]
///     [1, 4, 9, 16]
#[pyfunction]
#[pyo3(signature = (points, **limits))]
pub(crate) fn ehrhart_series(points: &Value, limits: Option<Limits>) -> Answer {
    let points = reading::integer_matrix(points)?;
    run(limits, move |call| es::Polytope::new(&points.with_control(call.control()))?.ehrhart_series())
}

impl NumericalSemigroup {
    fn ask<T: Reply>(&self, limits: Option<Limits>, work: fn(&es::NumericalSemigroup) -> es::Result<T>) -> Answer {
        let semigroup = self.0.clone();
        run(limits, move |call| work(&semigroup.with_control(call.control())))
    }
}

#[pymethods]
impl NumericalSemigroup {
    #[new]
    fn new(generators: &Value) -> Outcome<Self> {
        let generators = reading::items(generators)?.iter().map(|n| n.extract()).collect::<PyResult<Vec<u64>>>()?;
        Ok(Self(es::NumericalSemigroup::new(generators)?))
    }

    /// The greatest gap, or `None` if there is none.
    #[pyo3(signature = (**limits))]
    fn frobenius_number(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::NumericalSemigroup::frobenius_number)
    }

    /// The number of gaps.
    #[pyo3(signature = (**limits))]
    fn genus(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::NumericalSemigroup::genus)
    }

    /// The natural numbers that are no sum of generators.
    #[pyo3(signature = (**limits))]
    fn gaps(&self, limits: Option<Limits>) -> Answer {
        self.ask(limits, es::NumericalSemigroup::gaps)
    }

    fn __contains__(&self, number: es::BigInt) -> Outcome<bool> {
        // All gaps are below the product of two generators, and so below 2^128.
        let Ok(short) = u128::try_from(&number) else { return Ok(number > es::BigInt::ZERO) };
        let semigroup = self.0.clone();
        compute(None, move |call| semigroup.with_control(call.control()).contains(short))
    }

    fn __iter__(&self) -> Answer {
        iterate(self.0.generators().to_vec())
    }

    fn __repr__(&self) -> String {
        format!("NumericalSemigroup({:?})", self.0.generators())
    }
}
