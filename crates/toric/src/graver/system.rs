//! Linear Diophantine systems. A slack for each inequality and a coordinate in 0..=1 for the right-hand side make the
//! solutions the vectors of a lattice.

#[cfg(feature = "serde")]
mod serial;

use super::Range;
use super::project::{Minimal, minimal};
use crate::constraint::equations;
use crate::description;
use crate::matrix::{check_length, dot};
use crate::{BigInt, Control, Error, ErrorKind, IntegerMatrix, Lattice, Relation, Result, Sign};
use num_traits::{One, Signed, Zero};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
enum Source {
    Matrix(IntegerMatrix),
    Lattice(Lattice),
}

/// Linear equations and inequalities in integer variables with signs and bounds.
///
/// ```
/// use escalier_toric::{IntegerMatrix, Sign, System};
///
/// let system = System::new(IntegerMatrix::new(2, [[2, -3]])?).with_rhs([1])?;
/// let solutions = system.with_signs([Sign::Nonnegative; 2])?.solve()?;
/// assert_eq!(solutions.inhomogeneous(), &IntegerMatrix::new(2, [[2, 1]])?);
/// assert_eq!(solutions.homogeneous(), &IntegerMatrix::new(2, [[3, 2]])?);
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    source: Source,
    rhs: Vec<BigInt>,
    relations: Vec<Relation>,
    signs: Vec<Sign>,
    bounds: Vec<Range<BigInt>>,
    control: Control,
}

/// Each solution is one inhomogeneous row, plus a sum of homogeneous rows, plus an integer combination of free rows.
/// Where there are bounds or variables of both signs, not every such sum need be a solution, or be needed. The
/// inhomogeneous and the homogeneous rows are in lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solutions {
    inhomogeneous: IntegerMatrix,
    homogeneous: IntegerMatrix,
    free: IntegerMatrix,
}

impl Solutions {
    /// The minimal solutions, up to the free part. There are none exactly if the system has no solution.
    pub fn inhomogeneous(&self) -> &IntegerMatrix {
        &self.inhomogeneous
    }

    /// The minimal nonzero solutions for the right-hand side 0, up to the free part.
    pub fn homogeneous(&self) -> &IntegerMatrix {
        &self.homogeneous
    }

    /// A basis of the solutions of Ax = 0 in which only free variables are nonzero.
    pub fn free(&self) -> &IntegerMatrix {
        &self.free
    }

    /// The inhomogeneous, the homogeneous and the free rows, without a copy.
    pub fn into_parts(self) -> [IntegerMatrix; 3] {
        [self.inhomogeneous, self.homogeneous, self.free]
    }
}

impl System {
    /// Ax = 0 in free variables.
    pub fn new(matrix: IntegerMatrix) -> Self {
        Self::plain(matrix.rows().len(), matrix.column_count(), matrix.control(), Source::Matrix(matrix))
    }

    /// The vectors of a lattice, in free variables and under its control. This system has no rows.
    pub fn in_lattice(lattice: Lattice) -> Self {
        Self::plain(0, lattice.ambient_dimension(), lattice.control().clone(), Source::Lattice(lattice))
    }

    fn plain(m: usize, n: usize, control: Control, source: Source) -> Self {
        let (rhs, relations) = (vec![BigInt::ZERO; m], vec![Relation::Equal; m]);
        Self { source, rhs, relations, signs: vec![Sign::Free; n], bounds: vec![Range::ALL; n], control }
    }

    /// The same system with this right-hand side.
    ///
    /// # Errors
    /// Unless there is one entry for each row.
    pub fn with_rhs(self, rhs: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Self> {
        let rhs: Vec<_> = rhs.into_iter().map(Into::into).collect();
        check_length("the right-hand side", &rhs, self.rhs.len())?;
        Ok(Self { rhs, ..self })
    }

    /// The same system with these relations. The slack of an inequality counts when solutions are compared.
    ///
    /// # Errors
    /// Unless there is one for each row.
    pub fn with_relations(self, relations: impl IntoIterator<Item = Relation>) -> Result<Self> {
        let relations = Vec::from_iter(relations);
        check_length("the list of relations", &relations, self.relations.len())?;
        Ok(Self { relations, ..self })
    }

    /// The same system with these signs.
    ///
    /// # Errors
    /// Unless there is one for each variable.
    pub fn with_signs(self, signs: impl IntoIterator<Item = Sign>) -> Result<Self> {
        let signs = Vec::from_iter(signs);
        check_length("the list of signs", &signs, self.signs.len())?;
        Ok(Self { signs, ..self })
    }

    /// The same system with bounds, which hold besides the signs, and for homogeneous rows too. A free variable with a
    /// bound counts as [`Sign::Both`].
    ///
    /// # Errors
    /// Unless each list has one entry for each variable, and the bounds admit 0.
    pub fn with_bounds(self, lower: Vec<Option<BigInt>>, upper: Vec<Option<BigInt>>) -> Result<Self> {
        check_length("the list of lower bounds", &lower, self.signs.len())?;
        check_length("the list of upper bounds", &upper, self.signs.len())?;
        let range = |(lower, above): (Option<BigInt>, _)| Range { below: lower.map(|bound| -bound), above };
        let bounds: Vec<_> = lower.into_iter().zip(upper).map(range).collect();
        if let Some(j) = bounds.iter().position(|range| range.below.iter().chain(&range.above).any(Signed::is_negative))
        {
            let message = format!("the bounds of variable {} exclude 0; state them as an inequality", j + 1);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Self { bounds, ..self })
    }

    /// The same system, solved under `control`.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// All solutions, in finite terms.
    ///
    /// # Errors
    /// If the control stops the work, or as for [`Lattice::kernel`].
    pub fn solve(&self) -> Result<Solutions> {
        let n = self.signs.len();
        let mut ranges: Vec<_> = self.signs.iter().zip(&self.bounds).map(|(&sign, range)| meet(sign, range)).collect();
        let lattice = self.lattice()?;
        let slack = |sign| if sign == Sign::Both { Range::ALL } else { Range::nonnegative() };
        ranges.extend(self.relations.iter().filter_map(|relation| relation.sign()).map(|sign| Some(slack(sign))));
        let shifted = !self.rhs.iter().all(Zero::is_zero);
        if shifted {
            ranges.push(Some(Range { above: Some(BigInt::one()), ..Range::nonnegative() }));
        }
        let Minimal { vectors, free } = minimal(&lattice, &ranges, false)?;
        let (mut inhomogeneous, homogeneous): (Vec<_>, _) =
            vectors.into_iter().partition(|vector| shifted && vector.last().is_some_and(One::is_one));
        if !shifted {
            inhomogeneous.push(vec![BigInt::ZERO; n]);
        }
        let [inhomogeneous, homogeneous, free] = [inhomogeneous, homogeneous, free].map(|mut rows| {
            rows.iter_mut().for_each(|row| row.truncate(n));
            IntegerMatrix::from_rows(n, rows)
        });
        let free = Lattice::generated_under(&free, &self.control)?.basis()?.clone();
        Ok(Solutions { inhomogeneous, homogeneous, free })
    }

    /// The rational solutions of a homogeneous system, by the double description method.
    ///
    /// The homogeneous rows are the extreme rays of the cone of solutions, in lexicographic order, each as its shortest
    /// vector. Where variables or rows have both signs, they are the extreme rays of every orthant: the circuits. The
    /// free rows are a basis of the lines in the cone, and the rays are zero in the last variables that those can clear.
    /// The one inhomogeneous row is zero.
    ///
    /// ```
    /// use escalier_toric::{IntegerMatrix, Sign, System};
    ///
    /// let system = System::new(IntegerMatrix::new(3, [[1, 1, -2]])?).with_signs([Sign::Nonnegative; 3])?;
    /// // The Hilbert basis also has (1, 1, 1), which lies between these.
    /// assert_eq!(system.extreme_rays()?.homogeneous(), &IntegerMatrix::new(3, [[0, 2, 1], [2, 0, 1]])?);
    /// # Ok::<(), escalier_toric::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the system has bounds or a right-hand side that is not zero, or as for [`solve`](Self::solve).
    pub fn extreme_rays(&self) -> Result<Solutions> {
        if !self.rhs.iter().all(Zero::is_zero) || self.bounds.iter().any(|range| *range != Range::ALL) {
            return Err(Error::new(ErrorKind::Invalid, "a system with bounds or a right-hand side is not a cone"));
        }
        let (n, mut signs) = (self.signs.len(), self.signs.clone());
        signs.extend(self.relations.iter().filter_map(|relation| relation.sign()));
        let basis = match &self.source {
            Source::Lattice(lattice) => lattice.saturated_lift(),
            Source::Matrix(matrix) => {
                let kernel = Lattice::kernel_under(&equations(matrix, &self.relations), &self.control)?;
                let inequalities = matrix.rows().iter().zip(&self.relations).filter(|(_, r)| **r != Relation::Equal);
                let with_slacks = |vector: &Vec<BigInt>| {
                    vector.iter().cloned().chain(inequalities.clone().map(|(row, _)| dot(row, vector))).collect()
                };
                kernel.hermite_basis().rows().iter().map(with_slacks).collect()
            }
        };
        let [homogeneous, free] = description::generators(basis, &signs, n, &self.control)?;
        Ok(Solutions { inhomogeneous: IntegerMatrix::from_rows(n, vec![vec![BigInt::ZERO; n]]), homogeneous, free })
    }

    /// The lattice of the variables, the slacks, and the multiple of the right-hand side unless that is zero.
    fn lattice(&self) -> Result<Lattice> {
        let matrix = match &self.source {
            Source::Lattice(lattice) => return Ok(lattice.clone().with_control(self.control.clone())),
            Source::Matrix(matrix) => matrix,
        };
        let (mut rows, mut columns) = (matrix.rows().to_vec(), matrix.column_count());
        for (i, &relation) in self.relations.iter().enumerate().filter(|(_, relation)| **relation != Relation::Equal) {
            rows.iter_mut().for_each(|row| row.push(BigInt::ZERO));
            rows[i][columns] = BigInt::from(if relation == Relation::AtMost { 1 } else { -1 });
            columns += 1;
        }
        if !self.rhs.iter().all(Zero::is_zero) {
            rows.iter_mut().zip(&self.rhs).for_each(|(row, entry)| row.push(-entry));
            columns += 1;
        }
        Lattice::kernel_under(&IntegerMatrix::from_rows(columns, rows), &self.control)
    }
}

/// The range of a variable, unless it is free.
fn meet(sign: Sign, bounds: &Range<BigInt>) -> Option<Range<BigInt>> {
    match sign {
        Sign::Free if *bounds == Range::ALL => None,
        Sign::Free | Sign::Both => Some(bounds.clone()),
        Sign::Nonnegative => Some(Range { below: Some(BigInt::ZERO), ..bounds.clone() }),
        Sign::Nonpositive => Some(Range { above: Some(BigInt::ZERO), ..bounds.clone() }),
    }
}
