//! Truncated bases (Thomas and Weismantel 1997; Malkin 2006): only the moves that some fibres can use.
//!
//! Under a nonnegative grading, no binomial bears on those of lower degree. So a completion may drop all pairs above a
//! limit, and what is left is the part of the whole basis up to that limit. Other conditions are tested at the end.

#[cfg(feature = "serde")]
mod serial;
#[cfg(test)]
mod tests;

use super::fibres::Fibres;
use super::limit::Limit;
use super::program::{IntegerProgram, Optimum};
use super::recession::{Cone, Vector};
use crate::matrix::{check_length, dot};
use crate::{BigInt, Error, ErrorKind, IntegerMatrix, Lattice, Result};
use num_traits::{Signed, Zero};

/// Which rows of a Markov or Gröbner basis are wanted. A row must meet all conditions.
///
/// ```
/// use escalier_toric::{IntegerMatrix, Lattice, Truncation};
///
/// // The ideal of this curve in P³ has one quadric and three cubics.
/// let quartic = Lattice::kernel(&IntegerMatrix::new(4, [[4, 3, 1, 0], [0, 1, 3, 4]])?)?;
/// let quadrics = Truncation::new().with_weights(&IntegerMatrix::new(4, [[1, 1, 1, 1]])?, [2])?;
/// assert_eq!(quartic.truncated_markov_basis(&[], &quadrics)?, IntegerMatrix::new(4, [[1, -1, -1, 1]])?);
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Truncation {
    limits: Vec<Limit>,
    fiber: Option<(Vector, FiberTest)>,
}

/// How to tell that a move u cannot be made in the fibre of a point z. Each test keeps all moves that can, and each keeps
/// no more than the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum FiberTest {
    /// The degree of u⁺ exceeds that of z in one grading: of the nonnegative ones whose weights have the sum 1, one that
    /// gives z the least degree. A Markov basis is also cut in the gradings that its computation meets on the way, so the
    /// moves that it keeps depend on the sequence of the columns.
    #[default]
    Weight,
    /// The fibre of z − u⁺ has no real point.
    Linear,
    /// The fibre of z − u⁺ has no integer point. This is exact.
    Integer,
}

impl Truncation {
    /// The truncation that keeps every row.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also asks that the positive part of a row have at most these weights. In a Markov basis either part may.
    ///
    /// Weights that vanish on the lattice are gradings, and save work. For the others the whole basis is computed.
    ///
    /// # Errors
    /// Unless the weights are nonnegative, and there is a maximum for each row of them.
    pub fn with_weights(
        mut self,
        weights: &IntegerMatrix,
        maxima: impl IntoIterator<Item = impl Into<BigInt>>,
    ) -> Result<Self> {
        let maxima: Vector = maxima.into_iter().map(Into::into).collect();
        check_length("the list of maxima", &maxima, weights.rows().len())?;
        if let Some(k) = weights.rows().iter().position(|row| row.iter().any(Signed::is_negative)) {
            return Err(Error::new(ErrorKind::Invalid, format!("row {} of the weights has a negative entry", k + 1)));
        }
        self.limits.extend(weights.rows().iter().cloned().zip(maxima).map(|(weights, most)| Limit { weights, most }));
        Ok(self)
    }

    /// Asks only for the moves that pass a test for the fibre of this point. They still connect that fibre, and those of
    /// a Gröbner basis still lead to its cheapest point.
    #[must_use]
    pub fn with_fiber(self, point: impl IntoIterator<Item = impl Into<BigInt>>, test: FiberTest) -> Self {
        Self { fiber: Some((point.into_iter().map(Into::into).collect(), test)), ..self }
    }

    /// Gives the fibres the limits that are gradings, and returns the test for what they then yield.
    pub(super) fn restrict<'a>(
        &'a self,
        lattice: &'a Lattice,
        fibres: &mut Fibres,
        is_markov: bool,
    ) -> Result<Sieve<'a>> {
        let (n, rows) = (lattice.ambient_dimension(), lattice.hermite_basis().rows());
        let free: Vec<_> = (0..n).filter(|j| !fibres.variables.contains(j)).collect();
        let mut limits = self.limits.clone();
        for (k, Limit { weights, .. }) in limits.iter().enumerate() {
            check_length("a row of the weights", weights, n)?;
            if let Some(j) = free.iter().find(|&&j| !weights[j].is_zero()) {
                let message = format!("row {} of the weights is not zero in column {}, which is free", k + 1, j + 1);
                return Err(Error::new(ErrorKind::Invalid, message));
            }
        }
        if let Some((point, _)) = &self.fiber {
            check_length("the point", point, n)?;
            let least = fibres.cone(rows).least_grading(point)?;
            limits.splice(..0, least.map(|weights| Limit { most: dot(&weights, point), weights }));
        }
        let gradings = limits.iter().filter(|limit| rows.iter().all(|row| dot(row, &limit.weights).is_zero()));
        fibres.limits =
            gradings.map(|limit| Limit { most: limit.most.clone().max(0.into()), ..limit.clone() }).collect();
        if let Some((point, _)) = self.fiber.as_ref().filter(|(_, test)| is_markov || *test != FiberTest::Weight) {
            fibres.limit_each_stage(point)?;
        }
        Ok(Sieve { is_markov, lattice, variables: fibres.variables.clone(), free, limits, fiber: self.fiber.as_ref() })
    }
}

/// A truncation that has been fitted to a lattice.
pub(super) struct Sieve<'a> {
    /// Whether a row is wanted if its negative is.
    is_markov: bool,
    lattice: &'a Lattice,
    variables: Vec<usize>,
    free: Vec<usize>,
    limits: Vec<Limit>,
    fiber: Option<&'a (Vector, FiberTest)>,
}

impl Sieve<'_> {
    /// The wanted rows.
    pub(super) fn keep(&self, mut rows: Vec<Vector>) -> Result<Vec<Vector>> {
        let is_within = |row: &Vector, positive| self.limits.iter().all(|limit| limit.admits(row, positive));
        rows.retain(|row| is_within(row, true) || self.is_markov && is_within(row, false));
        let Some((point, test @ (FiberTest::Linear | FiberTest::Integer))) = self.fiber else { return Ok(rows) };
        let (mut kept, mut gradings) = (Vec::new(), Vec::new());
        for row in rows {
            let rest: Vector = point.iter().zip(&row).map(|(z, u)| z - u.max(&BigInt::ZERO)).collect();
            if self.has_real_point(&rest, &mut gradings)? && (*test == FiberTest::Linear || self.has_point(rest)?) {
                kept.push(row);
            }
        }
        Ok(kept)
    }

    /// By Farkas's lemma a fibre has a real point unless some nonnegative grading gives it a negative degree. Such
    /// `gradings` are collected, since one often serves for many fibres.
    fn has_real_point(&self, start: &[BigInt], gradings: &mut Vec<Vector>) -> Result<bool> {
        let refutes = |weights: &Vector| dot(weights, start).is_negative();
        if gradings.iter().any(refutes) {
            return Ok(false);
        }
        let (rows, control) = (self.lattice.hermite_basis().rows(), self.lattice.control());
        let cone = Cone { rows, columns: start.len(), variables: &self.variables, control };
        let Some(weights) = cone.least_grading(start)?.filter(refutes) else { return Ok(true) };
        gradings.push(weights);
        Ok(false)
    }

    fn has_point(&self, start: Vector) -> Result<bool> {
        let no_cost = vec![0; start.len()];
        let program = IntegerProgram::in_coset(self.lattice.clone(), start)?.with_free(&self.free);
        Ok(program.minimize(no_cost)? != Optimum::Infeasible)
    }
}
