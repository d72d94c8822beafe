//! Linear programs on the span of a lattice, which are solved again and again with slightly different bounds.
//!
//! The simplex method of `escalier-linalg` solves each program afresh, and leaves ties open.

mod coset;
mod number;
mod tableau;

pub(super) use coset::Coset;
pub(super) use number::Number;
pub(super) use tableau::{Bound, Tableau};

use crate::lattice::hermite;
use crate::{BigInt, Control, Result};
use num_traits::Zero;

/// For each column, whether it is positive in some nonnegative combination of the rows.
///
/// At first all columns are asked to be at least 1. Bounds that contradict each other give a grading that is positive
/// on their columns (Farkas's lemma), so those are zero on every ray, and are asked only to be at least 0.
pub(super) fn growing(rows: Vec<Vec<BigInt>>, columns: usize, control: &Control) -> Result<Vec<bool>> {
    let mut rows = hermite(rows, columns, control)?;
    // With the sum of the pivots as the cost, the first vertex has positive edges.
    let pivots: Vec<_> = rows.iter().filter_map(|row| row.iter().position(|entry| !entry.is_zero())).collect();
    rows.iter_mut().for_each(|row| row.insert(0, pivots.iter().map(|&j| &row[j]).sum()));
    let coset = Coset { rows, start: vec![(-1).into(); columns + 1], costs: 1 };
    let mut tableau = Tableau::new(&coset, &Vec::from_iter(coset.variables()), control)?;
    let mut grows = vec![true; columns];
    while let Some(places) = tableau.conflict(control)? {
        for place in places {
            if std::mem::take(&mut grows[place - 1]) {
                tableau.loosen(place);
            }
        }
    }
    Ok(grows)
}
