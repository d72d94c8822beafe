//! The choice of a method for an integer program.
//!
//! 1. The linear relaxation is solved first. That settles network problems, and most infeasible ones.
//! 2. Branch and bound is quick if the rank is moderate, however large the entries are.
//! 3. The group relaxation is quick if the determinant of the optimal basis is small, whatever the rank, and it always
//!    ends.
//!
//! No rule tells which of the last two wins, so they take turns. The best point is unique, whichever finds it.

use super::group::GroupRelaxation;
use super::search::Search;
use crate::lattice::reduce;
use crate::markov::linear::{Coset, Number, Tableau};
use crate::markov::projection::Projection;
use crate::markov::recession::{Vector, indicator};
use crate::width::AtAnyWidth;
use crate::{BigInt, Control, Error, ErrorKind, Result};
use escalier_control::Arrange;
use std::cell::RefCell;

/// The entries that the search computes for each pair of the group relaxation, which takes about as long.
pub(super) const SHARE: usize = 1 << 10;

/// The search starts ahead by the work of so many pairs, which is some hundredths of a second.
const HEAD_START: usize = 1 << 13;

/// Up to this determinant a triangular basis is short enough for the group relaxation.
const SMALL_DETERMINANT: Number = Number::Word(1 << 10);

/// Branch and bound, which starts once it has been allowed as much work as reducing the basis takes.
struct Rival<'a> {
    start: &'a dyn Fn() -> Result<Search<'a>>,
    owed: usize,
    search: Option<Search<'a>>,
    has_won: bool,
}

impl Rival<'_> {
    /// Takes a turn, and tells whether the search has finished.
    fn advance(&mut self, work: usize) -> Result<bool> {
        self.owed = self.owed.saturating_sub(work);
        if self.search.is_none() && self.owed == 0 {
            self.search = Some((self.start)()?);
        }
        if let Some(search) = &mut self.search {
            self.has_won = search.advance(work)?;
        }
        Ok(self.has_won)
    }
}

/// The best point of the coset, if it has any. With a `share` of 0, branch and bound does not branch.
pub(super) fn best_point(coset: &Coset, share: usize, control: &Control) -> Result<Option<Vector>> {
    let mut root = Tableau::new(coset, &Vec::from_iter(coset.variables()), control)?;
    if !root.optimize(control)? {
        return Ok(None);
    }
    if root.fractional().is_none() {
        return Ok(Some(coset.point(&root.estimate())));
    }
    let reduced_costs = root.reduced_costs();
    let mut tight: Vec<_> = reduced_costs.iter().map(|&(j, _)| j).collect();
    tight.arrange_by_key(|&j| j);
    let weights = &weights(coset, &reduced_costs);
    let spanned_by = |rows| Coset { rows, start: coset.start.clone(), costs: coset.costs };

    // Reducing the basis takes cubic time, which the group relaxation can spare if the determinant is small.
    let is_small = *root.determinant() <= SMALL_DETERMINANT;
    let short = if is_small { None } else { Some(short_rows(coset, weights, control)?) };
    let start = || {
        let rows = short.clone().map_or_else(|| short_rows(coset, weights, control), Ok)?;
        Search::new(Tableau::new(&spanned_by(rows), &tight, control)?, control)
    };
    let owed = if is_small { tight.len().saturating_pow(3).saturating_mul(16) } else { 0 };
    let mut rival = Rival { start: &start, owed, search: None, has_won: false };
    if !rival.advance(HEAD_START * share)? {
        let triangle = Projection::of_rows(&coset.rows, weights.len(), &tight, control)?.triangle();
        let triangle: Vec<_> = triangle.into_iter().map(|(k, row)| (tight[k], row)).collect();
        let coset = &spanned_by(short.clone().unwrap_or_else(|| triangle.iter().map(|(_, row)| row.clone()).collect()));
        // A finished search stops the group relaxation by an error, which goes no further.
        let shared = RefCell::new(&mut rival);
        let pace = |pairs: usize| {
            let has_won = shared.borrow_mut().advance(pairs.saturating_mul(share))?;
            if has_won { Err(Error::new(ErrorKind::Cancelled, "the optimum is known")) } else { Ok(()) }
        };
        let outcome = GroupRelaxation { coset, triangle, weights, pace: &pace, control }.widening();
        if !rival.has_won {
            return outcome;
        }
    }
    Ok(rival.search.and_then(|search| search.best).map(|best| coset.point(&best)))
}

/// Small positive weights of the variables that grow with the reduced costs, and 0 for the costs. In this scale the
/// points that are nearly optimal extend about equally far in all directions.
fn weights(coset: &Coset, reduced_costs: &[(usize, BigInt)]) -> Vector {
    let total = reduced_costs.iter().map(|(_, cost)| cost).sum::<BigInt>().max(1.into());
    let mut weights = indicator(coset.start.len(), |j| j >= coset.costs);
    reduced_costs.iter().for_each(|(j, cost)| weights[*j] += cost * (16 * reduced_costs.len()) / &total);
    weights
}

/// A basis that is reduced when each coordinate is multiplied by its weight.
fn short_rows(coset: &Coset, weights: &[BigInt], control: &Control) -> Result<Vec<Vector>> {
    let scaled = |row: &Vector| row.iter().zip(weights).map(|(x, w)| x * w).chain(row.iter().cloned()).collect();
    let rows = reduce(coset.rows.iter().map(scaled).collect(), weights.len(), control)?;
    Ok(rows.into_iter().map(|mut row| row.split_off(weights.len())).collect())
}
