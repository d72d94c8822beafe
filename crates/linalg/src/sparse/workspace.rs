//! The dense rows of one batch while they are reduced, in the lanes of two vectors for each column and plane.
//!
//! The rows are interleaved by column, so an entry of a pivot is one multiply-add over all lanes.

use super::cell::{Cell, Entry, Factors, Moduli};
use super::product::{Bundle, CACHED, Product, SHORT};
use super::{Pattern, Row};
use crate::Kernel;
use crate::kernel::{Simd, with_simd};
use std::array::from_fn;
use std::ops::Range;
use std::sync::Arc;

/// The planes in which a batch is held. Small primes need one.
#[derive(Clone)]
pub(super) struct Layers {
    /// The primes of each plane. The last plane has the least.
    pub(super) moduli: Vec<Moduli>,
    /// For a large prime p, turns the planes of sums into the planes of their remainders modulo p.
    pub(super) shorten: Option<Shorten>,
}

type Shorten = Arc<dyn Fn(&mut [Factors]) + Send + Sync>;

/// The rows of a batch as one thread holds them, with a cell for each column in each plane.
#[repr(align(128))]
pub(super) struct Workspace {
    /// One plane after another.
    cells: Vec<Cell>,
    width: usize,
    layers: Layers,
    pub(super) kernel: Kernel,
    /// Whether sums can overflow unless they are folded.
    fold: bool,
    /// A buffer for the factors of the pivots, which is reused from batch to batch.
    factors: Vec<Factors>,
}

impl Workspace {
    /// A workspace without cells. [`open`](Self::open) allocates them, so a thread that gets no work takes no memory.
    pub(super) fn new(pattern: &Pattern, layers: Layers) -> Self {
        let Moduli { p, kernel, .. } = layers.moduli[0];
        let half = p.iter().fold(0, |max, p| max.max(p / 2)) as u128;
        let fold = half * half * pattern.longest_sum() as u128 >= 1 << 63;
        Self { cells: Vec::new(), width: pattern.width, layers, kernel, fold, factors: Vec::new() }
    }

    pub(super) fn open(&mut self) -> &mut Self {
        self.cells.resize(self.width * self.planes(), Cell::default());
        self
    }

    pub(super) fn is_open(&self) -> bool {
        !self.cells.is_empty()
    }

    /// The number of planes.
    #[inline(always)]
    pub(super) fn planes(&self) -> usize {
        self.layers.moduli.len()
    }

    /// The primes and the cells of one plane.
    #[inline(always)]
    pub(super) fn plane(&mut self, plane: usize) -> (&Moduli, &mut [Cell]) {
        (&self.layers.moduli[plane], &mut self.cells[plane * self.width..][..self.width])
    }

    /// A buffer with room for the factors of so many rows in each plane.
    pub(super) fn lend_factors(&mut self, rows: usize) -> Vec<Factors> {
        let mut factors = std::mem::take(&mut self.factors);
        factors.resize(factors.len().max(rows * self.planes()), Factors::default());
        factors
    }

    /// Takes back the buffer of [`lend_factors`](Self::lend_factors).
    pub(super) fn return_factors(&mut self, factors: Vec<Factors>) {
        self.factors = factors;
    }

    /// Puts the entries of a row into the lanes of row `slot`, which must be zero.
    pub(super) fn load<E: Entry>(&mut self, pattern: &Pattern, row: &Row, entries: &[E], slot: usize) {
        for (cells, entries) in self.cells.chunks_mut(self.width.max(1)).zip(entries.chunks(row.len as usize + 1)) {
            if row.lead != Row::NO_LEAD {
                entries[0].put(&mut cells[row.lead as usize], slot);
            }
            for (&column, entry) in pattern.tail(row).iter().zip(&entries[1..]) {
                entry.put(&mut cells[column as usize], slot);
            }
        }
    }

    pub(super) fn clear(&mut self) {
        self.cells.fill(Cell::default());
    }

    /// Adds these columns of `other` to this workspace, and leaves them zero in `other`.
    pub(super) fn collect(&mut self, other: &mut Self, columns: Range<usize>) {
        let (kernel, fold) = (self.kernel, self.fold);
        for plane in 0..self.planes() {
            let ((&moduli, cells), others) = (self.plane(plane), other.plane(plane).1);
            with_simd!(kernel, |simd| {
                for (cell, other) in cells[columns.clone()].iter_mut().zip(&mut others[columns.clone()]) {
                    for (sums, more) in cell.0.iter_mut().zip(std::mem::take(other).0) {
                        // Two folded sums fit in a word.
                        let total = simd.load(&from_fn(|i| sums[i] + more[i]));
                        *sums = simd.store(if fold { moduli.fold(simd, total) } else { total });
                    }
                }
            });
        }
    }

    /// Sets a column to zero, and writes its residues in each plane. Returns false if it is seen to have been zero.
    #[inline(always)]
    pub(super) fn take<S: Simd>(&mut self, simd: S, column: usize, residues: &mut [Factors]) -> bool {
        let mut any = false;
        for (plane, (moduli, residues)) in self.layers.moduli.iter().zip(residues).enumerate() {
            let cell = &mut self.cells[plane * self.width + column];
            let used = cell.0.as_flattened().iter().fold(0, |any, sum| any | sum) != 0;
            *residues = if used { moduli.take(simd, cell) } else { Factors::default() };
            any |= used;
        }
        any
    }

    /// Sets a column to zero and writes its negated entries in each plane. These are the factors by which the tail of
    /// the monic pivot of that column must be added.
    #[inline(always)]
    pub(super) fn cancel<S: Simd>(&mut self, simd: S, column: usize, factors: &mut [Factors]) {
        if self.take(simd, column, factors) {
            if let Some(shorten) = &self.layers.shorten {
                shorten(factors);
            }
            for factors in factors {
                factors.as_flattened_mut().iter_mut().for_each(|factor| *factor = -*factor);
            }
        }
    }

    /// Adds the rows of a bundle, which all have these columns, to one plane, and empties the bundle.
    #[inline(always)]
    pub(super) fn add<E: Entry, S: Simd>(&mut self, simd: S, plane: usize, columns: &[u32], bundle: &mut Bundle<E>) {
        if !bundle.is_empty() {
            let (fold, prefetch) = (self.fold, self.cells.len() > CACHED);
            let (moduli, cells) = self.plane(plane);
            let (wrap, short) = (fold.then_some(&moduli.wrap), !fold && moduli.p[0] < SHORT);
            let product = Product { cells, columns, bundle, wrap, short, prefetch };
            simd.enter(
                #[inline(always)]
                || product.run(simd),
            );
            bundle.clear();
        }
    }
}
