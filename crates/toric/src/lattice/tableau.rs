//! Gauss–Jordan elimination in integers.

use crate::{BigInt, Control, Result};
use num_traits::{One, Signed, Zero};

/// A basis solved for some columns without fractions (Bareiss): on those it is `determinant` times the identity.
pub(crate) struct Tableau {
    pub(crate) rows: Vec<Vec<BigInt>>,
    /// The column of each row, unless the row is zero on all columns on offer.
    pub(crate) pivots: Vec<Option<usize>>,
    pub(crate) determinant: BigInt,
}

impl Tableau {
    /// Solves for as many of the columns as it can, and prefers those of earlier groups.
    pub(crate) fn new(rows: Vec<Vec<BigInt>>, groups: &[&[usize]], control: &Control) -> Result<Self> {
        let mut tableau = Self { pivots: vec![None; rows.len()], rows, determinant: BigInt::one() };
        for group in groups {
            for i in 0..tableau.rows.len() {
                let row = &tableau.rows[i];
                let column = group.iter().filter(|&&j| !row[j].is_zero()).min_by_key(|&&j| row[j].magnitude());
                if let (None, Some(&j)) = (tableau.pivots[i], column) {
                    tableau.pivot(i, j, control)?;
                }
            }
        }
        Ok(tableau)
    }

    /// Solves row i for column j.
    pub(crate) fn pivot(&mut self, i: usize, j: usize, control: &Control) -> Result<()> {
        let mut pivot = std::mem::take(&mut self.rows[i]);
        if pivot[j].is_negative() {
            pivot.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        for row in self.rows.iter_mut().filter(|row| !row.is_empty()) {
            control.check()?;
            let factor = row[j].clone();
            if !factor.is_zero() || pivot[j] != self.determinant {
                for (a, b) in row.iter_mut().zip(&pivot).filter(|(a, b)| !a.is_zero() || !b.is_zero()) {
                    *a = (&*a * &pivot[j] - &factor * b) / &self.determinant;
                }
            }
        }
        self.determinant = pivot[j].clone();
        (self.rows[i], self.pivots[i]) = (pivot, Some(j));
        Ok(())
    }
}
