//! The fibres of a lattice: the points of one coset whose variables are nonnegative.
//!
//! Some ray raises all unbounded variables at once. With it among the moves they are as good as free, so what is left
//! to connect is the projection to the bounded variables, which is positively graded.

use super::basis::{LANES, Setting};
use super::completion::Completion;
use super::lifting::{Lifting, pack, raise};
use super::limit::Limit;
use super::projection::Projection;
use super::recession::{Cone, Vector, add_multiple, indicator};
use crate::lattice::solve;
use crate::matrix::dot;
use crate::parallel::widen;
use crate::width::{AtAnyWidth, Entry, Halt};
use crate::{BigInt, Control, Error, ErrorKind, IntegerMatrix, Lattice, Result};
use escalier_control::counted;
use escalier_control::{Arrange, Collect};
use num_traits::{Signed, Zero};
use std::cmp::Ordering;

/// A vector of a reduced basis is long if it is so many times as long as the next shorter one.
const GAP: u32 = 5;

/// Weights to compare by, and then comparisons of columns, where weight k is column `ambient + k`.
pub(super) struct Ranking {
    pub(super) weights: Vec<Vector>,
    pub(super) order: Vec<(usize, Ordering)>,
}

pub(super) struct Fibres<'a> {
    lattice: &'a Lattice,
    pub(super) variables: Vec<usize>,
    /// For each column, whether it is a variable that is bounded on every fibre.
    bounded: Vec<bool>,
    /// Gradings that vanish on the other columns. Only the fibres within these limits are of interest.
    pub(super) limits: Vec<Limit>,
}

/// Refuses free variables that are not among the `n`.
pub(super) fn check_free(free: &[usize], n: usize) -> Result<()> {
    if let Some(j) = free.iter().find(|&&j| j >= n) {
        return Err(Error::new(
            ErrorKind::Invalid,
            format!("the free variable {j} is not among the {}", counted(n, "variable", "variables")),
        ));
    }
    Ok(())
}

impl<'a> Fibres<'a> {
    pub(super) fn new(lattice: &'a Lattice, free: &[usize]) -> Result<Self> {
        let n = lattice.ambient_dimension();
        check_free(free, n)?;
        let variables = (0..n).filter(|j| !free.contains(j)).collect();
        let mut fibres = Self { lattice, variables, bounded: vec![false; n], limits: Vec::new() };
        let grows = fibres.cone(lattice.hermite_basis().rows()).growing(&[])?;
        fibres.variables.iter().for_each(|&j| fibres.bounded[j] = !grows[j]);
        Ok(fibres)
    }

    /// Positive on the bounded variables, and zero elsewhere.
    fn grading(&self) -> Result<Vector> {
        self.cone(self.lattice.hermite_basis().rows()).grading(|j| self.bounded[j])
    }

    /// Adds limits that all fibres below that of `point` keep to: two for each stage of the lifting, so that each is pruned.
    pub(super) fn limit_each_stage(&mut self, point: &[BigInt]) -> Result<()> {
        let mut bounded: Vec<_> = self.variables.iter().copied().filter(|&j| self.bounded[j]).collect();
        self.arrange_for_lifting(&mut bounded)?;
        let pivots: Vec<_> = Projection::new(self.lattice, &bounded)?.triangle().iter().map(|row| row.0).collect();
        let mut positive = indicator(point.len(), |_| false);
        for last in (0..bounded.len()).filter(|k| !pivots.contains(k)) {
            let cone = Cone { variables: &bounded[..=last], ..self.cone(self.lattice.hermite_basis().rows()) };
            let Some(least) = cone.least_grading(point)? else { continue };
            positive = cone.grading(|j| positive[j].is_positive())?;
            for weights in [least, positive.clone()] {
                let limit = Limit { most: dot(&weights, point).max(BigInt::ZERO), weights };
                self.limits.extend((!self.limits.contains(&limit)).then_some(limit));
            }
        }
        Ok(())
    }

    /// The limits, on some of the columns.
    fn limits_on(&self, projection: &Projection) -> Vec<Limit> {
        self.limits
            .iter()
            .map(|limit| Limit { weights: projection.image(&limit.weights), most: limit.most.clone() })
            .collect()
    }

    pub(super) fn cone<'b>(&'b self, rows: &'b [Vector]) -> Cone<'b> {
        Cone {
            rows,
            columns: self.lattice.ambient_dimension(),
            variables: &self.variables,
            control: self.lattice.control(),
        }
    }

    /// Moves that connect every fibre, and a point of the fibre of `start`. If that is empty there are no moves.
    pub(super) fn connect(&self, minimal: bool, start: Option<&[BigInt]>) -> Result<(Vec<Vector>, Option<Vector>)> {
        let (n, control) = (self.lattice.ambient_dimension(), self.lattice.control());
        let (mut bounded, unbounded): (Vec<_>, Vec<_>) = self.variables.iter().partition(|&&j| self.bounded[j]);
        self.arrange_for_lifting(&mut bounded)?;
        let projection = Projection::new(self.lattice, &bounded)?;
        let (moves, end) = Lifting {
            rows: self.lattice.basis()?.rows().iter().map(|row| projection.image(row)).collect(),
            triangle: projection.triangle().into_iter().map(|(pivot, row)| (pivot, projection.image(&row))).collect(),
            grading: projection.image(&self.grading()?),
            limits: self.limits_on(&projection),
            minimal,
            point: start.map(|start| projection.image(start)),
            control,
        }
        .widening()?;
        let lift = |image| control.check().map(|()| projection.preimage(image));
        let mut moves = moves.into_iter().map(lift).try_collect_vec()?;
        let mut point = start.zip(end).map(|(start, end)| projection.follow(start, end));
        let mut kernel = projection.kernel;
        let growing: Vec<_> = unbounded.iter().map(|&i| indicator(n, |j| i == j)).collect();
        if let Some(ray) = self.cone(&kernel).ray(&growing)?.filter(|_| !growing.is_empty()) {
            point.iter_mut().for_each(|point| unbounded.iter().for_each(|&j| raise(point, j, &ray)));
            if minimal {
                include(&mut kernel, &ray, control)?;
            } else {
                kernel.push(Cone { variables: &unbounded, ..self.cone(&kernel) }.shorten(ray)?);
            }
        }
        moves.extend(kernel);
        Ok((moves, point))
    }

    /// Puts the bounded variables in the order in which they are to be lifted.
    ///
    /// A limit starts to prune once the variables that it weighs are lifted, so those come first. Next come those of an
    /// extreme grading of the short vectors, if the lattice also needs much longer ones, as that of a hard knapsack does
    /// (Aardal and Lenstra 2004). Otherwise the short vectors have a ray in the first stage, along which a long one is
    /// worn down in thousands of small steps.
    fn arrange_for_lifting(&self, bounded: &mut [usize]) -> Result<()> {
        let mut rows = self.lattice.basis()?.rows().to_vec();
        rows.arrange_by_key(|row| dot(row, row));
        let is_gap = |pair: &[Vector]| dot(&pair[1], &pair[1]) > dot(&pair[0], &pair[0]) * GAP.pow(2);
        let mut extreme = None;
        if let Some(k) = rows.windows(2).position(is_gap) {
            let cone = Cone { variables: bounded, ..self.cone(&rows[..=k]) };
            extreme = cone.least_grading(&indicator(cone.columns, |_| false))?;
        }
        let gradings = || self.limits.iter().map(|limit| &limit.weights).chain(&extreme);
        bounded.arrange_by_key(|&j| (gradings().take_while(|weights| weights[j].is_zero()).count(), j));
        Ok(())
    }

    /// The number of the first cost that has no minimum.
    pub(super) fn unbounded_cost(&self, costs: &[Vector]) -> Result<Option<usize>> {
        if !self.bounded.contains(&false) {
            return Ok(None);
        }
        self.cone(self.lattice.hermite_basis().rows()).unbounded_cost(costs)
    }

    /// The order of costs that have minima, with ties broken as 4ti2 does.
    pub(super) fn ranking(&self, costs: &[Vector]) -> Result<Ranking> {
        let (n, mut weights) = (self.lattice.ambient_dimension(), costs.to_vec());
        if self.bounded.contains(&false) {
            weights.push(self.cone(self.lattice.hermite_basis().rows()).unbounded_at_no_cost(costs)?);
        }
        let by_weight = (n..n + weights.len()).map(|j| (j, Ordering::Greater));
        let mut variables = self.variables.clone();
        variables.arrange_by_key(|&j| !self.bounded[j]);
        let order = by_weight.chain(variables.into_iter().map(|j| (j, Ordering::Less))).collect();
        Ok(Ranking { weights, order })
    }

    /// The reduced Gröbner basis.
    pub(super) fn reduced_basis(&self, ranking: &Ranking) -> Result<Vec<Vector>> {
        let (moves, _) = self.connect(false, None)?;
        let (n, m, control) = (self.lattice.ambient_dimension(), self.variables.len(), self.lattice.control());
        let projection = Projection::new(self.lattice, &self.variables)?;
        let extend = |vector: &[BigInt]| -> Vector {
            projection.image(vector).into_iter().chain(ranking.weights.iter().map(|row| dot(row, vector))).collect()
        };
        let place = |j: usize| self.variables.partition_point(|&i| i < j) + j.saturating_sub(n);
        let width = (m + ranking.weights.len()).max(1).next_multiple_of(LANES);
        let grading = projection.image(&self.grading()?);
        let basis = Reduction {
            setting: Setting {
                width,
                variables: (0..m).collect(),
                bounded: (0..width).map(|j| j < m && grading[j].is_positive()).collect(),
                order: ranking.order.iter().map(|&(j, leading)| (place(j), leading)).collect(),
                limits: self.limits_on(&projection),
            },
            weights: grading.into_iter().map(|weight| weight.max(1.into())).collect(),
            moves: moves.iter().map(|vector| extend(vector)).collect(),
            control,
        }
        .widening()?;
        let lift = |image| control.check().map(|()| projection.preimage(image));
        basis.into_iter().map(lift).try_collect_vec()
    }
}

/// Changes a basis so that a vector of it points along the ray, by Euclid's algorithm on the ray's coordinates.
fn include(basis: &mut [Vector], ray: &[BigInt], control: &Control) -> Result<()> {
    let columns = IntegerMatrix::new(ray.len(), basis.to_vec())?.transpose();
    let mut coordinates = solve(&columns, ray, control)?.unwrap_or_default();
    loop {
        control.check()?;
        let mut support: Vec<_> = (0..coordinates.len()).filter(|&k| !coordinates[k].is_zero()).collect();
        support.arrange_by_key(|&k| coordinates[k].abs());
        let [.., second, largest] = support[..] else { return Ok(()) };
        let (times, step) = (&coordinates[largest] / &coordinates[second], basis[largest].clone());
        coordinates[largest] = &coordinates[largest] % &coordinates[second];
        add_multiple(&mut basis[second], &times, &step);
    }
}

/// The last completion, in the order that was asked for.
struct Reduction<'a> {
    setting: Setting,
    weights: Vector,
    moves: Vec<Vector>,
    control: &'a Control,
}

impl AtAnyWidth for Reduction<'_> {
    type Output = Vec<Vector>;

    fn run<T: Entry>(&self) -> Result<Self::Output, Halt> {
        let (width, columns) = (self.setting.width, self.weights.len());
        let moves = self.moves.iter().map(|vector| pack::<T>(vector, width)).collect::<Result<_, _>>()?;
        let basis = Completion::new(&self.setting, &self.weights, moves, self.control).finish(&|_| Ok(()))?;
        Ok(widen(basis.reduced()?, columns))
    }
}
