//! Integer programs. This file states them as a [`Coset`], and `routes` chooses the method.

mod group;
mod routes;
mod search;
#[cfg(feature = "serde")]
mod serial;
#[cfg(test)]
mod tests;

use super::fibres::Fibres;
use super::linear::Coset;
use super::projection::Projection;
use super::recession::{Vector, indicator};
use crate::lattice::solve;
use crate::matrix::{check_length, dot};
use crate::{BigInt, Control, IntegerMatrix, Lattice, Result};

/// The nonnegative integer solutions of Ax = b, over which costs are minimised.
///
/// ```
/// use escalier_toric::{IntegerMatrix, IntegerProgram, Optimum};
///
/// // The fewest coins that make 117 cents.
/// let change = IntegerProgram::new(IntegerMatrix::new(4, [[1, 5, 10, 25]])?, [117])?;
/// let point = [2, 1, 1, 4].map(Into::into).to_vec();
/// assert_eq!(change.minimize([1, 1, 1, 1])?, Optimum::Optimal { point, value: 8.into() });
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IntegerProgram {
    points: Points,
    free: Vec<usize>,
    control: Control,
}

/// The integer points, before signs are asked of them.
#[derive(Clone, Debug)]
enum Points {
    Solutions { matrix: IntegerMatrix, rhs: Vec<BigInt> },
    Coset { lattice: Lattice, start: Vec<BigInt> },
}

/// The answer to an integer program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Optimum {
    /// The cost has a minimum.
    Optimal {
        /// A solution of least cost.
        point: Vec<BigInt>,
        /// Its cost.
        value: BigInt,
    },
    /// There is no solution in nonnegative integers.
    Infeasible,
    /// There are solutions of arbitrarily low cost.
    Unbounded,
}

impl IntegerProgram {
    /// The program with this matrix A and right-hand side b.
    ///
    /// # Errors
    /// Unless b has an entry for each row.
    pub fn new(matrix: IntegerMatrix, rhs: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Self> {
        let rhs: Vec<_> = rhs.into_iter().map(Into::into).collect();
        check_length("the right-hand side", &rhs, matrix.rows().len())?;
        Ok(Self { control: matrix.control(), points: Points::Solutions { matrix, rhs }, free: Vec::new() })
    }

    /// The program over the points that differ from `start` by a vector of the lattice, under its control.
    ///
    /// # Errors
    /// Unless `start` has an entry for each variable. The entries may be negative.
    pub fn in_coset(lattice: Lattice, start: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Self> {
        let start: Vec<_> = start.into_iter().map(Into::into).collect();
        check_length("the point", &start, lattice.ambient_dimension())?;
        Ok(Self { control: lattice.control().clone(), points: Points::Coset { lattice, start }, free: Vec::new() })
    }

    /// The same program, in which the variables with these indices may be negative.
    #[must_use]
    pub fn with_free(self, free: &[usize]) -> Self {
        Self { free: free.to_vec(), ..self }
    }

    /// The same program under this control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Minimises a linear cost. Ties are broken as in [`Lattice::groebner_basis`].
    ///
    /// # Errors
    /// Unless the cost has an entry for each column and the free variables exist, or if the control stops the work.
    pub fn minimize(&self, cost: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Optimum> {
        self.minimize_sharing(cost.into_iter().map(Into::into).collect(), routes::SHARE)
    }

    /// The optimum, with this share of the work for branch and bound.
    fn minimize_sharing(&self, cost: Vector, share: usize) -> Result<Optimum> {
        let (costs, control) = ([cost], &self.control);
        let (lattice, start) = match &self.points {
            Points::Solutions { matrix, rhs } => {
                (Lattice::kernel_under(matrix, control)?, solve(matrix, rhs, control)?)
            }
            Points::Coset { lattice, start } => (lattice.clone().with_control(control.clone()), Some(start.clone())),
        };
        check_length("the cost", &costs[0], lattice.ambient_dimension())?;
        let fibres = Fibres::new(&lattice, &self.free)?;
        let Some(start) = start else { return Ok(Optimum::Infeasible) };
        // If the cost falls along a ray, all that is left to ask is whether there is a point.
        let (is_bounded, zero) = (fibres.unbounded_cost(&costs)?.is_none(), [indicator(start.len(), |_| false)]);
        let ranking = fibres.ranking(if is_bounded { &costs } else { &zero })?;
        let variables: Vec<_> = ranking.order[ranking.weights.len()..].iter().map(|&(j, _)| j).collect();
        let coordinates = |vector: &Vector| -> Vector {
            let costs = ranking.weights.iter().map(|row| dot(row, vector));
            costs.chain(variables.iter().map(|&j| vector[j].clone())).collect()
        };
        let projection = Projection::new(&lattice, &fibres.variables)?;
        let rows = projection.basis().map(coordinates).collect();
        let coset = Coset { rows, start: coordinates(&start), costs: ranking.weights.len() };
        let Some(best) = routes::best_point(&coset, share, control)? else { return Ok(Optimum::Infeasible) };
        if !is_bounded {
            return Ok(Optimum::Unbounded);
        }
        let mut end = start.clone();
        variables.iter().zip(&best[coset.costs..]).for_each(|(&j, entry)| end[j] = entry.clone());
        // Where optimal points differ in free variables alone, the answer is near the one that project-and-lift finds.
        let near = if projection.kernel.is_empty() { None } else { fibres.connect(false, Some(&start))?.1 };
        let point = projection.follow(&near.unwrap_or(start), projection.image(&end));
        Ok(Optimum::Optimal { value: dot(&costs[0], &point), point })
    }
}
