//! Project-and-lift (Hemmecke and Malkin 2009).
//!
//! With only the pivots of a triangular basis required to be nonnegative, that basis connects all fibres. So does any
//! basis together with a vector that raises all pivots, which serves where the triangular one has long entries.
//!
//! The other coordinates are then required one by one. If a ray raises the new coordinate, it joins the moves. If none
//! does, a Gröbner basis that maximises the coordinate connects any two points by a path on which it stays at least as
//! high.

use super::basis::{LANES, Setting};
use super::completion::{Completion, Pace};
use super::limit::Limit;
use super::projection::Projection;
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

fn unpack<T: Entry>(vector: Vec<T>, columns: usize) -> Vector {
    vector.into_iter().take(columns).map(Into::into).collect()
}

/// Adds a multiple of `step`, which is positive at `j`, so that the point is nonnegative there.
pub(super) fn raise(point: &mut [BigInt], j: usize, step: &[BigInt]) {
    if point[j].is_negative() {
        add_multiple(point, &-point[j].div_floor(&step[j]), step);
    }
}

/// Moves that connect the fibres in which some of the columns must be nonnegative, and a point of one such fibre.
pub(super) struct Stage<'a, T> {
    /// Short generators of the lattice.
    rows: &'a [Vector],
    /// The columns that must be nonnegative, and the order of the last completion.
    setting: Setting,
    /// Positive on the bounded variables, and zero on the other columns.
    grading: Vector,
    /// Only the fibres of the last stage that are within these limits need to be connected.
    limits: &'a [Limit],
    moves: Vec<Vec<T>>,
    pub(super) point: Option<Vector>,
    pace: Pace<'a>,
    control: &'a Control,
}

impl<'a, T: Entry> Stage<'a, T> {
    /// The first stage, whose variables are the pivots of the triangle. The point is in the coset of `start`.
    pub(super) fn new(
        rows: &'a [Vector],
        columns: usize,
        triangle: &[(usize, Vector)],
        start: Option<&Vector>,
        pace: Pace<'a>,
        control: &'a Control,
    ) -> Result<Self, Halt> {
        let (width, zero) = ((columns + 1).next_multiple_of(LANES), indicator(columns, |_| false));
        let variables: Vec<_> = triangle.iter().map(|&(pivot, _)| pivot).collect();
        let cone = Cone { rows, columns, variables: &variables, control };
        let ray = if triangle.iter().any(|(_, row)| cone.is_long(row)) { cone.positive_point(&zero)? } else { None };
        let others = triangle.iter().map(|(_, row)| row).filter(|_| ray.is_none()).chain(&ray);
        let moves = rows.iter().chain(others).map(|row| pack(row, width)).collect::<Result<_, _>>()?;
        let mut point = start.cloned();
        if let Some(point) = &mut point {
            triangle.iter().for_each(|(pivot, row)| raise(point, *pivot, row));
            if cone.is_long(point) {
                cone.positive_point(point)?.into_iter().for_each(|near| *point = near);
            }
        }
        let setting = Setting { width, variables, bounded: vec![false; width], order: Vec::new(), limits: Vec::new() };
        Ok(Self { rows, setting, grading: zero, limits: &[], moves, point, pace, control })
    }

    /// Requires one more column to be nonnegative. False if the fibre of the point becomes empty.
    pub(super) fn lift(&mut self, next: usize) -> Result<bool, Halt> {
        let (rows, n, control) = (self.rows, self.grading.len(), self.control);
        let variables = &self.setting.variables;
        let lifted = [&variables[..], &[next]].concat();
        let finer = Cone { rows, columns: n, variables: &lifted, control }.grading(|j| self.setting.bounded[j])?;
        let cone = Cone { rows, columns: n, variables, control };
        let ray = if finer[next].is_zero() { cone.ray(&[indicator(n, |j| j == next)])? } else { None };
        if let Some(ray) = ray {
            let ray = self.shorten(ray, &lifted, &finer)?;
            self.moves.push(pack(&ray, self.setting.width)?);
            self.point.iter_mut().for_each(|point| raise(point, next, &ray));
        } else {
            // Column n holds the degree in the unbounded variables, which makes the order well-founded.
            let unbounded: Vec<_> = variables.iter().copied().filter(|&j| !self.setting.bounded[j]).collect();
            for vector in &mut self.moves {
                let add = |sum: T, &j: &usize| Some(sum + vector[j].clone()).filter(T::fits);
                vector[n] = unbounded.iter().try_fold(T::zero(), add).ok_or(Halt::Narrow)?;
            }
            let mut order = vec![(next, Ordering::Less), (n, Ordering::Greater)];
            order.extend(variables.iter().rev().map(|&j| (j, Ordering::Less)));
            let mut weights = if unbounded.is_empty() { self.grading.clone() } else { finer.clone() };
            weights[next].set_zero();
            unbounded.iter().for_each(|&j| weights[j] = weights[j].clone().max(1.into()));
            self.complete(order, &weights)?;
        }
        finer.iter().zip(&mut self.setting.bounded).for_each(|(weight, bounded)| *bounded = weight.is_positive());
        self.setting.limits = self.limits.iter().filter_map(|limit| limit.on(&lifted, &finer)).collect();
        (self.setting.variables, self.grading) = (lifted, finer);
        Ok(!self.point.as_ref().is_some_and(|point| point[next].is_negative()))
    }

    /// This ray, or a shorter one that raises all those of the variables on which the grading is zero.
    fn shorten(&self, ray: Vector, variables: &[usize], grading: &[BigInt]) -> crate::Result<Vector> {
        let (columns, control) = (grading.len(), self.control);
        let bounded: Vec<_> = (0..columns).filter(|&j| grading[j].is_positive()).collect();
        let unbounded: Vec<_> = variables.iter().copied().filter(|&j| grading[j].is_zero()).collect();
        let cone = Cone { rows: self.rows, columns, variables: &unbounded, control };
        if bounded.is_empty() || !cone.is_long(&ray) {
            return cone.shorten(ray);
        }
        Cone { rows: &Projection::of_rows(self.rows, columns, &bounded, control)?.kernel, ..cone }.shorten(ray)
    }

    /// Makes the moves a Gröbner basis for an order that is well-founded on the fibres, and the point the least of its
    /// fibre. The weights schedule the work unless all variables are bounded.
    pub(super) fn reorder(&mut self, order: Vec<(usize, Ordering)>, weights: &[BigInt]) -> Result<(), Halt> {
        let mut schedule = self.grading.clone();
        if self.setting.variables.iter().any(|&j| !self.setting.bounded[j]) {
            self.setting.variables.iter().for_each(|&j| schedule[j] = weights[j].clone());
        }
        self.complete(order, &schedule)
    }

    fn complete(&mut self, order: Vec<(usize, Ordering)>, weights: &[BigInt]) -> Result<(), Halt> {
        self.setting.order = order;
        let moves = std::mem::take(&mut self.moves);
        let basis = Completion::new(&self.setting, weights, moves, self.control).finish(self.pace)?;
        self.moves = basis.reduced()?;
        if let Some(point) = &mut self.point {
            let mut least = pack(point, self.setting.width)?;
            basis.normalize(&mut least)?;
            *point = unpack(least, self.grading.len());
        }
        Ok(())
    }
}

/// All stages, for a positively graded lattice.
pub(super) struct Lifting<'a> {
    /// Short generators of the lattice.
    pub(super) rows: Vec<Vector>,
    pub(super) triangle: Vec<(usize, Vector)>,
    /// Positive, with an entry for each column.
    pub(super) grading: Vector,
    pub(super) limits: Vec<Limit>,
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
        let mut stage = Stage::<T>::new(&self.rows, n, &self.triangle, self.point.as_ref(), &|_| Ok(()), control)?;
        stage.limits = &self.limits;
        while let Some(next) = (0..n).find(|j| !stage.setting.variables.contains(j)) {
            if !stage.lift(next)? {
                return Ok((Vec::new(), None));
            }
        }
        let Stage { setting, mut moves, point, .. } = stage;
        if self.minimal {
            // The last step left a Gröbner basis for this order, so the run meets no new leading term.
            moves = Completion::new(&setting, &self.grading, moves, control).minimal_generators()?;
        }
        Ok((widen(moves, n), point))
    }
}
