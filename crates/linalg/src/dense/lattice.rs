//! The integer solutions of homogeneous linear equations, which are imposed one at a time.
//!
//! Euclid's algorithm on the values of an equation at a basis leaves one basis vector that violates it. Dropping
//! that vector leaves a basis of the solutions, since all steps are unimodular.

use crate::{BigInt, Control, Result};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

/// One coordinate of each basis vector, under the number that names the vector. Zeros are left out.
type Column = BTreeMap<usize, BigInt>;

/// The lattice of integer vectors that satisfy the equations so far.
#[derive(Clone, Debug)]
pub struct IntegerKernel {
    /// Stored by coordinates, so that a sparse equation which already holds costs little.
    columns: Vec<Column>,
}

impl IntegerKernel {
    /// All of Zⁿ.
    pub fn new(n: usize) -> Self {
        Self { columns: (0..n).map(|i| Column::from([(i, BigInt::one())])).collect() }
    }

    /// Whether coordinate `i` is zero throughout the lattice.
    pub fn vanishes_at(&self, i: usize) -> bool {
        self.columns[i].is_empty()
    }

    /// Keeps the solutions of Σ cxᵢ = 0, given by pairs (i, c) that may repeat an i. Tells whether the rank fell.
    pub fn require(&mut self, equation: impl IntoIterator<Item = (usize, i64)>) -> bool {
        let mut values = Column::new();
        for (i, coefficient) in equation {
            add_multiple(&mut values, &coefficient.into(), &self.columns[i]);
        }
        let Some(violator) = self.isolate(values) else { return false };
        self.columns.iter_mut().for_each(|column| drop(column.remove(&violator)));
        true
    }

    /// The basis in Hermite normal form: pivots are positive, and entries above a pivot p lie in 0..p.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn basis(mut self, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        let mut pivots = BTreeMap::new();
        for i in 0..self.columns.len() {
            control.check()?;
            let mut below = self.columns[i].clone();
            below.retain(|name, _| !pivots.contains_key(name));
            let Some(name) = self.isolate(below) else { continue };
            if self.columns[i][&name].is_negative() {
                self.add_to_others(name, &Column::from([(name, BigInt::from(-2))]));
            }
            self.add_to_others(name, &quotients(&self.columns[i], name));
            pivots.insert(name, pivots.len());
        }
        let mut rows = vec![vec![BigInt::zero(); self.columns.len()]; pivots.len()];
        for (i, column) in self.columns.into_iter().enumerate() {
            column.into_iter().for_each(|(name, entry)| rows[pivots[&name]][i] = entry);
        }
        Ok(rows)
    }

    /// Changes the basis until a linear form with these values is nonzero at one vector only, and returns its name.
    fn isolate(&mut self, mut values: Column) -> Option<usize> {
        loop {
            let (&name, value) = values.iter().rev().min_by_key(|(_, value)| value.magnitude())?;
            if values.len() == 1 {
                return Some(name);
            }
            let (value, factors) = (value.clone(), quotients(&values, name));
            add_multiple(&mut values, &value, &factors);
            self.add_to_others(name, &factors);
        }
    }

    /// Adds to each vector its factor times the vector `name`.
    fn add_to_others(&mut self, name: usize, factors: &Column) {
        for column in &mut self.columns {
            if let Some(entry) = column.get(&name).cloned() {
                add_multiple(column, &entry, factors);
            }
        }
    }
}

/// The multiples of the entry `name` that reduce the other entries modulo it.
fn quotients(column: &Column, name: usize) -> Column {
    let others = column.iter().filter(|(other, _)| **other != name);
    others.map(|(&other, entry)| (other, -entry.div_floor(&column[&name]))).collect()
}

fn add_multiple(target: &mut Column, factor: &BigInt, source: &Column) {
    for (&name, entry) in source {
        let sum = target.entry(name).or_default();
        *sum += factor * entry;
        if sum.is_zero() {
            target.remove(&name);
        }
    }
}
