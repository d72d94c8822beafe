//! Ehrhart series of lattice polytopes, from a triangulation (Stanley 1980).
//!
//! Put the polytope at height 1. The cone over it is a disjoint union of simplicial cones, each without the facets
//! that a generic point sees from outside (Köppe and Verdoolaege 2008). The lattice points of such a cone are those of
//! its fundamental parallelepiped plus sums of its vertices. So the numerator counts the former by height.

mod simplex;
#[cfg(test)]
mod tests;

use crate::lattice::solve;
use crate::matrix::dot;
use crate::{BigInt, Control, Error, ErrorKind, Grading, HilbertSeries, IntegerMatrix, Lattice, Progress, Result};
use escalier_control::Collect;
use num_traits::{Signed, Zero};
use simplex::Simplex;
use std::collections::BTreeMap;

/// The convex hull of finitely many points of Zⁿ, of any dimension.
///
/// ```
/// use escalier_toric::{IntegerMatrix, Polytope};
///
/// // Reeve's tetrahedron is not normal: twice it has 12 lattice points, but only 10 are sums of two of its own.
/// let reeve = Polytope::new(&IntegerMatrix::new(3, [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 3]])?)?;
/// let series = reeve.ehrhart_series()?;
/// assert_eq!(series.to_string(), "(1 + 2*t^2) / (1 - t)^4");
/// assert_eq!(series.value(&[2])?, 12.into());
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polytope {
    /// The points, each with a last entry 1.
    pub(crate) lifted: IntegerMatrix,
    control: Control,
}

impl Polytope {
    /// The convex hull of the rows of `points`. They need not be vertices, or distinct.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if there are none.
    pub fn new(points: &IntegerMatrix) -> Result<Self> {
        if points.rows().is_empty() {
            return Err(Error::new(ErrorKind::Invalid, "a polytope needs at least one point"));
        }
        let rows = points.rows().iter().map(|point| point.iter().cloned().chain([BigInt::from(1)]));
        Ok(Self { lifted: IntegerMatrix::new(points.column_count() + 1, rows)?, control: points.control() })
    }

    /// The same polytope, whose computations `control` stops. What is derived from it inherits this.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The series whose coefficient of tᵏ is the number of lattice points in k times the polytope, normal or not.
    ///
    /// Its `polynomial` is the Ehrhart polynomial, its `h_vector` the h*-vector, and its `multiplicity` the normalised
    /// volume. The time grows with that volume.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] if a simplex of the triangulation has a normalised volume of 2³² or more, or if the control
    /// stops the run.
    pub fn ehrhart_series(&self) -> Result<HilbertSeries> {
        let points = self.coordinates()?;
        let simplices = triangulate(&points, &self.control)?;
        let rank = points[0].len();
        // The generic point is the first of these, plus ε times the second, and so on.
        let first = || simplices[0].vertices().iter().map(|&vertex| &points[vertex]);
        let centre: Vec<BigInt> = (0..rank).map(|j| first().map(|vertex| &vertex[j]).sum()).collect();
        let generic: Vec<_> = [&centre].into_iter().chain(first()).collect();
        let is_open = |normal: &Vec<BigInt>| {
            generic.iter().map(|point| dot(normal, point)).find(|side| !side.is_zero()).is_some_and(|s| s.is_negative())
        };
        let mut numerator = vec![BigInt::zero(); rank];
        for simplex in &simplices {
            let open: Vec<_> = simplex.normals().iter().map(is_open).collect();
            let counts = simplex.count_by_height(&points, &open, &self.control)?;
            numerator.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        }
        let terms = (0..).map(|height: i64| [height]).zip(numerator);
        Ok(HilbertSeries::new(Grading::standard(rank), terms)?.with_control(self.control.clone()))
    }

    /// The lifted points in a basis of all integer points of their span, where the cone has full dimension.
    fn coordinates(&self) -> Result<Vec<Vec<BigInt>>> {
        let span = Lattice::generated_under(&self.lifted, &self.control)?;
        if span.rank() == span.ambient_dimension() {
            return Ok(self.lifted.rows().to_vec());
        }
        let basis = span.saturation()?.hermite_basis().transpose();
        self.lifted.rows().iter().filter_map(|point| solve(&basis, point, &self.control).transpose()).try_collect_vec()
    }
}

/// The placing triangulation: each point in turn is joined to the boundary facets that it sees.
fn triangulate(points: &[Vec<BigInt>], control: &Control) -> Result<Vec<Simplex>> {
    let mut simplices = Vec::new();
    // For the vertices of a facet, its simplex and the place of the opposite vertex.
    let mut boundary = BTreeMap::<Vec<usize>, (usize, usize)>::new();
    let mut fresh = vec![Simplex::first(points, control)?];
    for next in 0..=points.len() {
        for simplex in fresh.drain(..) {
            for place in 0..simplex.vertices().len() {
                let facet = simplex.facet(place);
                if boundary.remove(&facet).is_none() {
                    boundary.insert(facet, (simplices.len(), place));
                }
            }
            simplices.push(simplex);
        }
        let Some(point) = points.get(next) else { break };
        for &(index, place) in boundary.values() {
            control.report(Progress::new("triangulation", next).waiting(points.len() - next))?;
            if dot(&simplices[index].normals()[place], point).is_negative() {
                fresh.push(simplices[index].exchange(place, next, point));
            }
        }
    }
    Ok(simplices)
}
