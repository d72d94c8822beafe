//! A project of 4ti2: the files that share a stem, each read and checked against the others.

use crate::failure::{Failure, Outcome};
use crate::source::Source;
use escalier_control::counted;
use escalier_facade::{BigInt, Control, IntegerMatrix, Lattice, Relation, Sign, System};
use std::path::{Path, PathBuf};

/// Every file beside the matrix that changes what 4ti2 computes.
const COMPANIONS: [&str; 9] = ["cost", "sign", "rel", "rhs", "lb", "ub", "zsol", "weights", "weights.max"];

pub(super) struct Project {
    /// None for a matrix on standard input.
    stem: Option<PathBuf>,
    /// None if there is only a `.lat`.
    matrix: Option<IntegerMatrix>,
    generated: Option<Lattice>,
    columns: usize,
    control: Control,
}

impl Project {
    /// Reads the matrix or the lattice, and refuses all companions but those that `verb` honours.
    pub(super) fn open(name: &Path, verb: &str, honoured: &[&str], control: Control) -> Outcome<Self> {
        let is_stem = |stem: &Path| ["mat", "lat"].iter().any(|end| exists(&extended(stem, end)));
        // The shell completes a name as far as `p.` or `p.mat`.
        let completed = name.extension().is_some_and(|end| end.is_empty() || end == "mat" || end == "lat");
        let stem = if completed && !is_stem(name) { name.with_extension("") } else { name.to_owned() };
        let stem = (name != Path::new("-")).then_some(stem);
        let mut project = Self { stem, matrix: None, generated: None, columns: 0, control };
        if let Some(end) = COMPANIONS.iter().find(|end| !honoured.contains(end) && project.existing(end).is_some()) {
            return Err(project.refuse(end, &format!("toric {verb} cannot honour this file; move it away")));
        }
        project.matrix = project.integers("mat", None)?;
        let generators = project.integers("lat", project.matrix.as_ref().map(IntegerMatrix::column_count))?;
        if project.matrix.is_none() && generators.is_none() {
            if let Some(stem) = project.stem.as_ref().filter(|_| !exists(name) || name.is_dir()) {
                return Err(Failure::Input(format!("there is neither {0}.mat nor {0}.lat", stem.display())));
            }
            let source = Source::read(name)?;
            project.matrix = Some(source.text().parse().map_err(|error| source.blame(error))?);
        }
        project.columns = project.matrix.as_ref().or(generators.as_ref()).map_or(0, IntegerMatrix::column_count);
        if let Some(generators) = generators {
            let generated = Lattice::generated_by(&generators.with_control(project.control.clone()))?;
            if project.matrix.is_some() && project.lattice()? != generated {
                return Err(project.refuse("lat", "this does not generate the kernel of the .mat file; move one away"));
            }
            project.generated = Some(generated);
        }
        Ok(project)
    }

    pub(super) fn path(&self, end: &str) -> Option<PathBuf> {
        Some(extended(self.stem.as_ref()?, end))
    }

    pub(super) fn existing(&self, end: &str) -> Option<PathBuf> {
        self.path(end).filter(|path| exists(path))
    }

    pub(super) fn refuse(&self, end: &str, why: &str) -> Failure {
        Failure::Input(format!(
            "{}: {why}",
            self.path(end).unwrap_or_else(|| format!("PROJECT.{end}").into()).display()
        ))
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    pub(super) fn control(&self) -> Control {
        self.control.clone()
    }

    pub(super) fn matrix(&self) -> Option<&IntegerMatrix> {
        self.matrix.as_ref()
    }

    /// The lattice, for a command that knows only equations.
    pub(super) fn lattice(&self) -> Outcome<Lattice> {
        if self.relations()?.is_some() {
            return Err(self.refuse("rel", "only toric hilbert, graver and zsolve take inequalities"));
        }
        match (&self.generated, &self.matrix) {
            (None, Some(matrix)) => Ok(Lattice::kernel(&matrix.clone().with_control(self.control.clone()))?),
            (generated, _) => generated.clone().ok_or_else(|| self.refuse("mat", "this file is missing")),
        }
    }

    /// All the constraints that the files state.
    pub(super) fn system(&self, default: Sign) -> Outcome<System> {
        let mut system = match &self.matrix {
            Some(matrix) => System::new(matrix.clone()),
            None => System::in_lattice(self.lattice()?),
        };
        if let Some(relations) = self.relations()? {
            system = system.with_relations(relations)?;
        }
        if let Some(rhs) = self.rhs()? {
            system = system.with_rhs(rhs)?;
        }
        let (lower, upper) = (self.bounds("lb")?, self.bounds("ub")?);
        let culprit = if lower.iter().flatten().any(|bound| *bound > BigInt::ZERO) { "lb" } else { "ub" };
        // As in 4ti2, a file of bounds replaces what the signs say on its side. Hilbert bases stay in their cone.
        let mut signs = self.signs(default)?;
        for (end, bounds, one_sided) in [("lb", &lower, Sign::Nonnegative), ("ub", &upper, Sign::Nonpositive)] {
            if default != Sign::Nonnegative && self.existing(end).is_some() {
                let opened = signs
                    .iter_mut()
                    .zip(bounds)
                    .filter(|(sign, bound)| **sign == one_sided && **bound != Some(BigInt::ZERO));
                opened.for_each(|(sign, _)| *sign = Sign::Both);
            }
        }
        let system = system.with_bounds(lower, upper).map_err(|error| self.refuse(culprit, error.message()))?;
        Ok(system.with_signs(signs)?.with_control(self.control.clone()))
    }

    /// A matrix, with the given number of columns if there is one.
    pub(super) fn integers(&self, end: &str, columns: Option<usize>) -> Outcome<Option<IntegerMatrix>> {
        let Some((found, rows)) = self.table(end, "an integer", IntegerMatrix::parse_entry)? else { return Ok(None) };
        match columns {
            Some(n) if n != found => {
                Err(self.refuse(end, &format!("expected {}, found {found}", counted(n, "column", "columns"))))
            }
            _ => Ok(Some(IntegerMatrix::new(found, rows)?)),
        }
    }

    pub(super) fn signs(&self, default: Sign) -> Outcome<Vec<Sign>> {
        let sign = |word: &str| match i8::try_from(IntegerMatrix::parse_entry(word)?) {
            Ok(0) => Some(Sign::Free),
            Ok(1) => Some(Sign::Nonnegative),
            Ok(-1) => Some(Sign::Nonpositive),
            Ok(2) => Some(Sign::Both),
            _ => None,
        };
        Ok(self.per_variable("sign", "a sign: 0, 1, -1 or 2", sign)?.unwrap_or_else(|| vec![default; self.columns]))
    }

    pub(super) fn rhs(&self) -> Outcome<Option<Vec<BigInt>>> {
        self.per_equation("rhs", "an integer", IntegerMatrix::parse_entry)
    }

    /// The relations, unless all are equations.
    pub(super) fn relations(&self) -> Outcome<Option<Vec<Relation>>> {
        let relation = |word: &str| match word {
            "=" => Some(Relation::Equal),
            "<" | "<=" | "≤" => Some(Relation::AtMost),
            ">" | ">=" | "≥" => Some(Relation::AtLeast),
            _ => None,
        };
        let relations = self.per_equation("rel", "a relation: =, < or >", relation)?;
        Ok(relations.filter(|relations| relations.iter().any(|&relation| relation != Relation::Equal)))
    }

    fn bounds(&self, end: &str) -> Outcome<Vec<Option<BigInt>>> {
        let bound = |word: &str| if word == "*" { Some(None) } else { IntegerMatrix::parse_entry(word).map(Some) };
        Ok(self.per_variable(end, "an integer or *", bound)?.unwrap_or_else(|| vec![None; self.columns]))
    }

    pub(super) fn per_variable<T>(&self, end: &str, what: &str, entry: Entry<T>) -> Outcome<Option<Vec<T>>> {
        self.vector(end, what, entry, self.columns, "variable")
    }

    fn per_equation<T>(&self, end: &str, what: &str, entry: Entry<T>) -> Outcome<Option<Vec<T>>> {
        match &self.matrix {
            Some(matrix) => self.vector(end, what, entry, matrix.rows().len(), "row of the matrix"),
            None if self.existing(end).is_some() => Err(self.refuse(end, "this needs a .mat file, not a .lat file")),
            None => Ok(None),
        }
    }

    /// One row, or one column, of `length` entries.
    fn vector<T>(&self, end: &str, what: &str, entry: Entry<T>, length: usize, each: &str) -> Outcome<Option<Vec<T>>> {
        let Some((n, rows)) = self.table(end, what, entry)? else { return Ok(None) };
        let m = rows.len();
        if (m, n) != (1, length) && (m, n) != (length, 1) {
            return Err(self.refuse(
                end,
                &format!(
                    "expected a row of {}, one for each {each}, found {m} by {n}",
                    counted(length, "entry", "entries")
                ),
            ));
        }
        Ok(Some(rows.into_iter().flatten().collect()))
    }

    fn table<T>(&self, end: &str, what: &str, entry: Entry<T>) -> Outcome<Option<(usize, Vec<Vec<T>>)>> {
        let Some(path) = self.existing(end) else { return Ok(None) };
        let source = Source::read(&path)?;
        IntegerMatrix::parse_table(source.text(), what, entry).map(Some).map_err(|error| source.blame(error))
    }
}

/// Reads one word of a table.
type Entry<T> = fn(&str) -> Option<T>;

/// A stem may have dots of its own, so the ending is added, not exchanged.
pub(super) fn extended(stem: &Path, end: &str) -> PathBuf {
    let mut name = stem.as_os_str().to_owned();
    name.push(format!(".{end}"));
    name.into()
}

/// A broken link counts, so that reading it fails and it is not passed over.
fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}
