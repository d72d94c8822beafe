//! The dense rows of one batch while they are reduced, in the lanes of two vectors for each column.
//!
//! The rows are interleaved by column, so an entry of a pivot is one multiply-add over all lanes.

use super::cell::{Cell, Entry, Factors, Moduli};
use super::product::{Bundle, Product};
use super::{Pattern, Row};
use crate::Kernel;
use crate::kernel::{Simd, with_simd};
use std::array::from_fn;
use std::ops::Range;

/// The rows of a batch as one thread holds them, with a cell for each column.
#[repr(align(128))]
pub(super) struct Workspace {
    pub(super) cells: Vec<Cell>,
    pub(super) moduli: Moduli,
    pub(super) kernel: Kernel,
    /// Whether sums can overflow unless they are folded.
    fold: bool,
    /// A buffer for the factors of the pivots, which is reused from batch to batch.
    pub(super) factors: Vec<Factors>,
}

impl Workspace {
    /// A workspace without cells. [`open`](Self::open) allocates them, so a thread that gets no work takes no memory.
    pub(super) fn new(pattern: &Pattern, moduli: Moduli, kernel: Kernel) -> Self {
        let half = moduli.p.iter().fold(0, |max, p| max.max(p / 2)) as u128;
        let fold = half * half * (pattern.width + pattern.rows.len() + 1) as u128 >= 1 << 63;
        Self { cells: Vec::new(), moduli, kernel, fold, factors: Vec::new() }
    }

    pub(super) fn open(&mut self, pattern: &Pattern) -> &mut Self {
        self.cells.resize(pattern.width, Cell::default());
        self
    }

    /// Puts a row into the lanes of row `slot`, which must be zero.
    pub(super) fn load<E: Entry>(&mut self, pattern: &Pattern, row: &Row, values: &[E], slot: usize) {
        if row.lead != Row::NO_LEAD {
            values[0].put(&mut self.cells[row.lead as usize], slot);
        }
        for (&column, value) in pattern.tail(row).iter().zip(&values[1..]) {
            value.put(&mut self.cells[column as usize], slot);
        }
    }

    pub(super) fn clear(&mut self) {
        self.cells.fill(Cell::default());
    }

    /// Adds these columns of `other` to this workspace, and leaves them zero in `other`.
    pub(super) fn collect(&mut self, other: &mut Self, columns: Range<usize>) {
        let (cells, moduli, fold) = (&mut self.cells[columns.clone()], self.moduli, self.fold);
        with_simd!(self.kernel, |simd| {
            for (cell, other) in cells.iter_mut().zip(&mut other.cells[columns]) {
                for (sums, more) in cell.0.iter_mut().zip(std::mem::take(other).0) {
                    // Two folded sums fit in a word.
                    let total = simd.load(&from_fn(|i| sums[i] + more[i]));
                    *sums = simd.store(if fold { moduli.fold(simd, total) } else { total });
                }
            }
        });
    }

    /// Sets a column to zero and returns its negated entries. These are the factors by which the tail of the monic
    /// pivot of that column must be added.
    #[inline(always)]
    pub(super) fn cancel<S: Simd>(&mut self, simd: S, column: usize) -> Factors {
        let cell = &mut self.cells[column];
        if cell.0.as_flattened().iter().fold(0, |any, sum| any | sum) == 0 {
            return Factors::default();
        }
        let mut factors = self.moduli.take(simd, cell);
        factors.as_flattened_mut().iter_mut().for_each(|factor| *factor = -*factor);
        factors
    }

    /// Adds the rows of a bundle, which all have these columns, and empties the bundle.
    #[inline(always)]
    pub(super) fn add<E: Entry, S: Simd>(&mut self, simd: S, columns: &[u32], bundle: &mut Bundle<E>) {
        if !bundle.is_empty() {
            let wrap = self.fold.then_some(&self.moduli.wrap);
            let product = Product { cells: &mut self.cells, columns, bundle, wrap };
            simd.enter(
                #[inline(always)]
                || product.run(simd),
            );
            bundle.clear();
        }
    }
}
