//! Project-and-lift (Hemmecke and Malkin 2009), for a positively graded lattice.
//!
//! With only the pivots of a triangular basis required to be nonnegative, that basis connects all fibres. The other
//! coordinates are then required one by one. If a ray raises the new coordinate, it joins the moves. If none does, a
//! Gröbner basis that maximises the coordinate connects any two points by a path on which it stays at least as high.

use super::basis::{LANES, Setting};
use super::completion::Completion;
use super::recession::{Cone, Vector, add_multiple, indicator};
use crate::parallel::widen;
use crate::width::{AtAnyWidth, Entry, Halt};
use crate::{BigInt, Control};
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::cmp::Ordering;

/// The padded form of a vector.
pub(super) fn pack<T: Entry>(vector: &[BigInt], width: usize) -> Result<Vec<T>, Halt> {
    vector.iter().map(T::narrow).chain(std::iter::repeat_with(|| Ok(T::zero()))).take(width).collect()
}

pub(super) fn unpack<T: Entry>(vector: Vec<T>, columns: usize) -> Vector {
    vector.into_iter().take(columns).map(Into::into).collect()
}

/// Adds a multiple of `step`, which is positive at `j`, so that the point is nonnegative there.
pub(super) fn raise(point: &mut [BigInt], j: usize, step: &[BigInt]) {
    if point[j].is_negative() {
        add_multiple(point, &-point[j].div_floor(&step[j]), step);
    }
}

pub(super) struct Lifting<'a> {
    /// Short generators of the lattice.
    pub(super) rows: Vec<Vector>,
    pub(super) triangle: Vec<(usize, Vector)>,
    /// Positive, with an entry for each column.
    pub(super) grading: Vector,
    pub(super) minimal: bool,
    /// A point to be moved into the nonnegative orthant.
    pub(super) point: Option<Vector>,
    pub(super) control: &'a Control,
}

impl AtAnyWidth for Lifting<'_> {
    /// The moves and the point. If the point cannot be made nonnegative, there is neither.
    type Output = (Vec<Vector>, Option<Vector>);

    fn run<T: Entry>(&self) -> Result<Self::Output, Halt> {
        let (n, control) = (self.grading.len(), self.control);
        let width = (n + 1).next_multiple_of(LANES);
        let start = self.rows.iter().chain(self.triangle.iter().map(|(_, row)| row));
        let mut moves = start.map(|row| pack(row, width)).collect::<Result<Vec<Vec<T>>, _>>()?;
        let mut variables: Vec<_> = self.triangle.iter().map(|&(pivot, _)| pivot).collect();
        let mut point = self.point.clone();
        if let Some(point) = &mut point {
            self.triangle.iter().for_each(|(pivot, row)| raise(point, *pivot, row));
        }
        let (mut grading, mut order) = (indicator(n, |_| false), Vec::new());
        while let Some(next) = (0..n).find(|j| !variables.contains(j)) {
            let lifted = [&variables[..], &[next]].concat();
            let finer = Cone { rows: &self.rows, columns: n, variables: &lifted, control }.grading(&grading)?;
            let cone = Cone { rows: &self.rows, columns: n, variables: &variables, control };
            let ray = if finer[next].is_zero() { cone.ray(&[], &[indicator(n, |j| j == next)])? } else { None };
            if let Some(ray) = ray {
                moves.push(pack(&ray, width)?);
                point.iter_mut().for_each(|point| raise(point, next, &ray));
            } else {
                let bounded: Vec<_> = (0..width).map(|j| j < n && grading[j].is_positive()).collect();
                // Column n holds the degree in the unbounded variables, which makes the order well-founded.
                let unbounded: Vec<_> = variables.iter().copied().filter(|&j| !bounded[j]).collect();
                for vector in &mut moves {
                    let add = |sum: T, &j: &usize| Some(sum + vector[j].clone()).filter(T::fits);
                    vector[n] = unbounded.iter().try_fold(T::zero(), add).ok_or(Halt::Narrow)?;
                }
                order = vec![(next, Ordering::Less), (n, Ordering::Greater)];
                order.extend(variables.iter().rev().map(|&j| (j, Ordering::Less)));
                let mut weights = if unbounded.is_empty() { grading } else { finer.clone() };
                weights[next].set_zero();
                unbounded.iter().for_each(|&j| weights[j] = weights[j].clone().max(1.into()));
                let setting = Setting { width, variables, bounded, order: order.clone() };
                let basis = Completion::new(&setting, &weights, moves, control).finish()?;
                moves = basis.reduced()?;
                if let Some(point) = &mut point {
                    let mut highest = pack(point, width)?;
                    basis.normalize(&mut highest)?;
                    if highest[next].is_negative() {
                        return Ok((Vec::new(), None));
                    }
                    *point = unpack(highest, n);
                }
            }
            (variables, grading) = (lifted, finer);
        }
        if self.minimal {
            // The last step left a Gröbner basis for this order, so the run meets no new leading term.
            let setting = Setting { width, variables, bounded: (0..width).map(|j| j < n).collect(), order };
            moves = Completion::new(&setting, &self.grading, moves, control).minimal_generators()?;
        }
        Ok((widen(moves, n), point))
    }
}
