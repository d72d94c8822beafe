//! The coefficients of a run's polynomials. A run sees them only through a trait object, so it is compiled once for
//! all fields.

use super::blocks::spread;
use crate::Result;
use escalier_control::parallel;
use escalier_linalg::LinearAlgebra;
use escalier_linalg::sparse::{Pattern, Reduced, SparseRow, Task};

/// Where the rows that a matrix has given are not zero. Their values wait in the [`Coefficients`] until they are kept.
pub(super) struct Solved {
    /// The columns of each row.
    pub(super) rows: Vec<Vec<u32>>,
    /// As [`Reduced::productive`].
    pub(super) productive: Vec<u32>,
}

/// A list of coefficients for each source. The methods that keep the waiting rows give them the next sources.
pub(super) trait Coefficients: Send + Sync {
    /// Reduces a matrix. The resulting rows wait, in place of any that did before.
    fn solve(&mut self, pattern: &Pattern, task: &Task) -> Result<Solved>;

    /// Keeps each waiting row, with zeros where a list of columns has more than its tail. The items are the row's
    /// columns and that list.
    fn keep_padded(&mut self, columns: Vec<(Vec<u32>, &[u32])>);

    /// Keeps each waiting row as the tail of a monic polynomial.
    fn keep_as_tails(&mut self);

    /// Keeps each waiting row that is not zero.
    fn keep_nonzero(&mut self);

    /// Frees the list of a source that will not be used again.
    fn release(&mut self, source: u32);

    /// For each coefficient of a source, whether it is not zero.
    fn are_nonzero(&self, source: u32) -> Vec<bool>;

    /// The whole words in the coefficients of all sources.
    fn kept_words(&self) -> usize;

    /// The whole words in the values of the waiting rows.
    fn waiting_words(&self) -> usize;
}

/// The [`Coefficients`] in one type of field.
pub(super) struct Lists<'a, F: LinearAlgebra> {
    field: &'a F,
    pub(super) kept: Vec<Vec<F::Element>>,
    waiting: Vec<Vec<F::Element>>,
}

impl<'a, F: LinearAlgebra> Lists<'a, F> {
    pub(super) fn new(field: &'a F) -> Self {
        Self { field, kept: Vec::new(), waiting: Vec::new() }
    }

    fn words(&self, lists: &[Vec<F::Element>]) -> usize {
        lists.iter().flatten().map(|value| (self.field.height(value) / 64) as usize).sum()
    }
}

impl<F: LinearAlgebra> Coefficients for Lists<'_, F> {
    fn solve(&mut self, pattern: &Pattern, task: &Task) -> Result<Solved> {
        self.waiting.clear();
        let Reduced { rows, productive } = self.field.reduce_rows(pattern, &self.kept, task)?;
        let mut solved = Solved { rows: Vec::with_capacity(rows.len()), productive };
        for SparseRow { columns, values } in rows {
            solved.rows.push(columns);
            self.waiting.push(values);
        }
        Ok(solved)
    }

    fn keep_padded(&mut self, columns: Vec<(Vec<u32>, &[u32])>) {
        let (zero, threads) = (self.field.zero(), parallel::pays(columns.iter().map(|row| row.1.len()).sum(), 1 << 14));
        let rows = columns.into_iter().zip(self.waiting.drain(..)).collect();
        self.kept.extend(parallel::map_into(rows, threads, |((columns, tail), values)| {
            let lead = Some(columns[0]);
            spread(SparseRow { columns, values }, lead, tail, &zero).unwrap_or_default()
        }));
    }

    fn keep_as_tails(&mut self) {
        for mut values in self.waiting.drain(..) {
            values.reserve_exact(1);
            values.insert(0, self.field.one());
            self.kept.push(values);
        }
    }

    fn keep_nonzero(&mut self) {
        self.kept.extend(self.waiting.drain(..).filter(|values| !values.is_empty()));
    }

    fn release(&mut self, source: u32) {
        self.kept[source as usize] = Vec::new();
    }

    fn are_nonzero(&self, source: u32) -> Vec<bool> {
        self.kept[source as usize].iter().map(|value| !self.field.is_zero(value)).collect()
    }

    fn kept_words(&self) -> usize {
        self.words(&self.kept)
    }

    fn waiting_words(&self) -> usize {
        self.words(&self.waiting)
    }
}
