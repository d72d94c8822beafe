//! Rational polyhedral cones, given by inequalities or by generators. Each description is one of the dual cone by the
//! other kind, so one conversion serves both ways.

#[cfg(feature = "serde")]
mod serial;
#[cfg(test)]
mod tests;

use crate::lattice::Tableau;
use crate::matrix::{check_length, dot, subtract_multiple};
use crate::{BigInt, Control, Error, ErrorKind, IntegerMatrix, Lattice, Relation, Result, System};
use escalier_control::Collect;
use escalier_linalg::simplex::primitive;
use num_traits::{Signed, Zero};
use std::sync::{Arc, OnceLock};

/// A convex cone in Qⁿ with finitely many generators. It may contain lines, and need not have full dimension.
///
/// The other description is found on first use, exactly, by the double description method. All results depend only on
/// the cone, and not on how it was given. A cone is cheap to clone.
///
/// ```
/// use escalier_toric::{Cone, IntegerMatrix};
///
/// // The cone over a square, and a point inside it.
/// let points = IntegerMatrix::new(3, [[1, 0, 0], [1, 2, 0], [1, 0, 2], [1, 2, 2], [1, 1, 1]])?;
/// let cone = Cone::generated_by(points);
/// assert_eq!(cone.rays()?.rows().len(), 4);
/// assert_eq!(cone.facets()?, &IntegerMatrix::new(3, [[0, 0, 1], [0, 1, 0], [2, -1, 0], [2, 0, -1]])?);
/// assert_eq!(cone.dual().rays()?, cone.facets()?);
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cone {
    pair: Arc<Pair>,
    /// Whether the given rows are constraints of this cone, and so generate its dual.
    is_dual: bool,
    control: Control,
}

/// A cone that is given by generators, and its dual. Each description is a list of rays and a list of lines.
#[derive(Debug)]
struct Pair {
    given: [IntegerMatrix; 2],
    minimal: OnceLock<[IntegerMatrix; 2]>,
    dual: OnceLock<[IntegerMatrix; 2]>,
}

impl Cone {
    /// The solutions of Ax ≥ 0. The cone inherits the control of the matrix.
    pub fn from_inequalities(matrix: IntegerMatrix) -> Self {
        Self::generated_by(matrix).dual()
    }

    /// The solutions of Ax ≥ 0 and Bx = 0, under the control of A.
    ///
    /// # Errors
    /// If the matrices differ in their numbers of columns.
    pub fn from_constraints(inequalities: IntegerMatrix, equations: IntegerMatrix) -> Result<Self> {
        Ok(Self::from_generators(inequalities, equations)?.dual())
    }

    /// The nonnegative combinations of the rows. The cone inherits the control of the matrix.
    pub fn generated_by(matrix: IntegerMatrix) -> Self {
        let none = IntegerMatrix::from_rows(matrix.column_count(), Vec::new());
        Self::of([matrix, none])
    }

    /// The nonnegative combinations of the `rays` plus any combinations of the `lines`, under the control of the rays.
    ///
    /// # Errors
    /// If the matrices differ in their numbers of columns.
    pub fn from_generators(rays: IntegerMatrix, lines: IntegerMatrix) -> Result<Self> {
        let (n, other) = (rays.column_count(), lines.column_count());
        if n != other {
            return Err(Error::new(ErrorKind::Invalid, format!("the rows of a cone have the lengths {n} and {other}")));
        }
        Ok(Self::of([rays, lines]))
    }

    fn of(given: [IntegerMatrix; 2]) -> Self {
        let control = given[0].control();
        Self {
            pair: Arc::new(Pair { given, minimal: OnceLock::new(), dual: OnceLock::new() }),
            is_dual: false,
            control,
        }
    }

    /// The same cone, whose computations obey `control`.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The linear forms that are nonnegative on the cone. This takes no work, and the two share what is computed.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { is_dual: !self.is_dual, ..self.clone() }
    }

    /// The n of Qⁿ.
    pub fn ambient_dimension(&self) -> usize {
        self.pair.given[0].column_count()
    }

    /// The extreme rays modulo the [lines](Self::lines), as primitive vectors in lexicographic order. They are zero in the
    /// last coordinates that the lines can clear.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn rays(&self) -> Result<&IntegerMatrix> {
        Ok(&self.generators(self.is_dual)?[0])
    }

    /// A reduced basis of the integer vectors in the largest linear space inside the cone.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn lines(&self) -> Result<&IntegerMatrix> {
        Ok(&self.generators(self.is_dual)?[1])
    }

    /// An inequality ax ≥ 0 for each facet: the [rays](Self::rays) of the dual cone.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn facets(&self) -> Result<&IntegerMatrix> {
        Ok(&self.generators(!self.is_dual)?[0])
    }

    /// A basis of the equations of the cone: the [lines](Self::lines) of the dual cone.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn equations(&self) -> Result<&IntegerMatrix> {
        Ok(&self.generators(!self.is_dual)?[1])
    }

    /// The dimension of the linear span.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn dimension(&self) -> Result<usize> {
        let [rays, lines] = if self.is_dual { self.converted()? } else { &self.pair.given };
        Ok(Lattice::generated_under(&stack(rays.rows(), lines), &self.control)?.rank())
    }

    /// Whether the vector lies in the cone.
    ///
    /// # Errors
    /// If its length is not [`ambient_dimension`](Self::ambient_dimension), or the control stops the work.
    pub fn contains(&self, vector: &[BigInt]) -> Result<bool> {
        check_length("the vector", vector, self.ambient_dimension())?;
        let [inequalities, equations] = if self.is_dual { &self.pair.given } else { self.converted()? };
        Ok(!inequalities.apply(vector)?.iter().any(Signed::is_negative)
            && equations.apply(vector)?.iter().all(Zero::is_zero))
    }

    /// The least generators of the cone that the given rows generate, or of its dual.
    fn generators(&self, of_dual: bool) -> Result<&[IntegerMatrix; 2]> {
        if of_dual { self.converted() } else { kept(&self.pair.minimal, &|| self.without_redundancy()) }
    }

    /// The solutions of the given rows as constraints.
    fn converted(&self) -> Result<&[IntegerMatrix; 2]> {
        kept(&self.pair.dual, &|| {
            let [rays, lines] = &self.pair.given;
            let relations =
                rays.rows().iter().map(|_| Relation::AtLeast).chain(lines.rows().iter().map(|_| Relation::Equal));
            let system = System::new(stack(rays.rows(), lines)).with_relations(relations)?;
            let [_, rays, lines] = system.with_control(self.control.clone()).extreme_rays()?.into_parts();
            Ok([rays, lines])
        })
    }

    /// The extreme ones of the given rays. Of those off the lines, they are the ones that lie on a maximal set of facets.
    fn without_redundancy(&self) -> Result<[IntegerMatrix; 2]> {
        let ([facets, equations], n, control) = (self.converted()?, self.ambient_dimension(), &self.control);
        let lines = Lattice::kernel_under(&stack(facets.rows(), equations), control)?.basis()?.clone();
        let columns = Vec::from_iter(0..n);
        let solved = Tableau::new(lines.rows().to_vec(), &Vec::from_iter(columns.rchunks(1)), control)?;
        let mut rays = Vec::new();
        for given in self.pair.given[0].rows() {
            let mut ray: Vec<_> = given.iter().map(|entry| entry * &solved.determinant).collect();
            for (line, &j) in solved.rows.iter().zip(solved.pivots.iter().flatten()) {
                subtract_multiple(&mut ray, &given[j], line);
            }
            rays.extend(Some(primitive(ray)).filter(|ray| !ray.iter().all(Zero::is_zero)));
        }
        crate::parallel::sort(&mut rays);
        rays.dedup();
        let on_facets = |ray: &Vec<BigInt>| -> Result<Vec<u64>> {
            let word = |some: &[Vec<BigInt>]| {
                some.iter().fold(0, |bits, facet| bits << 1 | u64::from(dot(facet, ray).is_zero()))
            };
            control.check().map(|()| facets.rows().chunks(64).map(word).collect())
        };
        let sets = rays.iter().map(on_facets).try_collect_vec()?;
        let mut extreme = Vec::new();
        for (k, ray) in rays.into_iter().enumerate() {
            control.check()?;
            let covers = |other: &Vec<u64>| sets[k].iter().zip(other).all(|(own, other)| own & !other == 0);
            extreme.extend((sets.iter().filter(|other| covers(other)).count() == 1).then_some(ray));
        }
        Ok([IntegerMatrix::from_rows(n, extreme), lines])
    }
}

/// The value of a cell, which is computed if it has none.
fn kept<'a, T>(cell: &'a OnceLock<T>, compute: &dyn Fn() -> Result<T>) -> Result<&'a T> {
    cell.get().map_or_else(|| compute().map(|value| cell.get_or_init(|| value)), Ok)
}

fn stack(upper: &[Vec<BigInt>], lower: &IntegerMatrix) -> IntegerMatrix {
    IntegerMatrix::from_rows(lower.column_count(), [upper, lower.rows()].concat())
}
