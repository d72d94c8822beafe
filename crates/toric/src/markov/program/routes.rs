//! The choice of a method for an integer program.
//!
//! 1. The linear relaxation is solved first. That settles network problems, and most infeasible ones.
//! 2. Branch and bound is quick if the rank is moderate, however large the entries are.
//! 3. The group relaxation is quick if the determinant of the optimal basis is small, whatever the rank, and it always
//!    ends.
//!
//! No rule tells which of the last two wins, so they take turns. The best point is unique, so it does not show which did.

use super::coset::Coset;
use super::group::GroupRelaxation;
use super::search::Search;
use super::tableau::{Tableau, point};
use crate::lattice::reduce;
use crate::markov::projection::Projection;
use crate::markov::recession::{Vector, indicator};
use crate::width::AtAnyWidth;
use crate::{BigInt, Control, Error, ErrorKind, IntegerMatrix, Lattice, Result};
use escalier_control::Arrange;
use std::cell::{Cell, RefCell};

/// The entries that the search computes for each pair of the group relaxation, which takes about as long.
pub(super) const SHARE: usize = 1 << 10;

/// The search starts ahead by the work of so many pairs, which is some hundredths of a second.
const HEAD_START: usize = 1 << 13;

/// The best point of the coset, if it has any. With a `share` of 0, branch and bound does not branch.
pub(super) fn best_point(coset: &Coset, share: usize, control: &Control) -> Result<Option<Vector>> {
    let mut root = Tableau::new(coset, &Vec::from_iter(coset.variables()), control)?;
    if !root.optimize(control)? {
        return Ok(None);
    }
    if root.fractional().is_none() {
        return Ok(Some(point(coset, &root.estimate())));
    }
    let reduced_costs = root.reduced_costs();
    let mut tight: Vec<_> = reduced_costs.iter().map(|&(j, _)| j).collect();
    tight.arrange_by_key(|&j| j);
    let weights = weights(coset, &reduced_costs);
    let coset = &Coset { rows: short_rows(coset, &weights, control)?, start: coset.start.clone(), costs: coset.costs };

    let mut search = Search::new(Tableau::new(coset, &tight, control)?, control)?;
    search.advance(HEAD_START * share)?;
    if !search.is_finished() {
        let lattice = Lattice::generated_under(&IntegerMatrix::new(weights.len(), coset.rows.clone())?, control)?;
        let triangle =
            Projection::new(&lattice, &tight)?.triangle().into_iter().map(|(k, row)| (tight[k], row)).collect();
        let (rival, overtaken) = (RefCell::new(&mut search), Cell::new(false));
        // A finished search stops the group relaxation by an error, which goes no further.
        let pace = |pairs: usize| {
            let mut search = rival.borrow_mut();
            search.advance(pairs.saturating_mul(share))?;
            overtaken.set(search.is_finished());
            if overtaken.get() { Err(Error::new(ErrorKind::Cancelled, "the optimum is known")) } else { Ok(()) }
        };
        let outcome = GroupRelaxation { coset, triangle, weights: &weights, pace: &pace, control }.widening();
        if !overtaken.get() {
            return outcome;
        }
    }
    Ok(search.best.map(|best| point(coset, &best)))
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
