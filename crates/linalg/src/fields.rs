//! The operations on matrices that some fields have a faster way for.

use crate::dense::{LinearMap, Panels};
use crate::sparse::{self, Pattern, Reduced, Tables, Task};
use crate::{Field, PrimeField, Residue, Result};
use escalier_arith::{DynElement, DynField, FieldKind, Rationals, WordField};

/// A field whose matrices can be reduced. Modulo a prime below 2³¹ that takes vector instructions, and otherwise it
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

impl LinearAlgebra for WordField {}

impl LinearAlgebra for Rationals {}

/// Primes that fit a word are worth a copy of the values in their own type.
impl LinearAlgebra for DynField {
    fn linear_map<'a>(&'a self, rows: Vec<&'a [DynElement]>) -> LinearMap<'a, DynElement> {
        let FieldKind::WordPrime(field) = self.kind() else {
            return Box::new(move |vector| rows.iter().map(|row| self.dot(row, vector)).collect());
        };
        let rows: Vec<_> = rows.into_iter().map(|row| restored(&field, row)).collect();
        Box::new(move |vector| {
            let vector = restored(&field, vector);
            rows.iter().map(|row| field.erase(field.dot(row, &vector))).collect()
        })
    }

    fn reduce_rows(&self, pattern: &Pattern, values: &[Vec<DynElement>], task: &Task) -> Result<Reduced<DynElement>> {
        match self.kind() {
            FieldKind::SmallPrime(field) => reduce_in(&field, pattern, values, task),
            FieldKind::WordPrime(field) => reduce_in(&field, pattern, values, task),
            _ => match self.logarithms() {
                Some(tables) => {
                    let own = converted(pattern, values, |a| tables.number(a));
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

fn reduce_in<K: LinearAlgebra>(
    field: &K,
    pattern: &Pattern,
    values: &[Vec<DynElement>],
    task: &Task,
) -> Result<Reduced<DynElement>> {
    let own = converted(pattern, values, |a| field.restore(a.clone()));
    Ok(field.reduce_rows(pattern, &own, task)?.map(|a| field.erase(a)))
}

/// The values that a matrix uses, in another form. It may use few, since they are those of all polynomials so far.
fn converted<T: Clone>(pattern: &Pattern, values: &[Vec<DynElement>], own: impl Fn(&DynElement) -> T) -> Vec<Vec<T>> {
    let mut rows = vec![Vec::new(); values.len()];
    for source in pattern.pivots.iter().chain(&pattern.rows).map(|row| row.source as usize) {
        if rows[source].is_empty() {
            rows[source] = values[source].iter().map(&own).collect();
        }
    }
    rows
}
