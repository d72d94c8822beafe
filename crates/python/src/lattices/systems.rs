//! Linear systems and programs in integers.

use crate::call::{Limits, run};
use crate::errors::{Outcome, invalid};
use crate::library as es;
use crate::reading::{self, Value};
use crate::reply::{Answer, Record, Tuple, rows};
use pyo3::prelude::*;

const RELATIONS: [(&str, es::Relation); 4] = [
    ("=", es::Relation::Equal),
    ("<=", es::Relation::AtMost),
    (">=", es::Relation::AtLeast),
    ("both", es::Relation::Both),
];

const SIGNS: [(&str, es::Sign); 4] =
    [("free", es::Sign::Free), (">=", es::Sign::Nonnegative), ("<=", es::Sign::Nonpositive), ("both", es::Sign::Both)];

/// The meaning of each word in a list, or of one word for all `count` places. The default is the first meaning.
fn words<T: Copy>(value: Option<&Value>, count: usize, meanings: &[(&str, T)]) -> Outcome<Vec<T>> {
    let meaning = |word: &Value| {
        let (word, known) = (word.to_string(), Vec::from_iter(meanings.iter().map(|meaning| meaning.0)));
        let found = meanings.iter().find(|meaning| meaning.0 == word);
        Ok(found.ok_or_else(|| invalid(format!("`{word}` is not among {known:?}")))?.1)
    };
    match value {
        None => Ok(vec![meanings[0].1; count]),
        Some(list) if reading::is_list(list) => reading::items(list)?.iter().map(meaning).collect(),
        Some(word) => Ok(vec![meaning(word)?; count]),
    }
}

/// A bound or `None` for each variable, from a list of them or from one for all.
fn bounds(value: Option<&Value>, count: usize) -> Outcome<Vec<Option<es::BigInt>>> {
    match value {
        Some(list) if reading::is_list(list) => {
            reading::items(list)?.iter().map(|bound| Ok(bound.extract()?)).collect()
        }
        one => Ok(vec![one.map(|bound| bound.extract()).transpose()?; count]),
    }
}

fn system(matrix: es::IntegerMatrix, relations: Option<&Value>, signs: Option<&Value>) -> Outcome<es::System> {
    let (relations, signs) =
        (words(relations, matrix.rows().len(), &RELATIONS)?, words(signs, matrix.column_count(), &SIGNS)?);
    Ok(es::System::new(matrix).with_relations(relations)?.with_signs(signs)?)
}

fn record(found: &es::Solutions) -> impl crate::reply::Reply + use<> {
    Record(
        "IntegerSolutions",
        (rows(found.inhomogeneous().rows()), rows(found.homogeneous().rows()), rows(found.free().rows())),
    )
}

/// All integer solutions of Ax = rhs, in finite terms.
///
/// The `relations` of the rows are "=", "<=" or ">=". The `signs` of the variables are "free", which is the default, ">="
/// or "<=" zero, or "both", which is free but asks for the minimal solutions in each orthant. These, and the bounds
/// `lower` and `upper`, are each one value for all or a list. In a list of bounds, `None` is no bound.
///
///     >>> es.solve_in_integers([[2, 5, 3]], [7], signs=">=").inhomogeneous
///     ((1, 1, 0), (2, 0, 1))
#[pyfunction]
#[pyo3(signature = (matrix, rhs=None, *, relations=None, signs=None, lower=None, upper=None, **limits))]
pub(crate) fn solve_in_integers(
    matrix: &Value,
    rhs: Option<&Value>,
    relations: Option<&Value>,
    signs: Option<&Value>,
    lower: Option<&Value>,
    upper: Option<&Value>,
    limits: Option<Limits>,
) -> Answer {
    let matrix = reading::integer_matrix(matrix)?;
    let (rhs, n) = (rhs.map_or(Ok(vec![0.into(); matrix.rows().len()]), reading::integers)?, matrix.column_count());
    let system = system(matrix, relations, signs)?.with_rhs(rhs)?.with_bounds(bounds(lower, n)?, bounds(upper, n)?)?;
    run(limits, move |call| Ok(record(&system.with_control(call.control()).solve()?)))
}

/// The rational solutions of Ax = 0, with `relations` and `signs` as for `solve_in_integers`. The `homogeneous` rows are
/// the extreme rays, and where a sign or a relation is "both" the circuits.
#[pyfunction]
#[pyo3(signature = (matrix, *, relations=None, signs=None, **limits))]
pub(crate) fn extreme_rays(
    matrix: &Value,
    relations: Option<&Value>,
    signs: Option<&Value>,
    limits: Option<Limits>,
) -> Answer {
    let system = system(reading::integer_matrix(matrix)?, relations, signs)?;
    run(limits, move |call| Ok(record(&system.with_control(call.control()).extreme_rays()?)))
}

/// The least cost of a nonnegative integer solution of Ax = rhs. The variables with the indices in `free` may be
/// negative, and the other keywords are as for `solve_in_integers`.
///
///     >>> es.minimize([-60, -100, -120], [[10, 20, 30]], [50], relations="<=", upper=1)
///     Optimum(status='optimal', point=(0, 1, 1), value=-220)
#[pyfunction]
#[pyo3(signature = (cost, matrix, rhs, *, relations=None, free=None, lower=None, upper=None, **limits))]
#[allow(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub(crate) fn minimize(
    cost: &Value,
    matrix: &Value,
    rhs: &Value,
    relations: Option<&Value>,
    free: Option<Vec<usize>>,
    lower: Option<&Value>,
    upper: Option<&Value>,
    limits: Option<Limits>,
) -> Answer {
    let (cost, matrix) = (reading::integers(cost)?, reading::integer_matrix(matrix)?);
    let (relations, n) = (words(relations, matrix.rows().len(), &RELATIONS[..3])?, matrix.column_count());
    let program = es::IntegerProgram::new(matrix, reading::integers(rhs)?)?.with_free(&free.unwrap_or_default());
    let program = program.with_relations(relations)?.with_bounds(bounds(lower, n)?, bounds(upper, n)?)?;
    run(limits, move |call| {
        let (status, point, value) = match program.with_control(call.control()).minimize(cost)? {
            es::Optimum::Optimal { point, value } => ("optimal", Some(Tuple(point)), Some(value)),
            es::Optimum::Infeasible => ("infeasible", None, None),
            es::Optimum::Unbounded => ("unbounded", None, None),
        };
        Ok(Record("Optimum", (status.to_owned(), point, value)))
    })
}
