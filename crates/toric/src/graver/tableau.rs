//! The choice of the coordinates to start from: as many as the rank, with a small determinant.

use super::Range;
use crate::lattice::Tableau;
use crate::{BigInt, Control, Result};
use escalier_control::Arrange;
use num_traits::{Signed, Zero};

impl Tableau {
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
