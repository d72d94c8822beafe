//! Division of points by a given list of moves.

use super::basis::{Basis, LANES, Setting};
use super::fibres::Ranking;
use super::lifting::pack;
use crate::matrix::dot;
use crate::parallel::{map_chunks, widen};
use crate::width::{AtAnyWidth, Entry, Halt};
use crate::{BigInt, Control, IntegerMatrix};

pub(super) struct Division<'a> {
    pub(super) variables: &'a [usize],
    /// It is well-founded on the fibres, so the division ends.
    pub(super) ranking: &'a Ranking,
    pub(super) basis: &'a IntegerMatrix,
    pub(super) points: &'a IntegerMatrix,
    pub(super) control: &'a Control,
}

impl AtAnyWidth for Division<'_> {
    type Output = IntegerMatrix;

    fn run<T: Entry>(&self) -> Result<IntegerMatrix, Halt> {
        let (n, weights) = (self.points.column_count(), &self.ranking.weights);
        let width = (n + weights.len()).max(1).next_multiple_of(LANES);
        let (variables, order) = (self.variables.to_vec(), self.ranking.order.clone());
        let setting = Setting { width, variables, bounded: vec![false; width], order, limits: Vec::new() };
        let weighed = |row: &Vec<BigInt>| {
            pack::<T>(&Vec::from_iter(row.iter().cloned().chain(weights.iter().map(|w| dot(w, row)))), width)
        };
        let mut basis = Basis::new(&setting, self.control);
        let mut moves = self.basis.rows().iter().map(weighed).collect::<Result<Vec<_>, _>>()?;
        moves.retain_mut(|vector| basis.orient(vector));
        basis.extend(moves.iter().map(Vec::as_slice));
        let reduced = |point: &Vec<BigInt>| {
            self.control.check()?;
            let mut point = weighed(point)?;
            basis.normalize(&mut point).map(|()| point)
        };
        let parts =
            map_chunks(self.points.rows(), 256, |part| part.iter().map(reduced).collect::<Result<Vec<_>, _>>())?;
        Ok(IntegerMatrix::from_rows(n, widen(parts.concat(), n)))
    }
}
