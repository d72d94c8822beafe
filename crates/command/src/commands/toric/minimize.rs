//! From the files of a project to an integer program.

use super::answer::{Answer, Form, Part};
use super::project::Project;
use crate::failure::Outcome;
use escalier_facade::{BigInt, IntegerMatrix, IntegerProgram, Optimum, Sign};

pub(super) fn minimize(project: &Project) -> Outcome<Answer> {
    let cost = project.point("cost")?.ok_or_else(|| project.missing("cost"))?;
    let (status, point, value) = match within_ranges(rows(project)?, project)?.minimize(cost)? {
        Optimum::Optimal { point, value } => ("optimal", Some(point), Some(value)),
        Optimum::Infeasible => ("infeasible", None, None),
        Optimum::Unbounded => ("unbounded", None, None),
    };
    let point = Part::matrix("solution", project.files.path("min"), IntegerMatrix::new(project.columns(), point)?);
    Ok(Answer { parts: vec![point], form: Form::Optimum { status, value } })
}

/// The program that the rows of the matrix state, or else a coset of the lattice.
fn rows(project: &Project) -> Outcome<IntegerProgram> {
    let files = &project.files;
    Ok(match (project.relations()?, project.matrix().zip(project.rhs()?), project.point("zsol")?) {
        (Some(_), None, _) => return Err(files.refuse("rel", "inequalities need a .rhs file")),
        (Some(relations), Some((_, rhs)), start) => {
            start.inspect(|_| files.note("zsol", "with inequalities this file is ignored"));
            IntegerProgram::new(project.matrix_alone()?.clone(), rhs)?.with_relations(relations)?
        }
        (None, Some((matrix, rhs)), Some(start)) if matrix.apply(&start)? != rhs => {
            return Err(files.refuse("zsol", "this is no solution for the .rhs file; move one away"));
        }
        (None, _, Some(start)) => IntegerProgram::in_coset(project.lattice()?, start)?,
        (None, Some((_, rhs)), None) => IntegerProgram::new(project.matrix_alone()?.clone(), rhs)?,
        (None, None, None) => {
            return Err(files.refuse("rhs", "toric minimize needs this file, or a solution in a .zsol file"));
        }
    }
    .with_control(project.control()))
}

/// Adds the signs and the bounds. As for `zsolve`, a file of bounds replaces what the signs say on its side.
fn within_ranges(program: IntegerProgram, project: &Project) -> Outcome<IntegerProgram> {
    let signs = project.signs(Sign::Nonnegative)?;
    let side = |end: &str, one_sided: Sign| match project.has(end) {
        true => project.bounds(end),
        false => Ok(signs.iter().map(|&sign| (sign == one_sided).then_some(BigInt::ZERO)).collect()),
    };
    let (lower, mut upper) = (side("lb", Sign::Nonnegative)?, side("ub", Sign::Nonpositive)?);
    // Taken at its word, such a bound would leave no point at all.
    let is_void =
        |j: usize, bound: &BigInt| *bound < BigInt::ZERO && lower[j].as_ref().is_some_and(|l| *l >= BigInt::ZERO);
    project.drop_bounds("ub", &mut upper, "negative", &is_void);
    if let Some(j) = lower.iter().position(|bound| bound.as_ref().is_some_and(|bound| *bound > BigInt::ZERO)) {
        project
            .files
            .note("lb", &format!("for toric minimize a positive entry, as for variable {}, is a true bound", j + 1));
    }
    Ok(program.with_free(&Vec::from_iter(0..signs.len())).with_bounds(lower, upper)?)
}
