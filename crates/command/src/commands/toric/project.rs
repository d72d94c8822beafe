//! A project of 4ti2: a matrix or a lattice, and the files beside it, each checked against the others.

use super::files::{Entry, Files, Manner, exists, extended};
use super::verb::Verb;
use crate::failure::{Failure, Outcome};
use escalier_facade::{BigInt, Control, IntegerMatrix, Lattice, Relation, Sign, System};
use std::path::Path;

/// Every file beside the matrix that changes what some verb computes.
const COMPANIONS: [&str; 10] = ["lat", "cost", "sign", "rel", "rhs", "lb", "ub", "zsol", "weights", "weights.max"];

pub(super) struct Project {
    pub(super) files: Files,
    pub(super) verb: Verb,
    /// None if there is only a `.lat`.
    matrix: Option<IntegerMatrix>,
    /// The lattice of a `.lat`. It lies in the kernel of any matrix.
    generated: Option<Lattice>,
    columns: usize,
    control: Control,
}

impl Project {
    /// Reads the matrix or the lattice. Of the companions that `verb` does not honour, each is noted or refused.
    pub(super) fn open(name: &Path, verb: Verb, manner: Manner, control: Control) -> Outcome<Self> {
        let is_stem = |stem: &Path| ["mat", "lat"].iter().any(|end| exists(&extended(stem, end)));
        // The shell completes a name as far as `p.` or `p.mat`.
        let completed = name.extension().is_some_and(|end| end.is_empty() || end == "mat" || end == "lat");
        let stem =
            if manner == Manner::Own && completed && !is_stem(name) { name.with_extension("") } else { name.into() };
        let files = Files { stem: (name != Path::new("-")).then_some(stem), manner };
        let mut matrix = files.integers("mat", None)?;
        let reads_generators = matrix.is_none() || verb.honours().contains(&"lat");
        for end in COMPANIONS.into_iter().filter(|end| !verb.honours().contains(end) && files.existing(end).is_some()) {
            if !verb.ignores(end) {
                return Err(files.refuse(end, &format!("toric {} cannot honour this file; move it away", verb.name())));
            }
            if end != "lat" || !reads_generators && verb != Verb::Zbasis {
                files.note(end, &format!("toric {} ignores this file, as 4ti2 does", verb.name()));
            }
        }
        let width = matrix.as_ref().map(IntegerMatrix::column_count);
        let generators = if reads_generators { files.integers("lat", width)? } else { None };
        if matrix.is_none() && generators.is_none() {
            if let Some(stem) = files.stem.as_ref().filter(|_| !exists(name) || name.is_dir()) {
                return Err(Failure::Input(format!("there is neither {0}.mat nor {0}.lat", stem.display())));
            }
            matrix = Some(manner.matrix(name)?);
        }
        for (matrix, generators) in matrix.iter().zip(&generators) {
            for (k, row) in generators.rows().iter().enumerate() {
                if matrix.apply(row)?.iter().any(|entry| *entry != BigInt::ZERO) {
                    let why = format!("row {} is not in the kernel of the .mat file; move one away", k + 1);
                    return Err(files.refuse("lat", &why));
                }
            }
        }
        let columns = matrix.as_ref().or(generators.as_ref()).map_or(0, IntegerMatrix::column_count);
        let [matrix, generators] =
            [matrix, generators].map(|given| given.map(|given| given.with_control(control.clone())));
        let generated = generators.as_ref().map(Lattice::generated_by).transpose()?;
        Ok(Self { files, verb, matrix, generated, columns, control })
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    pub(super) fn control(&self) -> Control {
        self.control.clone()
    }

    /// Whether the verb honours this file, and it is there.
    pub(super) fn has(&self, end: &str) -> bool {
        self.verb.honours().contains(&end) && self.files.existing(end).is_some()
    }

    pub(super) fn matrix(&self) -> Option<&IntegerMatrix> {
        self.matrix.as_ref()
    }

    /// The matrix, for a question that a sublattice of its kernel cannot be part of.
    pub(super) fn matrix_alone(&self) -> Outcome<&IntegerMatrix> {
        let matrix = self.matrix.as_ref().ok_or_else(|| self.missing("mat"))?;
        match &self.generated {
            Some(generated) if *generated != Lattice::kernel(matrix)? => Err(self
                .files
                .refuse("lat", "a sublattice takes no right-hand side and no inequality; move a file away")),
            _ => Ok(matrix),
        }
    }

    pub(super) fn missing(&self, end: &str) -> Failure {
        self.files.refuse(end, &format!("this file is missing, and toric {} needs it", self.verb.name()))
    }

    /// The lattice, for a question that knows only equations.
    pub(super) fn lattice(&self) -> Outcome<Lattice> {
        if self.relations()?.is_some() {
            return Err(self.files.refuse("rel", &format!("toric {} takes no inequalities", self.verb.name())));
        }
        self.generated.clone().map_or_else(|| Ok(Lattice::kernel(self.matrix_alone()?)?), Ok)
    }

    /// All the constraints that the files state.
    pub(super) fn system(&self, default: Sign) -> Outcome<System> {
        let (relations, rhs) = (self.relations()?, self.rhs()?);
        let rhs = rhs.filter(|rhs| rhs.iter().any(|entry| *entry != BigInt::ZERO));
        let mut system = match &self.generated {
            Some(lattice) if relations.is_none() && rhs.is_none() => System::in_lattice(lattice.clone()),
            _ => System::new(self.matrix_alone()?.clone()),
        };
        if let Some(relations) = relations {
            system = system.with_relations(relations)?;
        }
        if let Some(rhs) = rhs {
            system = system.with_rhs(rhs)?;
        }
        let (mut lower, mut upper) = (self.bounds("lb")?, self.bounds("ub")?);
        self.drop_bounds("lb", &mut lower, "positive", &|_, bound| *bound > BigInt::ZERO);
        self.drop_bounds("ub", &mut upper, "negative", &|_, bound| *bound < BigInt::ZERO);
        // As in 4ti2, a file of bounds replaces what the signs say on its side. Hilbert bases stay in their cone.
        let mut signs = self.signs(default)?;
        for (end, bounds, one_sided) in [("lb", &lower, Sign::Nonnegative), ("ub", &upper, Sign::Nonpositive)] {
            if default != Sign::Nonnegative && self.has(end) {
                let opened = signs
                    .iter_mut()
                    .zip(bounds)
                    .filter(|(sign, bound)| **sign == one_sided && **bound != Some(BigInt::ZERO));
                opened.for_each(|(sign, _)| *sign = Sign::Both);
            }
        }
        Ok(system.with_bounds(lower, upper)?.with_signs(signs)?)
    }

    /// Drops the bounds that are 4ti2's way to write `*`, and says so.
    pub(super) fn drop_bounds(
        &self,
        end: &str,
        bounds: &mut [Option<BigInt>],
        kind: &str,
        is_void: &dyn Fn(usize, &BigInt) -> bool,
    ) {
        let dropped =
            bounds.iter_mut().enumerate().filter_map(|(j, bound)| bound.take_if(|bound| is_void(j, bound)).map(|_| j));
        if let Some(first) = dropped.min() {
            self.files.note(end, &format!("a {kind} entry, as for variable {}, means no bound, as in 4ti2", first + 1));
        }
    }

    pub(super) fn signs(&self, default: Sign) -> Outcome<Vec<Sign>> {
        let sign = |word: &str| match (word, small(word)) {
            ("f" | "free", _) | (_, Some(0)) => Some(Sign::Free),
            ("+" | "h" | "hilbert", _) | (_, Some(1)) => Some(Sign::Nonnegative),
            ("-" | "-h" | "-hilbert", _) | (_, Some(-1)) => Some(Sign::Nonpositive),
            ("g" | "graver", _) | (_, Some(2)) => Some(Sign::Both),
            _ => None,
        };
        Ok(self.per_variable("sign", "a sign: 0, 1, -1 or 2", sign)?.unwrap_or_else(|| vec![default; self.columns]))
    }

    pub(super) fn rhs(&self) -> Outcome<Option<Vec<BigInt>>> {
        self.per_equation("rhs", "an integer", IntegerMatrix::parse_entry)
    }

    /// The relations, unless all are equations.
    pub(super) fn relations(&self) -> Outcome<Option<Vec<Relation>>> {
        let relation = |word: &str| match (word, small(word)) {
            ("=", _) | (_, Some(0 | 3)) => Some(Relation::Equal),
            ("<" | "<=" | "≤", _) | (_, Some(-1)) => Some(Relation::AtMost),
            (">" | ">=" | "≥", _) | (_, Some(1)) => Some(Relation::AtLeast),
            (_, Some(2)) => Some(Relation::Both),
            _ => None,
        };
        let relations = self.per_equation("rel", "a relation: =, < or >, or else 0, -1 or 1", relation)?;
        Ok(relations.filter(|relations| relations.iter().any(|&relation| relation != Relation::Equal)))
    }

    pub(super) fn bounds(&self, end: &str) -> Outcome<Vec<Option<BigInt>>> {
        let bound = |word: &str| if word == "*" { Some(None) } else { IntegerMatrix::parse_entry(word).map(Some) };
        Ok(self.per_variable(end, "an integer or *", bound)?.unwrap_or_else(|| vec![None; self.columns]))
    }

    /// An integer for each variable.
    pub(super) fn point(&self, end: &str) -> Outcome<Option<Vec<BigInt>>> {
        self.per_variable(end, "an integer", IntegerMatrix::parse_entry)
    }

    /// Rows with an entry for each variable.
    pub(super) fn rows(&self, end: &str) -> Outcome<Option<IntegerMatrix>> {
        self.files.integers(end, Some(self.columns))
    }

    fn per_variable<T>(&self, end: &str, what: &str, entry: Entry<T>) -> Outcome<Option<Vec<T>>> {
        if self.has(end) { self.files.vector(end, what, entry, self.columns, "variable") } else { Ok(None) }
    }

    fn per_equation<T>(&self, end: &str, what: &str, entry: Entry<T>) -> Outcome<Option<Vec<T>>> {
        match &self.matrix {
            _ if !self.has(end) => Ok(None),
            Some(matrix) => self.files.vector(end, what, entry, matrix.rows().len(), "row of the matrix"),
            None => Err(self.files.refuse(end, "this needs a .mat file, not a .lat file")),
        }
    }
}

fn small(word: &str) -> Option<i8> {
    IntegerMatrix::parse_entry(word)?.try_into().ok()
}
