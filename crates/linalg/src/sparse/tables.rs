//! Row reduction over a small finite field, on the logarithms of the entries.

use super::accumulator::{Entries, Scalars};
use escalier_arith::Logarithms;

pub(crate) struct Tables<'a>(pub(crate) &'a Logarithms);

impl Scalars for Tables<'_> {
    type Value = u16;
    type Delayed = u16;

    fn unit(&self) -> u16 {
        1
    }

    #[inline]
    fn negative(&self, value: &u16) -> u16 {
        self.0.neg(*value)
    }

    #[inline]
    fn vanishes(&self, value: &u16) -> bool {
        *value == 0
    }

    #[inline]
    fn settle(&self, sum: u16) -> u16 {
        sum
    }

    fn gather(&self, sums: &mut [u16], columns: &[u32], values: &mut Vec<u16>) {
        values.extend(columns.iter().map(|&column| std::mem::take(&mut sums[column as usize])));
    }

    fn scatter(&self, sums: &mut [u16], factor: &u16, row: Entries<Self>, mut mark: impl FnMut(u32)) {
        for (&column, &value) in row.0.iter().zip(row.1) {
            mark(column);
            let sum = &mut sums[column as usize];
            *sum = self.0.add(*sum, self.0.mul(*factor, value));
        }
    }

    fn make_monic(&self, values: &mut [u16]) {
        let inverse = self.0.inv(values[0]);
        values.iter_mut().for_each(|value| *value = self.0.mul(*value, inverse));
    }

    fn draw(&self, rng: &mut fastrand::Rng) -> u16 {
        rng.u16(..=self.0.order())
    }

    fn random_bits(&self) -> u64 {
        (u64::from(self.0.order()) + 1).ilog2().into()
    }
}
