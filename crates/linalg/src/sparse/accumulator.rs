//! A row under reduction: a dense array of sums that are not yet normalised, and the set of the columns in use.

use super::frontier::Frontier;
use super::{SparseRow, Task};
use crate::{Field, Result};
use escalier_control::parallel;

/// The least number of entries of a matrix for each thread that works on it.
const GRAIN: usize = 1 << 11;
/// The size of the sample, in rows and in values of each row, from which the length of the numbers is estimated.
pub(super) const SAMPLE: usize = 8;

/// The columns and the values of a row.
pub(super) type Entries<'a, F> = (&'a [u32], &'a [<F as Scalars>::Value]);

/// The arithmetic that row reduction needs. A field provides it, and so do several prime fields side by side.
pub(crate) trait Scalars: Sync {
    type Value: Clone + Send + Sync + 'static;
    type Delayed: Clone + Default + Send;

    fn unit(&self) -> Self::Value;
    fn negative(&self, value: &Self::Value) -> Self::Value;
    fn vanishes(&self, value: &Self::Value) -> bool;
    /// The value of a sum.
    fn settle(&self, sum: Self::Delayed) -> Self::Value;
    /// Appends the values of the sums in some columns, and leaves those sums zero.
    fn gather(&self, sums: &mut [Self::Delayed], columns: &[u32], values: &mut Vec<Self::Value>);
    /// Adds a multiple of a sparse row to `sums`, and calls `mark` with each column. One loop does both in little more
    /// than the time of either.
    fn scatter(&self, sums: &mut [Self::Delayed], factor: &Self::Value, row: Entries<Self>, mark: impl FnMut(u32));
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
    fn vanishes(&self, value: &F::Element) -> bool {
        self.is_zero(value)
    }

    #[inline]
    fn settle(&self, sum: F::Sum) -> F::Element {
        self.total(sum)
    }

    fn gather(&self, sums: &mut [F::Sum], columns: &[u32], values: &mut Vec<F::Element>) {
        self.take_totals(sums, columns, values);
    }

    #[inline]
    fn scatter(&self, sums: &mut [F::Sum], factor: &F::Element, row: Entries<F>, mut mark: impl FnMut(u32)) {
        for (&column, value) in row.0.iter().zip(row.1) {
            self.accumulate(&mut sums[column as usize], factor, value);
            mark(column);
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

    // On its own, the loop keeps everything in registers.
    #[inline(never)]
    pub(super) fn add(&mut self, field: &F, factor: &F::Value, columns: &[u32], values: &[F::Value]) {
        let width = self.sums.len();
        field.scatter(&mut self.sums, factor, (columns, values), self.touched.marker(width));
    }

    /// Eliminates each column for which `pivot` gives a tail, and returns the remainder. The accumulator is left zero.
    ///
    /// `leading(k)` has a bit for each of the 64 columns from 64k on that may have a pivot. The other columns are most
    /// of the work. They are only listed at first, so that their values are found in one loop without branches.
    pub(super) fn drain<'a>(
        &mut self,
        field: &F,
        task: &Task,
        leading: impl Fn(usize) -> u64,
        pivot: impl Fn(usize) -> Option<Entries<'a, F>>,
    ) -> Result<SparseRow<F::Value>> {
        let (mut unchecked, mut len) = (0, 0);
        task.control.check()?;
        while let Some(word) = self.touched.next_word() {
            let (mut open, mut bits, mut eliminated) = (leading(word), self.touched.word(word), 0);
            while bits & open != 0 {
                let bit = (bits & open).trailing_zeros();
                open &= !1 << bit;
                let column = 64 * word + bit as usize;
                let Some((columns, values)) = pivot(column) else { continue };
                eliminated |= 1 << bit;
                let value = field.settle(std::mem::take(&mut self.sums[column]));
                if field.vanishes(&value) {
                    continue;
                }
                self.add(field, &field.negative(&value), columns, values);
                bits = self.touched.word(word);
                unchecked += columns.len() * (1 + field.words(&value).pow(2));
                if unchecked > 4096 {
                    unchecked = 0;
                    task.control.check()?;
                }
            }
            len = self.touched.list(word, bits & !eliminated, &mut self.rest.columns, len);
        }
        Ok(self.remainder(field, len))
    }

    /// Takes out the entries in the first `len` columns of `rest` that are not zero.
    fn remainder(&mut self, field: &F, len: usize) -> SparseRow<F::Value> {
        let (SparseRow { columns, values }, mut kept) = (&mut self.rest, 0);
        field.gather(&mut self.sums, &columns[..len], values);
        let (columns, all) = (&mut columns[..len], &mut values[..len]);
        for k in 0..len {
            let is_zero = field.vanishes(&all[k]);
            columns[kept] = columns[k];
            match std::mem::needs_drop::<F::Value>() {
                true => all.swap(kept, k),
                false => all[kept] = all[k].clone(),
            }
            kept += usize::from(!is_zero);
        }
        values.truncate(kept);
        let mut row = SparseRow { columns: columns[..kept].to_vec(), values: Vec::with_capacity(kept) };
        row.values.append(values);
        row
    }
}
