//! Which variables are bounded on the fibres of a lattice, by linear programming.
//!
//! By Farkas's lemma each nonnegative variable either has positive weight in a nonnegative grading, or grows along a
//! ray: a lattice vector that is nonnegative in all those variables.

use super::linear::growing;
use crate::matrix::{dot, opposite, subtract_multiple};
use crate::{BigInt, Control, Error, ErrorKind, Result};
use escalier_linalg::simplex::{Domain, Outcome, Program, Relation, direction};
use num_traits::{Signed, Zero};

pub(super) type Vector = Vec<BigInt>;

pub(super) fn add_multiple(target: &mut [BigInt], times: &BigInt, vector: &[BigInt]) {
    subtract_multiple(target, &-times, vector);
}

pub(super) fn indicator(n: usize, member: impl Fn(usize) -> bool) -> Vector {
    (0..n).map(|j| u8::from(member(j)).into()).collect()
}

/// The span of some rows, with some of the columns required to be nonnegative.
pub(super) struct Cone<'a> {
    pub(super) rows: &'a [Vector],
    pub(super) columns: usize,
    pub(super) variables: &'a [usize],
    pub(super) control: &'a Control,
}

impl Cone<'_> {
    /// The least weights that vanish on the rows and are at least `floor`.
    fn weights(&self, floor: &[BigInt]) -> Result<Option<Vector>> {
        let mut program = Program::new(vec![Domain::Nonnegative; self.variables.len()]);
        for row in self.rows {
            program.constrain(self.variables.iter().map(|&j| row[j].clone()), Relation::Equal, -dot(row, floor));
        }
        let total = indicator(self.variables.len(), |_| true);
        let Outcome::Optimal { point, .. } = program.minimize(&total, self.control)? else { return Ok(None) };
        let mut weights: Vec<_> = floor.iter().cloned().map(Into::into).collect();
        self.variables.iter().zip(point).for_each(|(&j, excess)| weights[j] = excess + &floor[j]);
        Ok(Some(direction(&weights)))
    }

    /// A nonnegative grading that is positive on all bounded variables. Those that are `known` must be bounded.
    pub(super) fn grading(&self, known: impl Fn(usize) -> bool) -> Result<Vector> {
        let is_likely_positive = self.variables.iter().filter(|&&j| !known(j)).count() <= 1;
        let all = indicator(self.columns, |j| self.variables.contains(&j));
        if is_likely_positive && let Some(weights) = self.weights(&all)? {
            return Ok(weights);
        }
        let grows = self.growing(&[])?;
        let bounded = indicator(self.columns, |j| !grows[j] && self.variables.contains(&j));
        if bounded.iter().all(Zero::is_zero) {
            return Ok(bounded);
        }
        let none = || Error::new(ErrorKind::Invalid, "the bounded variables have no positive grading");
        self.weights(&bounded)?.ok_or_else(none)
    }

    /// Of the nonnegative gradings with weights of sum 1, one that gives the point the least degree, in integers.
    pub(super) fn least_grading(&self, point: &[BigInt]) -> Result<Option<Vector>> {
        let on_variables = |row: &[BigInt]| -> Vector { self.variables.iter().map(|&j| row[j].clone()).collect() };
        let mut program = Program::new(vec![Domain::Nonnegative; self.variables.len()]);
        self.rows.iter().for_each(|row| program.constrain(on_variables(row), Relation::Equal, 0));
        program.constrain(indicator(self.variables.len(), |_| true), Relation::Equal, 1);
        let Outcome::Optimal { point, .. } = program.minimize(&on_variables(point), self.control)? else {
            return Ok(None);
        };
        let mut weights = indicator(self.columns, |_| false);
        self.variables.iter().zip(direction(&point)).for_each(|(&j, weight)| weights[j] = weight);
        Ok(Some(weights))
    }

    /// For each column and then each form, whether it is a variable or a form that grows along some ray on which no
    /// form falls.
    pub(super) fn growing(&self, forms: &[Vector]) -> Result<Vec<bool>> {
        let image = |row: &Vector| {
            self.variables.iter().map(|&j| row[j].clone()).chain(forms.iter().map(|form| dot(row, form))).collect()
        };
        let found = growing(self.rows.iter().map(image).collect(), self.variables.len() + forms.len(), self.control)?;
        let mut grows = vec![false; self.columns + forms.len()];
        self.variables.iter().copied().chain(self.columns..).zip(found).for_each(|(j, found)| grows[j] = found);
        Ok(grows)
    }

    /// An integer combination of the rows, within the cone, on which these forms are positive. Its sum is small.
    pub(super) fn ray(&self, positive: &[Vector]) -> Result<Option<Vector>> {
        let mut program = Program::new(vec![Domain::Free; self.rows.len()]);
        let values = |form: &Vector| self.rows.iter().map(|row| dot(row, form)).collect::<Vec<_>>();
        for &j in self.variables {
            program.constrain(self.rows.iter().map(|row| row[j].clone()), Relation::AtLeast, 0);
        }
        positive.iter().for_each(|form| program.constrain(values(form), Relation::AtLeast, 1));
        let length = values(&indicator(self.columns, |j| self.variables.contains(&j)));
        let Outcome::Optimal { point, .. } = program.minimize(&length, self.control)? else { return Ok(None) };
        let mut ray = vec![BigInt::zero(); self.columns];
        direction(&point).iter().zip(self.rows).for_each(|(times, row)| add_multiple(&mut ray, times, row));
        Ok(Some(ray))
    }

    /// How far a variable can move when the coefficients of the rows are rounded.
    fn margin(&self, j: usize) -> BigInt {
        (self.rows.iter().map(|row| row[j].abs()).sum::<BigInt>() + 1) / 2
    }

    /// Whether some variable of a vector is far larger than the rows are.
    pub(super) fn is_long(&self, vector: &[BigInt]) -> bool {
        self.variables.iter().any(|&j| vector[j].bits() > 4 && vector[j].abs() > self.margin(j) * 8)
    }

    /// `start` plus an integer combination of the rows, in which all variables are positive and their sum is small.
    ///
    /// It is rounded from a point that lies deep enough in the cone. There is one if all variables are unbounded.
    pub(super) fn positive_point(&self, start: &[BigInt]) -> Result<Option<Vector>> {
        let mut program = Program::new(vec![Domain::Free; self.rows.len()]);
        for &j in self.variables {
            let column = self.rows.iter().map(|row| row[j].clone());
            program.constrain(column, Relation::AtLeast, self.margin(j) + 1 - &start[j]);
        }
        let length: Vector = self.rows.iter().map(|row| self.variables.iter().map(|&j| &row[j]).sum()).collect();
        let Outcome::Optimal { point, .. } = program.minimize(&length, self.control)? else { return Ok(None) };
        let mut rounded = start.to_vec();
        point.iter().zip(self.rows).for_each(|(times, row)| add_multiple(&mut rounded, times.round().numer(), row));
        Ok(Some(rounded))
    }

    /// This ray, or a shorter one that raises all variables. All must be unbounded.
    ///
    /// The entries of an extreme ray are minors of the rows, and reducing it by short moves takes about as many steps.
    pub(super) fn shorten(&self, ray: Vector) -> Result<Vector> {
        let length = |ray: &Vector| self.variables.iter().map(|&j| &ray[j]).sum::<BigInt>();
        let inner = if self.is_long(&ray) { self.positive_point(&indicator(self.columns, |_| false))? } else { None };
        Ok(inner.filter(|inner| length(inner) < length(&ray)).unwrap_or(ray))
    }

    /// The indicator of the variables that grow along some ray on which all costs vanish.
    pub(super) fn unbounded_at_no_cost(&self, costs: &[Vector]) -> Result<Vector> {
        let grows = self.growing(&with_opposites(costs))?;
        Ok(indicator(self.columns, |j| grows[j]))
    }

    /// The first cost that decreases along a ray on which the earlier ones vanish.
    pub(super) fn unbounded_cost(&self, costs: &[Vector]) -> Result<Option<usize>> {
        for k in 0..costs.len() {
            let mut forms = with_opposites(&costs[..=k]);
            forms.pop();
            if self.growing(&forms)?.pop() == Some(true) {
                return Ok(Some(k));
            }
        }
        Ok(None)
    }
}

/// Each form after its opposite. Where none of these falls, all vanish.
fn with_opposites(forms: &[Vector]) -> Vec<Vector> {
    forms.iter().flat_map(|form| [opposite(form), form.clone()]).collect()
}
