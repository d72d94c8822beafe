//! The inner loop of row reduction: a bundle of up to eight rows, each times sixteen factors, added to the cells.

use super::cell::{Cell, Entry, Factors};
use crate::kernel::{Simd, prefetch};
use std::array::from_fn;

/// The most rows in a bundle: a folded sum has room for eight products.
pub(super) const BUNDLE: usize = 8;
/// This many cells fill a second-level cache. If there are more, each cell is prefetched `AHEAD` columns early.
pub(super) const CACHED: usize = 1 << 13;
const AHEAD: usize = 16;
/// Modulo a prime below this, a residue fits in 16 bits and the products of a bundle add up within 32.
pub(super) const SHORT: i32 = 1 << 15;
/// The columns whose values are packed into pairs at once.
const CHUNK: usize = 64;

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
    /// Whether the prime is below [`SHORT`], and sums are not folded.
    pub(super) short: bool,
    /// Whether the cells of all planes are too many for the cache.
    pub(super) prefetch: bool,
}

impl<E: Entry> Product<'_, E> {
    #[inline(always)]
    pub(super) fn run<S: Simd>(self, simd: S) {
        let pairs = S::PAIRS && E::default().scalar().is_some() && self.short && self.columns.len() >= 8;
        match self.bundle.len {
            3 | 4 if pairs => self.in_pairs::<S, 2>(simd),
            5.. if pairs => self.in_pairs::<S, 4>(simd),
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

    /// Modulo a short prime, the values of two rows share 32 bits, and one instruction multiplies and adds both.
    #[inline(always)]
    fn in_pairs<S: Simd, const PAIRS: usize>(self, simd: S) {
        let Self { cells, columns, bundle, .. } = self;
        let pair = |low: i32, high: i32| low & 0xffff | high << 16;
        // A row that the bundle lacks has the values of the first, and zeros for factors.
        let row = |k: usize| {
            if k < bundle.len { (&bundle.factors[k], bundle.values[k]) } else { (&[[0; 8]; 2], bundle.values[0]) }
        };
        let (mut factors, mut values) = ([Factors::default(); PAIRS], [[0; CHUNK]; PAIRS]);
        for (k, factors) in factors.iter_mut().enumerate() {
            let (low, high) = (row(2 * k).0.as_flattened(), row(2 * k + 1).0.as_flattened());
            factors.as_flattened_mut().iter_mut().enumerate().for_each(|(i, both)| *both = pair(low[i], high[i]));
        }
        let ahead = columns.get(AHEAD..).filter(|_| self.prefetch).unwrap_or_default();
        for (columns, first) in columns.chunks(CHUNK).zip((0..).step_by(CHUNK)) {
            for (k, values) in values.iter_mut().enumerate() {
                for (both, (low, high)) in
                    values.iter_mut().zip(row(2 * k).1[first..].iter().zip(&row(2 * k + 1).1[first..]))
                {
                    *both = pair(low.scalar().unwrap_or(0), high.scalar().unwrap_or(0));
                }
            }
            for (j, &column) in (0..CHUNK).zip(columns) {
                if let Some(&later) = ahead.get(first + j) {
                    cells[later as usize].0.iter().for_each(prefetch);
                }
                let mut sums = [[0; 8]; 2];
                for k in 0..PAIRS {
                    let ([low, high], value) = (&factors[k], values[k][j]);
                    sums = [simd.mul_add_pairs(low, value, sums[0]), simd.mul_add_pairs(high, value, sums[1])];
                }
                let cell = &mut cells[column as usize].0;
                for half in 0..2 {
                    let wide = simd.store(simd.widen(&sums[half]));
                    (0..8).for_each(|i| cell[half][i] += wide[i]);
                }
            }
        }
    }
}
