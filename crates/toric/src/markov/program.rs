//! Integer programs. This file states them as a [`Coset`], and `routes` chooses the method.

mod group;
mod routes;
mod search;
#[cfg(feature = "serde")]
mod serial;
#[cfg(test)]
mod tests;

use super::fibres::{Fibres, check_free};
use super::linear::Coset;
use super::projection::Projection;
use super::recession::{Vector, indicator};
use crate::constraint::{equations, of_equations};
use crate::lattice::solve;
use crate::matrix::{check_length, dot, opposite};
use crate::{BigInt, Control, IntegerMatrix, Lattice, Relation, Result};

/// The nonnegative integer solutions of Ax = b, over which costs are minimised. Rows may also be inequalities, and
/// variables may be free or have bounds.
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
    /// One for each row of the matrix.
    relations: Vec<Relation>,
    free: Vec<usize>,
    /// The lower bounds, and the upper ones. Each list has an entry for each variable, or is empty.
    bounds: [Vec<Option<BigInt>>; 2],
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
        Ok(Self::plain(rhs.len(), matrix.control(), Points::Solutions { matrix, rhs }))
    }

    /// The program over the points that differ from `start` by a vector of the lattice, under its control.
    ///
    /// # Errors
    /// Unless `start` has an entry for each variable. The entries may be negative.
    pub fn in_coset(lattice: Lattice, start: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Self> {
        let start: Vec<_> = start.into_iter().map(Into::into).collect();
        check_length("the point", &start, lattice.ambient_dimension())?;
        Ok(Self::plain(0, lattice.control().clone(), Points::Coset { lattice, start }))
    }

    fn plain(rows: usize, control: Control, points: Points) -> Self {
        Self { points, relations: vec![Relation::Equal; rows], free: Vec::new(), bounds: Default::default(), control }
    }

    fn variable_count(&self) -> usize {
        match &self.points {
            Points::Solutions { matrix, .. } => matrix.column_count(),
            Points::Coset { start, .. } => start.len(),
        }
    }

    /// The same program with these relations between Ax and b.
    ///
    /// ```
    /// use escalier_toric::{IntegerMatrix, IntegerProgram, Optimum, Relation};
    ///
    /// // A knapsack holds 10 kg. The items weigh 6, 5 and 4 kg, and are worth 9, 8 and 5.
    /// let knapsack = IntegerProgram::new(IntegerMatrix::new(3, [[6, 5, 4]])?, [10])?
    ///     .with_relations([Relation::AtMost])?
    ///     .with_bounds(vec![None; 3], vec![Some(1.into()); 3])?;
    /// let point = [1, 0, 1].map(Into::into).to_vec();
    /// assert_eq!(knapsack.minimize([-9, -8, -5])?, Optimum::Optimal { point, value: (-14).into() });
    /// # Ok::<(), escalier_toric::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is one for each row. A program in a coset has no rows.
    pub fn with_relations(self, relations: impl IntoIterator<Item = Relation>) -> Result<Self> {
        let relations = Vec::from_iter(relations);
        check_length("the list of relations", &relations, self.relations.len())?;
        Ok(Self { relations, ..self })
    }

    /// The same program with bounds, which need not admit 0. They hold besides the signs, so only a
    /// [free](Self::with_free) variable can reach a negative bound.
    ///
    /// # Errors
    /// Unless each list has one entry for each variable.
    pub fn with_bounds(self, lower: Vec<Option<BigInt>>, upper: Vec<Option<BigInt>>) -> Result<Self> {
        check_length("the list of lower bounds", &lower, self.variable_count())?;
        check_length("the list of upper bounds", &upper, self.variable_count())?;
        let unless_void = |side: Vec<Option<BigInt>>| if side.iter().any(Option::is_some) { side } else { Vec::new() };
        Ok(Self { bounds: [lower, upper].map(unless_void), ..self })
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
        let (n, control) = (self.variable_count(), &self.control);
        check_length("the cost", &cost, n)?;
        check_free(&self.free, n)?;
        let (lattice, start) = match &self.points {
            Points::Solutions { matrix, rhs } => {
                let (matrix, rhs) = (equations(matrix, &self.relations), of_equations(rhs, &self.relations));
                (Lattice::kernel_under(&matrix, control)?, solve(&matrix, &rhs, control)?)
            }
            Points::Coset { lattice, start } => (lattice.clone().with_control(control.clone()), Some(start.clone())),
        };
        let Some(mut start) = start else { return Ok(Optimum::Infeasible) };
        // Each inequality becomes a further variable, its slack. A variable with a lower bound is measured from there.
        let (mut free, mut origin, slacks) = (self.free.clone(), vec![BigInt::ZERO; n], self.slacks());
        for (j, bound) in self.bounds[0].iter().enumerate().filter_map(|(j, bound)| Some((j, bound.clone()?))) {
            origin[j] = if free.contains(&j) { bound } else { bound.max(BigInt::ZERO) };
            free.retain(|&i| i != j);
        }
        let values: Vector = slacks.iter().map(|(form, least)| dot(form, &start) - least).collect();
        start.iter_mut().zip(&origin).for_each(|(entry, origin)| *entry -= origin);
        start.extend(values);
        let extend = |row: &Vector| row.iter().cloned().chain(slacks.iter().map(|(form, _)| dot(form, row))).collect();
        let rows = IntegerMatrix::from_rows(start.len(), lattice.hermite_basis().rows().iter().map(extend).collect());
        let lattice = if slacks.is_empty() { lattice } else { Lattice::generated_under(&rows, control)? };
        let padded = cost.iter().cloned().chain(slacks.iter().map(|_| BigInt::ZERO)).collect();
        Ok(match minimize_in_coset(&lattice, start, &free, padded, share)? {
            Optimum::Optimal { point, .. } => {
                let point: Vector = point.into_iter().zip(origin).map(|(entry, origin)| entry + origin).collect();
                Optimum::Optimal { value: dot(&cost, &point), point }
            }
            other => other,
        })
    }

    /// The inequalities and the upper bounds, each as a linear form and its least value.
    fn slacks(&self) -> Vec<(Vector, BigInt)> {
        let mut slacks = Vec::new();
        if let Points::Solutions { matrix, rhs } = &self.points {
            for ((row, entry), relation) in matrix.rows().iter().zip(rhs).zip(&self.relations) {
                match relation {
                    Relation::AtLeast => slacks.push((row.clone(), entry.clone())),
                    Relation::AtMost => slacks.push((opposite(row), -entry)),
                    Relation::Equal | Relation::Both => {}
                }
            }
        }
        let upper = &self.bounds[1];
        let form = |j| opposite(&indicator(upper.len(), |i| i == j));
        slacks.extend(upper.iter().enumerate().filter_map(|(j, bound)| bound.as_ref().map(|bound| (form(j), -bound))));
        slacks
    }
}

/// The optimum over the points of a coset that are nonnegative outside `free`.
fn minimize_in_coset(lattice: &Lattice, start: Vector, free: &[usize], cost: Vector, share: usize) -> Result<Optimum> {
    let (costs, control, fibres) = ([cost], lattice.control(), Fibres::new(lattice, free)?);
    // If the cost falls along a ray, all that is left to ask is whether there is a point.
    let (is_bounded, zero) = (fibres.unbounded_cost(&costs)?.is_none(), [indicator(start.len(), |_| false)]);
    let ranking = fibres.ranking(if is_bounded { &costs } else { &zero })?;
    let variables: Vec<_> = ranking.order[ranking.weights.len()..].iter().map(|&(j, _)| j).collect();
    let coordinates = |vector: &Vector| -> Vector {
        let costs = ranking.weights.iter().map(|row| dot(row, vector));
        costs.chain(variables.iter().map(|&j| vector[j].clone())).collect()
    };
    let projection = Projection::new(lattice, &fibres.variables)?;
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
