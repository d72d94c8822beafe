//! A row under reduction: a dense array of sums that are not yet normalised, and the set of the columns in use.

use super::{SparseRow, Task};
use crate::{Field, Result};
use escalier_control::parallel;

/// The least number of entries of a matrix for each thread that works on it.
const GRAIN: usize = 1 << 11;
/// The size of the sample, in rows and in values of each row, from which the length of the numbers is estimated.
pub(super) const SAMPLE: usize = 8;

/// The arithmetic that row reduction needs. A field provides it, and so do several prime fields side by side.
pub(crate) trait Scalars: Sync {
    type Value: Clone + Send + Sync + 'static;
    type Delayed: Clone + Default + Send;

    fn unit(&self) -> Self::Value;
    fn negative(&self, value: &Self::Value) -> Self::Value;
    /// The value of a sum, unless it is zero.
    fn settle(&self, sum: Self::Delayed) -> Option<Self::Value>;
    /// Adds a multiple of a sparse row to `sums`.
    fn scatter(&self, sums: &mut [Self::Delayed], factor: &Self::Value, columns: &[u32], values: &[Self::Value]);
    /// Divides by the first value.
    fn make_monic(&self, values: &mut [Self::Value]);

    /// A random value, for a combination of rows.
    fn draw(&self, rng: &mut fastrand::Rng) -> Self::Value;
    /// The whole bits of randomness in such a value. It is zero if combinations are not to be used.
    fn random_bits(&self) -> u64;

    /// The whole words in a value whose size is not fixed.
    fn words(&self, _value: &Self::Value) -> usize {
        0
    }

    /// The number of threads worth using on a matrix, given the values of some rows. Long numbers count for more.
    fn threads<'a>(&self, entries: usize, sample: impl Iterator<Item = &'a Vec<Self::Value>>) -> usize {
        let values = sample.flat_map(|row| row.iter().step_by(1 + row.len() / SAMPLE));
        let words = values.map(|value| self.words(value)).max().unwrap_or(0);
        parallel::threads(entries.saturating_mul(1 + 16 * words), GRAIN)
    }
}

impl<F: Field> Scalars for F {
    type Value = F::Element;
    type Delayed = F::Sum;

    fn unit(&self) -> F::Element {
        self.one()
    }

    #[inline]
    fn negative(&self, value: &F::Element) -> F::Element {
        self.neg(value)
    }

    #[inline]
    fn settle(&self, sum: F::Sum) -> Option<F::Element> {
        Some(self.total(sum)).filter(|value| !self.is_zero(value))
    }

    #[inline]
    fn scatter(&self, sums: &mut [F::Sum], factor: &F::Element, columns: &[u32], values: &[F::Element]) {
        for (&column, value) in columns.iter().zip(values) {
            self.accumulate(&mut sums[column as usize], factor, value);
        }
    }

    fn draw(&self, rng: &mut fastrand::Rng) -> F::Element {
        self.random(rng)
    }

    fn random_bits(&self) -> u64 {
        if self.is_finite() { self.characteristic().bits() - 1 } else { 0 }
    }

    fn words(&self, value: &F::Element) -> usize {
        self.height(value) as usize / 64
    }

    fn make_monic(&self, values: &mut [F::Element]) {
        if let Some(inverse) = self.inv(&values[0]).filter(|inverse| !self.is_one(inverse)) {
            values.iter_mut().for_each(|value| *value = self.mul(value, &inverse));
        }
    }
}

/// A dense row that knows which of its columns are in use.
#[repr(align(128))]
pub(super) struct Accumulator<F: Scalars> {
    sums: Vec<F::Delayed>,
    touched: Frontier,
    /// A buffer in which a remainder is built, so that the result can be allocated at its exact size.
    rest: SparseRow<F::Value>,
}

impl<F: Scalars> Accumulator<F> {
    pub(super) fn new(width: usize) -> Self {
        Self { sums: vec![F::Delayed::default(); width], touched: Frontier::new(width), rest: SparseRow::default() }
    }

    #[inline]
    pub(super) fn add(&mut self, field: &F, factor: &F::Value, columns: &[u32], values: &[F::Value]) {
        field.scatter(&mut self.sums, factor, columns, values);
        self.touched.extend(columns);
    }

    /// Eliminates each column for which `pivot` gives a tail, and returns the remainder. The accumulator is left zero.
    pub(super) fn drain<'a>(
        &mut self,
        field: &F,
        task: &Task,
        pivot: impl Fn(usize) -> Option<(&'a [u32], &'a [F::Value])>,
    ) -> Result<SparseRow<F::Value>> {
        let mut unchecked = 0;
        task.control.check()?;
        while let Some(column) = self.touched.pop() {
            let Some(value) = field.settle(std::mem::take(&mut self.sums[column])) else { continue };
            let Some((columns, values)) = pivot(column) else {
                self.rest.columns.push(column as u32);
                self.rest.values.push(value);
                continue;
            };
            self.add(field, &field.negative(&value), columns, values);
            unchecked += columns.len() * (1 + field.words(&value).pow(2));
            if unchecked > 4096 {
                unchecked = 0;
                task.control.check()?;
            }
        }
        let mut row = SparseRow::default();
        row.columns.append(&mut self.rest.columns);
        row.values.append(&mut self.rest.values);
        Ok(row)
    }
}

/// A set of columns that is emptied in increasing order, while later columns are added.
pub(super) struct Frontier {
    bits: Vec<u64>,
    /// A byte for each word of `bits`, which is 1 if the word may not be zero, and then some zeros. Unlike a bit, a byte
    /// is set without being read.
    summary: Vec<u8>,
    /// The word of the last column that was taken out.
    cursor: usize,
}

impl Frontier {
    pub(super) fn new(width: usize) -> Self {
        let words = width / 64 + 1;
        Self { bits: vec![0; words], summary: vec![0; words + 72], cursor: 0 }
    }

    #[inline]
    pub(super) fn extend(&mut self, columns: &[u32]) {
        let bits = &mut self.bits[..];
        let summary = &mut self.summary[..bits.len()];
        for &column in columns {
            bits[column as usize / 64] |= 1 << (column % 64);
            summary[column as usize / 64] = 1;
        }
    }

    /// Roughly the number of columns from `first` on.
    pub(super) fn len_from(&self, first: usize) -> usize {
        self.bits[first / 64..].iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<usize> {
        while self.bits[self.cursor] == 0 {
            self.summary[self.cursor] = 0;
            let next = self.marked_from(self.cursor + 1);
            self.cursor = next.unwrap_or(0);
            next?;
        }
        let bits = self.bits[self.cursor];
        self.bits[self.cursor] = bits & (bits - 1);
        Some(self.cursor * 64 + bits.trailing_zeros() as usize)
    }

    /// The first word from `word` on that the summary marks.
    #[inline]
    fn marked_from(&self, mut word: usize) -> Option<usize> {
        loop {
            let marks = u64::from_le_bytes(*self.summary[word..].first_chunk()?);
            if marks != 0 {
                return Some(word + marks.trailing_zeros() as usize / 8);
            }
            word += 8;
            while self.summary[word..].first_chunk::<64>()?.iter().fold(0, |any, mark| any | mark) == 0 {
                word += 64;
            }
        }
    }
}
