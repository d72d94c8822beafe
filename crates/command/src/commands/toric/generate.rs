//! The verbs that make a matrix from a few numbers: `ppi`, `genmodel` and `gensymm`.

use super::answer::{Answer, Part};
use super::files::{Manner, exists, extended, refuse};
use crate::failure::{Failure, Outcome};
use crate::source::Source;
use escalier_facade::{Control, ErrorKind, IntegerMatrix, hierarchical_model, partition_identities, table_symmetries};
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// An operand that is a number, described as `what`.
pub(super) fn number<T: FromStr>(operand: &Path, what: &str) -> Outcome<T> {
    let value = operand.to_str().and_then(|text| text.parse().ok());
    value.ok_or_else(|| Failure::Input(format!("expected {what}, found `{}`", operand.display())))
}

pub(super) fn ppi(order: &Path, control: &Control) -> Outcome<Answer> {
    let n: usize = number(order, "the largest term")?;
    let identities = partition_identities(n, control)?;
    let path = |end| Some(format!("ppi{n}.{end}").into());
    let row = IntegerMatrix::new(n, [1..=n])?;
    Ok(Answer::first(vec![Part::matrix("basis", path("gra"), identities), Part::matrix("matrix", path("mat"), row)]))
}

pub(super) fn gensymm(sides: &[PathBuf], stem: &Path) -> Outcome<Answer> {
    let levels = sides.iter().map(|side| number(side, "the length of a side")).collect::<Outcome<Vec<usize>>>()?;
    let generators = table_symmetries(&levels)?;
    let rows = generators.iter().map(|images| images.iter().map(|cell| cell + 1));
    let matrix = IntegerMatrix::new(levels.iter().product(), rows)?;
    Ok(Answer::first(vec![Part::matrix("generators", Some(extended(stem, "sym")), matrix)]))
}

/// A model lists the levels of its axes and then its margins. Each list, and each margin, starts with its length.
pub(super) fn genmodel(name: &Path, manner: Manner) -> Outcome<Answer> {
    let is_file = name.extension().is_some_and(|end| end == "mod") && !exists(&extended(name, "mod"));
    let stem = if is_file { name.with_extension("") } else { name.into() };
    let path = if name == Path::new("-") { name.into() } else { extended(&stem, "mod") };
    let source = Source::read(&path)?;
    let mut words = source.text().split_whitespace();
    let mut next = |what: &str| {
        let word = words.next().ok_or_else(|| refuse(&path, &format!("the file ends before {what}")))?;
        let fault = || refuse(&path, &format!("expected {what}, found `{word:.24}`"));
        word.parse::<usize>().map_err(|_| fault())
    };
    let axes = next("the number of axes")?;
    let levels = (1..=axes).map(|k| next(&format!("the number of levels of axis {k}"))).collect::<Outcome<Vec<_>>>()?;
    let mut margins = Vec::new();
    for k in 1..=next("the number of margins")? {
        let size = next(&format!("the size of margin {k}"))?;
        let axis = |_| next(&format!("an axis of margin {k}")).map(|axis| axis.wrapping_sub(1));
        margins.push((0..size).map(axis).collect::<Outcome<Vec<_>>>()?);
    }
    if words.next().is_some() {
        manner.note(&path, &format!("the model ends with margin {}, and what follows is ignored", margins.len()));
    }
    let matrix = hierarchical_model(&levels, &margins).map_err(|error| match error.kind() {
        ErrorKind::Invalid => refuse(&path, error.message()),
        _ => error.into(),
    })?;
    Ok(Answer::first(vec![Part::matrix("matrix", Some(extended(&stem, "mat")), matrix)]))
}
