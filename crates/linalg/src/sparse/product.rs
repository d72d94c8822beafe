//! The inner loop of row reduction: a bundle of up to eight rows, each times sixteen factors, added to the cells.

use super::cell::{Cell, Entry, Factors};
use crate::kernel::{Simd, prefetch};
use std::array::from_fn;

/// The most rows in a bundle: a folded sum has room for eight products.
pub(super) const BUNDLE: usize = 8;
/// This many cells fill a second-level cache. If there are more, each cell is prefetched `AHEAD` columns early.
pub(super) const CACHED: usize = 1 << 13;
const AHEAD: usize = 16;

/// The values and the factors of up to eight rows.
#[derive(Default)]
pub(super) struct Bundle<'a, E> {
    factors: [Factors; BUNDLE],
    values: [&'a [E]; BUNDLE],
    len: usize,
}

impl<'a, E> Bundle<'a, E> {
    pub(super) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, factors: &Factors, values: &'a [E]) {
        if factors.as_flattened().iter().fold(0, |any, factor| any | factor) != 0 {
            (self.factors[self.len], self.values[self.len]) = (*factors, values);
            self.len += 1;
        }
    }
}

/// Adds a bundle, whose rows have these columns, to the cells.
pub(super) struct Product<'a, E> {
    pub(super) cells: &'a mut [Cell],
    pub(super) columns: &'a [u32],
    pub(super) bundle: &'a Bundle<'a, E>,
    /// The residues of 2³², if sums are to be folded.
    pub(super) wrap: Option<&'a [i32; 8]>,
    /// Whether the cells of all planes are too many for the cache.
    pub(super) prefetch: bool,
}

impl<E: Entry> Product<'_, E> {
    #[inline(always)]
    pub(super) fn run<S: Simd>(self, simd: S) {
        match self.bundle.len {
            1 => self.of::<S, 1>(simd),
            2 => self.of::<S, 2>(simd),
            3 => self.of::<S, 3>(simd),
            4 => self.of::<S, 4>(simd),
            5 => self.of::<S, 5>(simd),
            6 => self.of::<S, 6>(simd),
            7 => self.of::<S, 7>(simd),
            _ => self.of::<S, BUNDLE>(simd),
        }
    }

    /// With the number of rows a constant, their factors stay in registers.
    #[inline(always)]
    fn of<S: Simd, const ROWS: usize>(self, simd: S) {
        let values: [&[E]; ROWS] = from_fn(|k| &self.bundle.values[k][..self.columns.len()]);
        let mut factors = [[simd.splat(0); 2]; ROWS];
        for (vectors, lanes) in factors.iter_mut().zip(&self.bundle.factors) {
            *vectors = [simd.widen(&lanes[0]), simd.widen(&lanes[1])];
        }
        let wrap = simd.widen(self.wrap.unwrap_or(&[0; 8]));
        let ahead = self.columns.get(AHEAD..).filter(|_| self.prefetch).unwrap_or_default();
        for (j, &column) in self.columns.iter().enumerate() {
            if let Some(&later) = ahead.get(j) {
                self.cells[later as usize].0.iter().for_each(prefetch);
            }
            let cell = &mut self.cells[column as usize].0;
            let mut sums = [simd.load(&cell[0]), simd.load(&cell[1])];
            // For AVX2 the compiler would not unroll a loop over the rows, and that costs a third of the speed.
            macro_rules! add_rows {
                ($($k:literal)*) => {$(
                    if let (Some(values), Some(&[low, high])) = (values.get($k), factors.get($k)) {
                        let value = values[j].factor(simd);
                        sums = [simd.mul_add(low, value, sums[0]), simd.mul_add(high, value, sums[1])];
                    }
                )*};
            }
            add_rows!(0 1 2 3 4 5 6 7);
            if self.wrap.is_some() {
                for sum in &mut sums {
                    let (high, low) = simd.split(*sum);
                    *sum = simd.mul_add(high, wrap, low);
                }
            }
            *cell = [simd.store(sums[0]), simd.store(sums[1])];
        }
    }
}
