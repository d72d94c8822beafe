//! From the files of a project to the library call of each verb.

use super::answer::{Answer, Form, Part};
use super::project::Project;
use super::verb::Verb;
use crate::failure::Outcome;
use escalier_facade::{BigInt, FiberTest, IntegerMatrix, Sign, Truncation};

/// Up to this rank `zbasis` shortens its basis. The time for that grows with the fourth power of the rank.
const MAX_REDUCED_RANK: usize = 40;

/// Either sign of a move serves, so costs are honoured by letting the dearer side lead.
pub(super) fn markov(project: &Project, test: Option<FiberTest>) -> Outcome<Answer> {
    let (free, costs) = (free_variables(project)?, costs(project)?);
    let moves = project.lattice()?.truncated_markov_basis(&free, &truncation(project, test)?);
    let mut moves = moves.map_err(|error| project.files.blame("weights", error))?.into_rows();
    for vector in &mut moves {
        if starts_negative(&costs.apply(vector)?) {
            *vector = opposite(vector);
        }
    }
    Ok(basis(project, "mar", IntegerMatrix::new(project.columns(), moves)?))
}

/// The reduced basis is unique, so `walk` finds it as `groebner` does, and need not trust the basis that it is given.
pub(super) fn groebner(project: &Project, test: Option<FiberTest>) -> Outcome<Answer> {
    if project.verb == Verb::Walk && project.files.existing("gro.start").is_none() {
        return Err(project.missing("gro.start"));
    }
    let (free, costs) = (free_variables(project)?, costs(project)?);
    let rows = project.lattice()?.truncated_groebner_basis(&costs, &free, &truncation(project, test)?);
    Ok(basis(project, "gro", rows.map_err(|error| project.files.blame("weights", error))?))
}

fn truncation(project: &Project, test: Option<FiberTest>) -> Outcome<Truncation> {
    let (files, mut truncation) = (&project.files, Truncation::new());
    if let Some(weights) = project.rows("weights")? {
        let count = weights.rows().len();
        let maxima =
            files.vector("weights.max", "an integer", IntegerMatrix::parse_entry, count, "row of the weights")?;
        let maxima = maxima.ok_or_else(|| files.refuse("weights", "this needs a .weights.max file with its maxima"))?;
        truncation = truncation.with_weights(&weights, maxima).map_err(|error| files.blame("weights", error))?;
        files.note("weights", "the basis is truncated at these weights");
    } else if project.has("weights.max") {
        files.note("weights.max", "without a .weights file this one is ignored, as in 4ti2");
    }
    if let Some((point, test)) = project.point("zsol")?.zip(test) {
        truncation = truncation.with_fiber(point, test);
        files.note("zsol", "the basis is truncated for the fibre of this point; --truncation=none gives all of it");
    }
    Ok(truncation)
}

pub(super) fn normalform(project: &Project) -> Outcome<Answer> {
    let (free, costs) = (free_variables(project)?, costs(project)?);
    let [moves, points] = ["gro", "feas"].map(|end| project.rows(end)?.ok_or_else(|| project.missing(end)));
    let (moves, points) = (moves?, points?);
    for (k, row) in moves.rows().iter().enumerate() {
        if starts_negative(&costs.apply(row)?) {
            let doubt =
                "has a negative cost, so this may be the basis of another cost, and a point may not be the cheapest";
            crate::failure::warn(&format!("row {} of the .gro file {doubt}", k + 1));
            break;
        }
    }
    let forms = project.lattice()?.normal_forms(&costs, &free, &moves, &points);
    let forms = forms.map_err(|error| project.files.blame("gro", error))?;
    Ok(Answer::first(vec![Part::matrix("points", project.files.path("nf"), forms)]))
}

pub(super) fn zbasis(project: &Project) -> Outcome<Answer> {
    let lattice = project.lattice()?;
    let is_short = lattice.hermite_basis().rows().iter().flatten().all(|entry| entry.bits() <= 1);
    let rows = if is_short || lattice.rank() > MAX_REDUCED_RANK { lattice.hermite_basis() } else { lattice.basis()? };
    Ok(basis(project, "lat", rows.clone()))
}

pub(super) fn graver(project: &Project) -> Outcome<Answer> {
    if ["sign", "rel", "lb", "ub"].iter().any(|end| project.has(end)) {
        return monoid(project, Sign::Both, "gra");
    }
    let mut answer = basis(project, "gra", project.lattice()?.graver_basis()?);
    answer.parts.push(Part::matrix("free", project.files.path("zfree"), no_rows(project)?).optional());
    Ok(answer)
}

/// The generators of a homogeneous system in integers.
pub(super) fn monoid(project: &Project, default: Sign, end: &str) -> Outcome<Answer> {
    let [_, vectors, free] = project.system(default)?.solve()?.into_parts();
    let mut answer = basis(project, end, up_to_sign(vectors)?);
    answer.parts.push(Part::matrix("free", project.files.path("zfree"), free).optional());
    Ok(answer)
}

pub(super) fn zsolve(project: &Project) -> Outcome<Answer> {
    let names = [("inhomogeneous", "zinhom"), ("homogeneous", "zhom"), ("free", "zfree")];
    let parts = names.into_iter().zip(project.system(Sign::Free)?.solve()?.into_parts());
    let parts = parts.map(|((key, end), matrix)| Part::matrix(key, project.files.path(end), matrix)).collect();
    Ok(Answer { parts, form: Form::All })
}

/// The generators of a homogeneous system in rationals: the answer of `rays`, `circuits` and `qsolve`.
pub(super) fn cone(project: &Project, default: Sign, end: &str) -> Outcome<Answer> {
    if project.verb == Verb::Rays {
        let why = "an entry 2 asks for several cones, which toric qsolve and circuits take";
        if project.signs(default)?.contains(&Sign::Both) {
            return Err(project.files.refuse("sign", why));
        }
        if project.relations()?.is_some_and(|relations| relations.contains(&escalier_facade::Relation::Both)) {
            return Err(project.files.refuse("rel", why));
        }
    }
    let [_, rays, lines] = project.system(default)?.extreme_rays()?.into_parts();
    let mut answer = basis(project, end, if project.verb == Verb::Circuits { up_to_sign(rays)? } else { rays });
    answer.parts.push(Part::matrix("free", project.files.path("qfree"), lines));
    Ok(answer)
}

fn basis(project: &Project, end: &str, vectors: IntegerMatrix) -> Answer {
    Answer::first(vec![Part::matrix("basis", project.files.path(end), vectors)])
}

/// Sorted rows, without those that start with a negative entry and whose opposites are there too.
fn up_to_sign(vectors: IntegerMatrix) -> Outcome<IntegerMatrix> {
    let rows = vectors.rows();
    let is_kept = |row: &Vec<BigInt>| !starts_negative(row) || rows.binary_search(&opposite(row)).is_err();
    let kept: Vec<_> = rows.iter().map(is_kept).collect();
    let columns = vectors.column_count();
    Ok(IntegerMatrix::new(columns, vectors.into_rows().into_iter().zip(kept).filter(|row| row.1).map(|row| row.0))?)
}

/// For the verbs whose other variables must be nonnegative.
fn free_variables(project: &Project) -> Outcome<Vec<usize>> {
    let signs = project.signs(Sign::Nonnegative)?;
    if let Some(j) = signs.iter().position(|sign| !matches!(sign, Sign::Free | Sign::Nonnegative)) {
        let why = format!("entry {} is neither 1 nor 0, the signs that toric {} takes", j + 1, project.verb.name());
        return Err(project.files.refuse("sign", &why));
    }
    Ok((0..signs.len()).filter(|&j| signs[j] == Sign::Free).collect())
}

fn costs(project: &Project) -> Outcome<IntegerMatrix> {
    project.rows("cost")?.map_or_else(|| no_rows(project), Ok)
}

fn no_rows(project: &Project) -> Outcome<IntegerMatrix> {
    Ok(IntegerMatrix::new(project.columns(), Vec::<Vec<BigInt>>::new())?)
}

fn starts_negative(vector: &[BigInt]) -> bool {
    vector.iter().find(|entry| **entry != BigInt::ZERO).is_some_and(|entry| *entry < BigInt::ZERO)
}

pub(super) fn opposite(vector: &[BigInt]) -> Vec<BigInt> {
    vector.iter().map(|entry| -entry).collect()
}
