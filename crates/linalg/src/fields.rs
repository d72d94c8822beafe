//! The operations on matrices that some fields have a faster way for.

use crate::dense::{LinearMap, Panels};
use crate::sparse::{self, Pattern, Reduced, SparseRow, Task};
use crate::{Field, PrimeField, Residue, Result};
use escalier_arith::{DynElement, DynField, FieldKind, LargePrimeField, Rationals, WordField};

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

impl LinearAlgebra for LargePrimeField {}

impl LinearAlgebra for Rationals {}

impl LinearAlgebra for DynField {
    fn reduce_rows(&self, pattern: &Pattern, values: &[Vec<DynElement>], task: &Task) -> Result<Reduced<DynElement>> {
        let FieldKind::SmallPrime(field) = self.kind() else {
            return sparse::reduce_scalars(self, pattern, values, task);
        };
        let values: Vec<_> = values.iter().map(|row| row.iter().map(|a| field.restore(a.clone())).collect()).collect();
        let Reduced { rows, productive } = field.reduce_rows(pattern, &values, task)?;
        let erased = |row: SparseRow<_>| SparseRow {
            columns: row.columns,
            values: row.values.into_iter().map(|a| field.erase(a)).collect(),
        };
        Ok(Reduced { rows: rows.into_iter().map(erased).collect(), productive })
    }
}
