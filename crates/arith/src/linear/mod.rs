//! Dense linear algebra over any field, one row at a time, and kernels over the integers.

mod lattice;
mod panels;
#[cfg(test)]
mod tests;

pub use lattice::IntegerKernel;
pub use panels::{LinearMap, Panels};

use crate::{Control, Field, Result};

/// Independent rows in echelon form. Keeping the multipliers, as in an LU decomposition, lets it write a dependent
/// row in terms of the rows that were inserted.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field> {
    field: F,
    width: usize,
    rows: Vec<Row<F::Element>>,
}

#[derive(Clone, Debug)]
struct Row<E> {
    pivot: usize,
    /// The entries from the pivot to the last that is not zero.
    entries: Vec<E>,
    /// The inverse of the first entry.
    inverse: E,
    /// The multiples of the earlier reduced rows that were taken off the inserted row.
    multipliers: Vec<E>,
}

impl<F: Field> Echelon<F> {
    /// No rows yet. Every row is cut, or padded with zeros, to `width` entries.
    pub fn new(field: &F, width: usize) -> Self {
        Self { field: field.clone(), width, rows: Vec::new() }
    }

    /// The number of rows kept.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Keeps `row` if it is independent of the rows kept. Otherwise returns its coefficients in terms of them.
    pub fn insert(&mut self, mut row: Vec<F::Element>) -> Option<Vec<F::Element>> {
        let field = &self.field;
        let multipliers = self.reduce(&mut row);
        let Some((pivot, inverse)) = row.iter().enumerate().find_map(|(i, a)| Some((i, field.inv(a)?))) else {
            return Some(self.substitute(multipliers));
        };
        row.truncate(row.iter().rposition(|a| !field.is_zero(a)).unwrap_or(pivot) + 1);
        self.rows.push(Row { pivot, entries: row.split_off(pivot), inverse, multipliers });
        None
    }

    fn reduce(&self, row: &mut Vec<F::Element>) -> Vec<F::Element> {
        let field = &self.field;
        row.resize(self.width, field.zero());
        let clear = |above: &Row<F::Element>| {
            let multiplier = field.mul(&row[above.pivot], &above.inverse);
            if !field.is_zero(&multiplier) {
                field.add_multiple(&mut row[above.pivot..], &field.neg(&multiplier), &above.entries);
            }
            multiplier
        };
        self.rows.iter().map(clear).collect()
    }

    /// Turns a combination of the reduced rows into one of the inserted rows.
    fn substitute(&self, mut combination: Vec<F::Element>) -> Vec<F::Element> {
        for (k, row) in self.rows.iter().enumerate().rev() {
            if !self.field.is_zero(&combination[k]) {
                let factor = self.field.neg(&combination[k]);
                self.field.add_multiple(&mut combination[..k], &factor, &row.multipliers);
            }
        }
        combination
    }
}

/// The rank of a matrix.
///
/// # Errors
/// If `control` stops the work.
pub fn rank<F: Field>(field: &F, rows: &[Vec<F::Element>], control: &Control) -> Result<usize> {
    let mut echelon = Echelon::new(field, rows.iter().map(Vec::len).max().unwrap_or(0));
    for row in rows {
        control.check()?;
        echelon.insert(row.clone());
    }
    Ok(echelon.rank())
}

/// A basis of the linear relations among `vectors`: the kernel of the matrix that has them as its columns.
///
/// # Errors
/// If `control` stops the work.
pub fn kernel<F: Field>(field: &F, vectors: &[Vec<F::Element>], control: &Control) -> Result<Vec<Vec<F::Element>>> {
    let mut echelon = Echelon::new(field, vectors.iter().map(Vec::len).max().unwrap_or(0));
    let (mut kept, mut relations) = (Vec::new(), Vec::new());
    for (i, vector) in vectors.iter().enumerate() {
        control.check()?;
        let Some(coefficients) = echelon.insert(vector.clone()) else {
            kept.push(i);
            continue;
        };
        let mut relation = vec![field.zero(); vectors.len()];
        relation[i] = field.one();
        kept.iter().zip(&coefficients).for_each(|(&k, c)| relation[k] = field.neg(c));
        relations.push(relation);
    }
    Ok(relations)
}
