//! The choice of the coordinates to start from: as many as the rank, with a small determinant.

use super::Range;
use crate::{BigInt, Control, Result};
use escalier_control::Arrange;
use num_traits::{One, Signed, Zero};

/// A basis solved for some columns without fractions (Bareiss): on those it is `determinant` times the identity.
pub(super) struct Tableau {
    pub(super) rows: Vec<Vec<BigInt>>,
    /// The column of each row, unless the row is zero on all columns on offer.
    pub(super) pivots: Vec<Option<usize>>,
    determinant: BigInt,
}

impl Tableau {
    /// Solves for as many of the columns as it can, and prefers those of earlier groups.
    pub(super) fn new(rows: Vec<Vec<BigInt>>, groups: &[&[usize]], control: &Control) -> Result<Self> {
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

    fn pivot(&mut self, i: usize, j: usize, control: &Control) -> Result<()> {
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

    /// The row that is the only positive one in column j, if the sign of that column then implies the sign of the
    /// row's pivot, and not the other way round. The exchange makes the starting cone smaller.
    fn implied_by(&self, j: usize, ranges: &[Option<Range<BigInt>>]) -> Option<usize> {
        let nonnegative = |j: usize| ranges[j].as_ref().is_some_and(|range| *range == Range::nonnegative());
        let support: Vec<_> = (0..self.rows.len()).filter(|&i| !self.rows[i][j].is_zero()).collect();
        let positive: Vec<_> = support.iter().copied().filter(|&i| self.rows[i][j].is_positive()).collect();
        let signed = |i: usize| self.pivots[i].and_then(|j| ranges[j].as_ref()).is_some_and(Range::is_nonnegative);
        let &[i] = &positive[..] else { return None };
        let implied = support.len() > 1 && support.iter().all(|&i| signed(i)) && nonnegative(j);
        (implied && self.pivots[i].is_some_and(nonnegative) && self.rows[i][j] == self.determinant).then_some(i)
    }
}

/// Columns that are not free and determine the others of their kind. Bounded ones come first, as they prune early.
pub(super) fn start(basis: &[Vec<BigInt>], ranges: &[Option<Range<BigInt>>], control: &Control) -> Result<Vec<usize>> {
    let is_bounded = |j: usize| ranges[j].as_ref().is_some_and(Range::is_bounded);
    let (bounded, others): (Vec<_>, Vec<_>) =
        (0..ranges.len()).filter(|&j| ranges[j].is_some()).partition(|&j| is_bounded(j));
    let mut tableau = Tableau::new(basis.to_vec(), &[&bounded, &others], control)?;
    loop {
        let rows = (0..basis.len()).filter(|&i| tableau.pivots[i].is_some_and(|j| !is_bounded(j)));
        let smaller = rows
            .flat_map(|i| others.iter().map(move |&j| (i, j)))
            .map(|(i, j)| (tableau.rows[i][j].magnitude(), i, j))
            .filter(|(entry, ..)| !entry.is_zero() && *entry < tableau.determinant.magnitude())
            .min();
        let tighter = || others.iter().find_map(|&j| Some((tableau.implied_by(j, ranges)?, j)));
        let Some((i, j)) = smaller.map(|(_, i, j)| (i, j)).or_else(tighter) else { break };
        tableau.pivot(i, j, control)?;
    }
    let mut columns: Vec<_> = tableau.pivots.into_iter().flatten().collect();
    columns.arrange_by_key(|&j| !is_bounded(j));
    Ok(columns)
}
