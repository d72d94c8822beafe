//! Finds the subsets whose sums, of several lists of real numbers, are all nearly integers.
//!
//! A subset is a vector of zeros and ones. The lattice has a coordinate for each item, and one for each list, which
//! holds the distance of the sum from an integer, magnified. The magnification grows by a few bits at a time, so
//! entries stay short (van Hoeij and Novocin 2010).
//!
//! **Invariant:** the lattice has a vector for each solution, all of whose entries are at most the weight.

use super::lattice::{imprecise, largest, reduce};
use crate::{BigInt, BigUint, Control, Result};
use num_integer::Integer;

/// Between two reductions, the magnification grows until entries have about this many bits. The other bits of a
/// floating-point number are for the reduction.
const ENTRY_BITS: u64 = 32;

pub(super) struct Knapsack {
    items: usize,
    /// The coordinates of the items are multiplied by the weight, 2 to this power, which is at least twice their number.
    weight_bits: u64,
    rows: Vec<Vec<f64>>,
}

impl Knapsack {
    pub(super) fn new(items: usize) -> Self {
        let weight_bits = u64::from(items.next_power_of_two().ilog2()) + 1;
        let row = |i| (0..items).map(|j| if i == j { (1u64 << weight_bits) as f64 } else { 0.0 }).collect();
        Self { items, weight_bits, rows: (0..items).map(row).collect() }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds the condition that the sum of the residues, as a fraction of the modulus, is within 2^−`bits` of an integer.
    /// There must be a solution that is not empty.
    pub(super) fn require(
        &mut self,
        residues: &[BigInt],
        modulus: &BigInt,
        bits: u64,
        control: &Control,
    ) -> Result<()> {
        // At full magnification, half the weight is for the true distance, and half for the digits that are cut off.
        let mut left = bits + self.weight_bits - 1;
        let fractions: Vec<BigUint> =
            residues.iter().map(|c| ((c.mod_floor(modulus) << left) / modulus).into_parts().1).collect();
        let last = self.rows[0].len();
        self.rows.insert(0, vec![0.0; last]);
        self.rows.iter_mut().enumerate().for_each(|(i, row)| row.push(if i == 0 { 1.0 } else { 0.0 }));
        let length = (1u64 << self.weight_bits) as f64 * ((last + 1) as f64).sqrt();
        while left > 0 && self.rows.len() > 1 {
            control.check()?;
            let size = self.rows.iter().map(|row| largest(row)).fold(length, f64::max);
            let step = ENTRY_BITS.saturating_sub(size.log2() as u64).max(4).min(left);
            left -= step;
            let digit = |n: &BigUint| (0..step).map(|bit| i64::from(n.bit(left + bit)) << bit).sum();
            let digits: Vec<i64> = fractions.iter().map(digit).collect();
            for row in &mut self.rows {
                let sum: i128 = row.iter().zip(&digits).map(|(&x, &d)| i128::from(x as i64) * i128::from(d)).sum();
                let entry = (i128::from(row[last] as i64) << step) + (sum >> self.weight_bits);
                row[last] = Some(entry).filter(|entry| entry.abs() < 1 << 52).ok_or_else(imprecise)? as f64;
            }
            if self.rows.iter().any(|row| row[last].abs() > size) {
                reduce(&mut self.rows, length, control)?;
            }
        }
        Ok(())
    }

    /// The classes of items that no vector of the lattice tells apart. Every solution is a union of classes.
    pub(super) fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for item in 0..self.items {
            match classes.iter_mut().find(|class| self.rows.iter().all(|row| row[class[0]] == row[item])) {
                Some(class) => class.push(item),
                None => classes.push(vec![item]),
            }
        }
        classes
    }
}
