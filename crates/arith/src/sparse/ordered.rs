//! Reduction in which a row may use only what comes before it, as algorithms with signatures require.

use super::Reduced;
use super::accumulator::{Accumulator, Scalars};
use super::scalar::Matrix;
use crate::Result;

/// Carries out [`Goal::InOrder`](super::Goal::InOrder). The pivots do most of the work, and on all rows at once.
pub(super) fn reduce<F: Scalars>(matrix: &Matrix<F>) -> Result<Reduced<F::Value>> {
    let Matrix { field, pattern, values, task } = *matrix;
    let mut given = vec![u32::MAX; pattern.width];
    (0..).zip(&pattern.pivots).for_each(|(number, pivot)| given[pivot.lead as usize] = number);
    let released = |column: usize, place: usize| {
        let number = given[column] as usize;
        let pivot = pattern.pivots.get(number).filter(|_| pattern.releases[number] as usize <= place)?;
        Some((pattern.tail(pivot), &values[pivot.source as usize][1..]))
    };
    let remainders = matrix.each_row(&|sums, place| sums.drain(field, task, |column| released(column, place)))?;

    let (mut sums, mut found) = (Accumulator::new(pattern.width), vec![u32::MAX; pattern.width]);
    let mut reduced = Reduced { rows: Vec::new(), productive: Vec::new() };
    for (place, mut row) in remainders.into_iter().enumerate() {
        if row.columns.iter().any(|&column| found[column as usize] != u32::MAX) {
            sums.add(field, &field.unit(), &row.columns, &row.values);
            let earlier = |column: usize| reduced.rows.get(found[column] as usize).map(super::SparseRow::tail);
            row = sums.drain(field, task, |column| earlier(column).or_else(|| released(column, place)))?;
        }
        if let Some(&lead) = row.columns.first() {
            field.make_monic(&mut row.values);
            found[lead as usize] = reduced.rows.len() as u32;
            reduced.rows.push(row);
            reduced.productive.push(place as u32);
        }
    }
    Ok(reduced)
}
