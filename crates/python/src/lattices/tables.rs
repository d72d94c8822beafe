//! Matrices that are built from a few numbers: models for tables, their symmetries, and partition identities.

use crate::call::{Limits, run};
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::Answer;
use pyo3::prelude::*;

/// The matrix that takes a table with these numbers of levels to its margins on some sets of axes, counted from 0.
///
///     >>> independence = es.hierarchical_model([2, 3], [[0], [1]])
///     >>> len(es.Lattice.kernel(independence).markov_basis())
///     3
#[pyfunction]
#[pyo3(signature = (levels, margins, **limits))]
pub(crate) fn hierarchical_model(levels: Vec<usize>, margins: Vec<Vec<usize>>, limits: Option<Limits>) -> Answer {
    run(limits, move |_| es::hierarchical_model(&levels, &margins))
}

/// Generators of the symmetries of a table with these numbers of levels, each as the list of the images of the cells.
#[pyfunction]
#[pyo3(signature = (levels, **limits))]
pub(crate) fn table_symmetries(levels: Vec<usize>, limits: Option<Limits>) -> Answer {
    run(limits, move |_| es::table_symmetries(&levels))
}

/// All images of the rows under the group that some permutations of the columns generate, or one row of each orbit.
#[pyfunction]
#[pyo3(signature = (rows, permutations, *, representatives=false, **limits))]
pub(crate) fn orbits(
    rows: &Value,
    permutations: Vec<Vec<usize>>,
    representatives: bool,
    limits: Option<Limits>,
) -> Answer {
    let matrix = reading::integer_matrix(rows)?;
    run(limits, move |call| {
        let matrix = matrix.with_control(call.control());
        if representatives { matrix.orbit_representatives(&permutations) } else { matrix.orbits(&permutations) }
    })
}

/// The primitive partition identities with terms up to n: the Graver basis of the matrix (1, 2, …, n).
#[pyfunction]
#[pyo3(signature = (n, **limits))]
pub(crate) fn partition_identities(n: usize, limits: Option<Limits>) -> Answer {
    run(limits, move |call| es::partition_identities(n, &call.control()))
}
