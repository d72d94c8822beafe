//! The operations on matrices that some fields have a faster way for.

use crate::dense::{LinearMap, Panels};
use crate::planes::{Limbed, Planes};
use crate::sparse::{self, Pattern, Reduced, Tables, Task};
use crate::{Field, Kernel, PrimeField, Residue, Result};
use escalier_arith::{DynElement, DynField, FieldKind, Rationals, WordField};
use escalier_control::parallel;

/// A field whose matrices can be reduced. Modulo a prime of up to 512 bits that takes vector instructions, and otherwise it
/// goes entry by entry. A field of any other type is served as a [`DynField`].
pub trait LinearAlgebra: Field {
    /// The map to the scalar products with these rows, prepared for many vectors.
    fn linear_map<'a>(&'a self, rows: Vec<&'a [Self::Element]>) -> LinearMap<'a, Self::Element> {
        Box::new(move |vector| rows.iter().map(|row| self.dot(row, vector)).collect())
    }

    /// Reduces the rows of a sparse matrix.
    ///
    /// # Errors
    /// If the control of the task stops the work.
    fn reduce_rows(
        &self,
        pattern: &Pattern,
        values: &[Vec<Self::Element>],
        task: &Task,
    ) -> Result<Reduced<Self::Element>> {
        sparse::reduce_scalars(self, pattern, values, task)
    }
}

impl LinearAlgebra for PrimeField {
    fn linear_map<'a>(&'a self, rows: Vec<&'a [Residue]>) -> LinearMap<'a, Residue> {
        let panels = Panels::new(&rows);
        Box::new(move |vector| panels.apply(*self, vector))
    }

    fn reduce_rows(&self, pattern: &Pattern, values: &[Vec<Residue>], task: &Task) -> Result<Reduced<Residue>> {
        sparse::reduce_residues(&self.with_kernel(task.kernel), pattern, values, task)
    }
}

impl LinearAlgebra for WordField {
    fn reduce_rows(&self, pattern: &Pattern, values: &[Vec<u64>], task: &Task) -> Result<Reduced<u64>> {
        sparse::reduce_residues(self, pattern, values, task)
    }
}

impl LinearAlgebra for Rationals {}

/// Primes of up to 512 bits are worth a copy of the values in their own type.
impl LinearAlgebra for DynField {
    fn linear_map<'a>(&'a self, rows: Vec<&'a [DynElement]>) -> LinearMap<'a, DynElement> {
        match self.kind() {
            FieldKind::SmallPrime(field) => {
                let own = Vec::from_iter(rows.iter().map(|row| restored(&field, row)));
                let panels = Panels::new(&Vec::from_iter(own.iter().map(Vec::as_slice)));
                Box::new(move |vector| {
                    panels.apply(field, &restored(&field, vector)).into_iter().map(|a| field.erase(a)).collect()
                })
            }
            FieldKind::WordPrime(field) => map_in_planes(field.kernel(), field, &rows),
            FieldKind::WidePrime(field) => map_in_planes(field.kernel(), field, &rows),
            _ => Box::new(move |vector| rows.iter().map(|row| self.dot(row, vector)).collect()),
        }
    }

    fn reduce_rows(&self, pattern: &Pattern, values: &[Vec<DynElement>], task: &Task) -> Result<Reduced<DynElement>> {
        match self.kind() {
            FieldKind::SmallPrime(field) => {
                reduce_in(&field, pattern, values, &|own| field.reduce_rows(pattern, own, task))
            }
            FieldKind::WordPrime(field) => {
                reduce_in(&field, pattern, values, &|own| field.reduce_rows(pattern, own, task))
            }
            FieldKind::WidePrime(field) => {
                reduce_in(&field, pattern, values, &|own| sparse::reduce_residues(&field, pattern, own, task))
            }
            _ => match self.logarithms() {
                Some(tables) => {
                    let own = pattern.convert(values, |row| row.iter().map(|a| tables.number(a)).collect());
                    Ok(sparse::reduce_scalars(&Tables(tables), pattern, &own, task)?.map(|a| tables.element(a)))
                }
                None => sparse::reduce_scalars(self, pattern, values, task),
            },
        }
    }
}

fn restored<K: Field>(field: &K, row: &[DynElement]) -> Vec<K::Element> {
    row.iter().map(|a| field.restore(a.clone())).collect()
}

type Reduction<'a, E> = &'a dyn Fn(&[Vec<E>]) -> Result<Reduced<E>>;

fn reduce_in<K: Field>(
    field: &K,
    pattern: &Pattern,
    values: &[Vec<DynElement>],
    reduce: Reduction<K::Element>,
) -> Result<Reduced<DynElement>> {
    let reduced = reduce(&pattern.convert(values, |row| restored(field, row)))?;
    Ok(reduced.map(|a| field.erase(a)))
}

/// The linear map of some rows, with one matrix of small residues for each plane.
fn map_in_planes<'a, K: Limbed>(kernel: Kernel, field: K, rows: &[&[DynElement]]) -> LinearMap<'a, DynElement> {
    let planes = Planes::new(&field, kernel, rows.iter().map(|row| row.len()).fold(1, usize::max));
    let fields: Vec<_> = planes.fields().collect();
    let count = fields.len();
    let entries = parallel::map(rows.len(), 16, |k| planes.encode(&restored(&field, rows[k])));
    let matrix = |k| Panels::new(&Vec::from_iter(entries.iter().map(|row| plane(row, k, count))));
    let matrices: Vec<_> = (0..count).map(matrix).collect();
    Box::new(move |vector| {
        let vector = planes.encode(&restored(&field, vector));
        let products = Vec::from_iter((0..count).map(|k| matrices[k].apply(fields[k], plane(&vector, k, count))));
        planes.decode(&products).into_iter().map(|a| field.erase(a)).collect()
    })
}

/// One of the `count` planes of a vector.
fn plane(entries: &[Residue], number: usize, count: usize) -> &[Residue] {
    let len = entries.len() / count;
    &entries[number * len..][..len]
}
