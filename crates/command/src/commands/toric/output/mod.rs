//! `escalier toric output`: converts a matrix file, or selects from it. The last operand is the file.

mod operations;
mod text;

pub(super) use operations::Operations;

use super::answer::{Answer, Form, Part};
use super::files::{Content, Files, Manner, expect_columns, refuse};
use super::generate::number;
use crate::failure::{Failure, Outcome};
use crate::source::Source;
use escalier_control::{Arrange, counted};
use escalier_facade::{BigInt, Control, IntegerMatrix};
use std::path::{Path, PathBuf};

pub(super) fn run(
    operations: &[&'static str],
    given: &[PathBuf],
    file: &Path,
    manner: Manner,
    control: &Control,
) -> Outcome<Answer> {
    if operations.is_empty() {
        return Err(Failure::Input("toric output needs an operation, such as --binomials or --transpose".into()));
    }
    let (mut parts, read) = (Vec::new(), |path: &Path| Outcome::Ok(manner.matrix(path)?.with_control(control.clone())));
    let (files, mut of_file) = (&Files { stem: (file != Path::new("-")).then(|| file.into()), manner }, None);
    for &name in operations {
        let matrix = match (name, given) {
            ("AxB", [matrix, _]) => &read(matrix)?,
            ("AxB", _) => return Err(usage(name)),
            ("initial-forms", _) => &read(&files.path("gro").unwrap_or_else(|| file.into()))?,
            _ => {
                let known = of_file.take().map_or_else(|| read(file), Ok)?;
                &*of_file.insert(known)
            }
        };
        parts.extend(Call { name, files, matrix }.run(given)?);
    }
    // The process ends soon, which frees a big matrix much faster.
    std::mem::forget(of_file);
    Ok(Answer { parts, form: Form::All })
}

fn usage(name: &str) -> Failure {
    let operands =
        operations::OPERATIONS.iter().find(|operation| operation.0 == name).map_or("", |operation| operation.1);
    Failure::Input(format!("toric output --{name} takes the operands {}", format!("{operands} FILE").trim_start()))
}

/// One operation on the matrix of a file.
struct Call<'a> {
    name: &'static str,
    files: &'a Files,
    matrix: &'a IntegerMatrix,
}

impl Call<'_> {
    fn run(&self, given: &[PathBuf]) -> Outcome<Vec<Part>> {
        let (rows, n, manner) = (self.matrix.rows(), self.matrix.column_count(), self.files.manner);
        let part = match (self.name, given) {
            ("binomials", []) => self.text("bin", text::binomials(rows, &self.names()?, &|_| false)),
            ("maple" | "mathematica" | "cocoa", []) => self.text(self.name, text::list(rows, ['[', ']'])),
            ("macaulay2", []) => self.text(self.name, text::list(rows, ['{', '}'])),
            ("3way", [a, b, c]) => {
                let sides = [number::<usize>(a, "a side")?, number(b, "a side")?, number(c, "a side")?];
                if n == 0 || sides.into_iter().fold(1, usize::saturating_mul) != n {
                    return Err(Failure::Input(format!("a table of this size does not have the {n} entries of a row")));
                }
                self.text("3way", text::tables(rows, sides))
            }
            ("transpose", []) => self.part("tra", self.matrix.transpose()),
            ("positive", []) => self.map("pos", n, &positive_part)?,
            ("initial-forms", []) => return self.initial_forms(),
            ("sum", []) => {
                let sums = self.matrix.transpose().apply(&vec![1.into(); rows.len()])?;
                self.report(format!("[{}]\n", text::joined(&sums, " ")))
            }
            ("0-1", []) => self.select("0-1", &|_, row| row.iter().all(|x| x.bits() <= 1))?,
            ("degree", _) => self.by_measure(given, "Norm", "deg", &norm)?,
            ("support", _) => self.by_measure(given, "Size of support", "supp", &|row| layers(row, 1))?,
            ("type", [size]) => {
                let size = number::<std::num::NonZero<usize>>(size, "the size of a layer")?.get();
                if n % size != 0 {
                    return Err(Failure::Input(format!("a row of {n} entries has no layers of {size}")));
                }
                self.report(text::census(rows, "Type", &|row| layers(row, size)))
            }
            ("nonzero-at", [k]) => {
                let j = index(k, 1, n)?;
                self.select(&format!("nonzero.{}", j + 1), &|_, row| row[j] != BigInt::ZERO)?
            }
            ("submatrix", [path]) => {
                let mask = manner.matrix(path)?.into_rows().concat();
                if mask.len() != rows.len() {
                    return Err(refuse(
                        path,
                        &format!("expected {}, one for each row", counted(rows.len(), "entry", "entries")),
                    ));
                }
                self.select("submat", &|k, _| mask[k] != BigInt::ZERO)?
            }
            ("dominated", [path]) => {
                let others = self.beside(path)?;
                let is_below = |row: &[BigInt], other: &Vec<BigInt>| row.iter().zip(other).all(|(a, b)| a <= b);
                self.select("nondom", &|_, row| !others.rows().iter().any(|other| is_below(row, other)))?
            }
            ("fix" | "fox", [_, ..]) => {
                let places = given.iter().map(|k| index(k, 0, n)).collect::<Outcome<Vec<_>>>()?;
                let is_kept = |j: usize, image: usize| image == j || self.name == "fox" && places.contains(&image);
                self.select(self.name, &|_, row| {
                    places.iter().all(|&j| usize::try_from(&row[j]).is_ok_and(|i| is_kept(j, i)))
                })?
            }
            ("stabilizer", [path]) => {
                let fixes =
                    |images: &Vec<usize>| rows.iter().all(|row| images.iter().zip(row).all(|(&j, x)| row[j] == *x));
                let group = IntegerMatrix::new(n, self.permutations(path, 0)?.into_iter().filter(fixes))?;
                Part::matrix(self.name, Some(super::files::extended(path, "stab")), group)
            }
            ("representatives", []) => {
                let mut chosen = self.under_symmetry(IntegerMatrix::orbit_representatives)?.into_rows();
                chosen.arrange_by_key(|row| norm(row));
                self.part("rep", IntegerMatrix::new(n, chosen)?)
            }
            ("expand-representatives-to-full-orbits", []) => {
                self.part("exp", self.under_symmetry(IntegerMatrix::orbits)?)
            }
            ("remove-column", [k]) => {
                let j = index(k, 1, n)?;
                self.map("remcol", n - 1, &|row| [&row[..j], &row[j + 1..]].concat())?
            }
            ("fill-column" | "add-column", [k, value]) => {
                let (end, added) = if self.name == "add-column" { ("addcol", 1) } else { ("fil", 0) };
                let (j, value) = (index(k, 1, n + added)?, [number::<BigInt>(value, "an integer")?]);
                self.map(end, n + added, &|row| [&row[..j], &value, &row[j + 1 - added..]].concat())?
            }
            ("AxB", [_, path]) => {
                let vector = self.beside(path)?.into_rows().into_iter().next();
                let product = self.matrix.apply(&vector.ok_or_else(|| refuse(path, "this file has no row"))?)?;
                Part::matrix(self.name, self.files.stem.clone(), IntegerMatrix::new(rows.len(), [product])?)
            }
            _ => return Err(usage(self.name)),
        };
        Ok(vec![part])
    }

    fn part(&self, end: &str, matrix: IntegerMatrix) -> Part {
        Part::matrix(self.name, self.files.path(end), matrix)
    }

    fn text(&self, end: &str, text: String) -> Part {
        Part::new(self.name, self.files.path(end), Content::Text(text))
    }

    /// A text that is only printed.
    fn report(&self, text: String) -> Part {
        Part::new(self.name, None, Content::Text(text))
    }

    fn map(&self, end: &str, columns: usize, change: &dyn Fn(&[BigInt]) -> Vec<BigInt>) -> Outcome<Part> {
        Ok(self.part(end, IntegerMatrix::new(columns, self.matrix.rows().iter().map(|row| change(row)))?))
    }

    fn select(&self, end: &str, keep: &dyn Fn(usize, &[BigInt]) -> bool) -> Outcome<Part> {
        let rows = self.matrix.rows().iter().enumerate().filter(|(k, row)| keep(*k, row)).map(|(_, row)| row.clone());
        Ok(self.part(end, IntegerMatrix::new(self.matrix.column_count(), rows)?))
    }

    /// Counts the rows by a measure, or selects those in a range of it.
    fn by_measure(
        &self,
        given: &[PathBuf],
        label: &str,
        end: &str,
        measure: &dyn Fn(&[BigInt]) -> BigInt,
    ) -> Outcome<Part> {
        let range = given.iter().map(|bound| number(bound, "a whole number")).collect::<Outcome<Vec<BigInt>>>()?;
        match &range[..] {
            [] => Ok(self.report(text::census(self.matrix.rows(), label, measure))),
            [least @ most] | [least, most] => self
                .select(&format!("{end}.{}", text::joined(&range, "-")), &|_, row| {
                    (least..=most).contains(&&measure(row))
                }),
            _ => Err(usage(self.name)),
        }
    }

    /// A row whose positive part is dearer has that part as its initial form. Any other row stays whole.
    fn initial_forms(&self) -> Outcome<Vec<Part>> {
        let n = self.matrix.column_count();
        let cost = self.files.integers("cost", Some(n))?.and_then(|costs| costs.into_rows().into_iter().next());
        let leads = Vec::from_iter(
            self.matrix.apply(&cost.unwrap_or_else(|| vec![1.into(); n]))?.iter().map(|x| *x > BigInt::ZERO),
        );
        let rows = self
            .matrix
            .rows()
            .iter()
            .zip(&leads)
            .map(|(row, &leads)| if leads { positive_part(row) } else { row.clone() });
        let forms = IntegerMatrix::new(n, rows)?;
        let text = Content::Text(text::binomials(forms.rows(), &self.names()?, &|k| leads[k]));
        Ok(vec![self.part("ini", forms), Part::new("initial-binomials", self.files.path("ini.bin"), text)])
    }

    /// The names in the `.vars` file, which starts with its size as a matrix does, or else `x[1]`, `x[2]`, ….
    fn names(&self) -> Outcome<Vec<String>> {
        let n = self.matrix.column_count();
        let Some(path) = self.files.existing("vars") else { return Ok((1..=n).map(|j| format!("x[{j}]")).collect()) };
        let (source, count) = (Source::read(&path)?, n.to_string());
        match &source.text().split_whitespace().collect::<Vec<_>>()[..] {
            ["1", size, names @ ..] | [size, "1", names @ ..] if *size == count && names.len() >= n => {
                Ok(names[..n].iter().map(ToString::to_string).collect())
            }
            _ => Err(refuse(&path, &format!("expected `1 {n}`, and then {}", counted(n, "name", "names")))),
        }
    }

    /// Another matrix with as many columns.
    fn beside(&self, path: &Path) -> Outcome<IntegerMatrix> {
        let other = self.files.manner.matrix(path)?;
        expect_columns(path, &other, self.matrix.column_count()).map(|()| other)
    }

    /// The rows of a file that numbers the columns from `first`, as lists of columns from 0.
    fn permutations(&self, path: &Path, first: usize) -> Outcome<Vec<Vec<usize>>> {
        let n = self.matrix.column_count();
        let column = |entry: &BigInt| usize::try_from(entry).ok()?.checked_sub(first).filter(|&j| j < n);
        let rows = self.beside(path)?.rows().iter().map(|row| row.iter().map(column).collect()).collect::<Option<_>>();
        rows.ok_or_else(|| refuse(path, &format!("expected permutations of {n} numbers from {first} on")))
    }

    /// Applies `orbits` for the generators in the `.sym` file, or else for the whole group that 4ti2 has listed.
    fn under_symmetry(&self, orbits: Orbits) -> Outcome<IntegerMatrix> {
        let found = [("sym", 1), ("sym.full", 0)]
            .into_iter()
            .find_map(|(end, first)| Some((end, self.files.existing(end)?, first)));
        let (end, path, first) =
            found.ok_or_else(|| self.files.refuse("sym", "this file of permutations is missing"))?;
        orbits(self.matrix, &self.permutations(&path, first)?).map_err(|error| self.files.blame(end, error))
    }
}

type Orbits = fn(&IntegerMatrix, &[Vec<usize>]) -> escalier_facade::Result<IntegerMatrix>;

/// The place from 0 of an operand that names one of `count` columns, which are numbered from `first`.
fn index(operand: &Path, first: usize, count: usize) -> Outcome<usize> {
    let k = number::<usize>(operand, "the number of a column")?;
    let fault = || Failure::Input(format!("there is no column {k} among {count} that are numbered from {first}"));
    k.checked_sub(first).filter(|&j| j < count).ok_or_else(fault)
}

fn positive_part(row: &[BigInt]) -> Vec<BigInt> {
    row.iter().map(|entry| entry.max(&BigInt::ZERO).clone()).collect()
}

pub(super) fn norm(row: &[BigInt]) -> BigInt {
    row.iter().fold(BigInt::ZERO, |sum, entry| if *entry < BigInt::ZERO { sum - entry } else { sum + entry })
}

/// The number of the stretches of this size that are not zero.
fn layers(row: &[BigInt], size: usize) -> BigInt {
    row.chunks(size).filter(|layer| layer.iter().any(|entry| *entry != BigInt::ZERO)).count().into()
}
