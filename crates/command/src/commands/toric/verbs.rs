//! From the files of a project to the library call of each verb.

use super::answer::Answer;
use super::project::Project;
use crate::failure::Outcome;
use escalier_facade::{BigInt, IntegerMatrix, IntegerProgram, Optimum, Sign};
use std::cell::LazyCell;
use std::collections::HashSet;

/// Either sign of a move serves, so costs are honoured by letting the dearer side lead.
pub(super) fn markov(project: &Project) -> Outcome<Answer> {
    let (free, costs) = (free_variables(project)?, costs(project)?);
    let mut moves = project.lattice()?.markov_basis_with_free(&free)?.into_rows();
    for vector in &mut moves {
        if starts_negative(&costs.apply(vector)?) {
            *vector = opposite(vector);
        }
    }
    Ok(Answer::basis("mar", IntegerMatrix::new(project.columns(), moves)?))
}

pub(super) fn groebner(project: &Project) -> Outcome<Answer> {
    let (free, costs) = (free_variables(project)?, costs(project)?);
    Ok(Answer::basis("gro", project.lattice()?.groebner_basis_with_free(&costs, &free)?))
}

pub(super) fn graver(project: &Project) -> Outcome<Answer> {
    if ["sign", "rel", "lb", "ub"].iter().any(|end| project.existing(end).is_some()) {
        return cone(project, Sign::Both, "gra");
    }
    Ok(Answer::Basis {
        end: "gra",
        vectors: project.lattice()?.graver_basis()?,
        free: Some(("zfree", no_rows(project)?)),
    })
}

pub(super) fn hilbert(project: &Project) -> Outcome<Answer> {
    cone(project, Sign::Nonnegative, "hil")
}

/// The generators of a homogeneous system, with one row for each ± pair.
fn cone(project: &Project, default: Sign, end: &'static str) -> Outcome<Answer> {
    let solutions = project.system(default)?.solve()?;
    let rows = solutions.homogeneous().rows();
    let positive = LazyCell::new(|| rows.iter().filter(|row| !starts_negative(row)).collect::<HashSet<_>>());
    let vectors = rows.iter().filter(|row| !starts_negative(row) || !positive.contains(&opposite(row)));
    let vectors = IntegerMatrix::new(project.columns(), vectors.cloned())?;
    Ok(Answer::Basis { end, vectors, free: Some(("zfree", solutions.free().clone())) })
}

pub(super) fn zsolve(project: &Project) -> Outcome<Answer> {
    let solutions = project.system(Sign::Free)?.solve()?;
    Ok(Answer::Solutions([solutions.inhomogeneous(), solutions.homogeneous(), solutions.free()].map(Clone::clone)))
}

pub(super) fn circuits(project: &Project) -> Outcome<Answer> {
    let signs = project.signs(Sign::Both)?;
    if signs.contains(&Sign::Free) {
        return Err(project.refuse("sign", "toric circuits takes the signs 1, -1 and 2, not 0"));
    }
    let conforms = |vector: &Vec<BigInt>| {
        vector.iter().zip(&signs).all(|(entry, sign)| match sign {
            Sign::Nonnegative => *entry >= BigInt::ZERO,
            Sign::Nonpositive => *entry <= BigInt::ZERO,
            _ => true,
        })
    };
    let circuits = project.lattice()?.circuits()?.into_rows().into_iter();
    let allowed =
        circuits.filter_map(|row| if conforms(&row) { Some(row) } else { Some(opposite(&row)).filter(conforms) });
    Ok(Answer::basis("cir", IntegerMatrix::new(project.columns(), allowed)?))
}

pub(super) fn minimize(project: &Project) -> Outcome<Answer> {
    let cost = project.per_variable("cost", "an integer", IntegerMatrix::parse_entry)?;
    let cost = cost.ok_or_else(|| project.refuse("cost", "this file is missing, and toric minimize needs it"))?;
    let (free, lattice) = (free_variables(project)?, project.lattice()?);
    let start = project.per_variable("zsol", "an integer", IntegerMatrix::parse_entry)?;
    let program = match (project.matrix().zip(project.rhs()?), start) {
        (Some((matrix, rhs)), Some(start)) if matrix.apply(&start)? != rhs => {
            return Err(project.refuse("zsol", "this is no solution for the .rhs file; move one away"));
        }
        (_, Some(start)) => IntegerProgram::in_coset(lattice, start)?,
        (Some((matrix, rhs)), None) => IntegerProgram::new(matrix.clone(), rhs)?.with_control(project.control()),
        (None, None) => {
            return Err(project.refuse("rhs", "toric minimize needs this file, or a solution in a .zsol file"));
        }
    };
    let (status, point, value) = match program.with_free(&free).minimize(cost)? {
        Optimum::Optimal { point, value } => ("optimal", Some(point), Some(value)),
        Optimum::Infeasible => ("infeasible", None, None),
        Optimum::Unbounded => ("unbounded", None, None),
    };
    Ok(Answer::Optimum { status, point: IntegerMatrix::new(project.columns(), point)?, value })
}

/// For the verbs whose other variables must be nonnegative.
fn free_variables(project: &Project) -> Outcome<Vec<usize>> {
    let signs = project.signs(Sign::Nonnegative)?;
    if let Some(j) = signs.iter().position(|sign| !matches!(sign, Sign::Free | Sign::Nonnegative)) {
        let why = format!("entry {} is neither 1 nor 0, the signs that markov, groebner and minimize take", j + 1);
        return Err(project.refuse("sign", &why));
    }
    Ok((0..signs.len()).filter(|&j| signs[j] == Sign::Free).collect())
}

fn costs(project: &Project) -> Outcome<IntegerMatrix> {
    project.integers("cost", Some(project.columns()))?.map_or_else(|| no_rows(project), Ok)
}

fn no_rows(project: &Project) -> Outcome<IntegerMatrix> {
    Ok(IntegerMatrix::new(project.columns(), Vec::<Vec<BigInt>>::new())?)
}

fn starts_negative(vector: &[BigInt]) -> bool {
    vector.iter().find(|entry| **entry != BigInt::ZERO).is_some_and(|entry| *entry < BigInt::ZERO)
}

fn opposite(vector: &[BigInt]) -> Vec<BigInt> {
    vector.iter().map(|entry| -entry).collect()
}
