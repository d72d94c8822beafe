//! Subgroups of Zⁿ. Each is kept by its Hermite basis, which is unique, and worked on through a short one.

mod hermite;
mod lll;
mod smith;
mod tableau;
#[cfg(test)]
mod tests;

pub(crate) use hermite::{hermite, solve};
pub(crate) use lll::reduce;
pub use smith::SmithForm;
pub(crate) use tableau::Tableau;

use crate::matrix::check_length;
use crate::{BigInt, Control, IntegerMatrix, Result};
use num_traits::{One, Zero};
use std::sync::{Arc, OnceLock};

/// A subgroup of Zⁿ. Cheap to clone; two are equal when they hold the same vectors.
///
/// ```
/// use escalier_toric::{IntegerMatrix, Lattice};
///
/// let kernel = Lattice::kernel(&IntegerMatrix::new(3, [[1, 1, 1], [0, 1, 2]])?)?;
/// let doubled = Lattice::generated_by(&IntegerMatrix::new(3, [[2, -4, 2]])?)?;
/// assert_eq!(kernel.rank(), 1);
/// assert_ne!(doubled, kernel);
/// assert_eq!(doubled.saturation()?, kernel);
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lattice {
    bases: Arc<Bases>,
    control: Control,
}

#[derive(Debug)]
struct Bases {
    hermite: IntegerMatrix,
    reduced: OnceLock<IntegerMatrix>,
}

impl Lattice {
    /// The integer solutions of Ax = 0. The lattice inherits the control of the matrix.
    ///
    /// # Errors
    /// If a basis would have more than 2²⁷ entries, or the control stops the work.
    pub fn kernel(matrix: &IntegerMatrix) -> Result<Self> {
        Self::kernel_under(matrix, &matrix.control())
    }

    /// The integer combinations of the rows, which need not be independent. The control is inherited.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn generated_by(matrix: &IntegerMatrix) -> Result<Self> {
        Self::generated_under(matrix, &matrix.control())
    }

    /// [`kernel`](Self::kernel), under another control than that of the matrix.
    pub(crate) fn kernel_under(matrix: &IntegerMatrix, control: &Control) -> Result<Self> {
        Ok(Self::from_hermite(matrix.column_count(), hermite::kernel(matrix, control)?, control))
    }

    /// [`generated_by`](Self::generated_by), under another control than that of the matrix.
    pub(crate) fn generated_under(matrix: &IntegerMatrix, control: &Control) -> Result<Self> {
        Ok(Self::from_hermite(matrix.column_count(), hermite(matrix.rows(), matrix.column_count(), control)?, control))
    }

    fn from_hermite(ambient: usize, rows: Vec<Vec<BigInt>>, control: &Control) -> Self {
        let bases = Bases { hermite: IntegerMatrix::from_rows(ambient, rows), reduced: OnceLock::new() };
        Self { bases: Arc::new(bases), control: control.clone() }
    }

    /// The same lattice, whose computations and derived lattices obey `control`.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    /// The n of Zⁿ.
    pub fn ambient_dimension(&self) -> usize {
        self.hermite_basis().column_count()
    }

    /// The number of vectors in a basis.
    pub fn rank(&self) -> usize {
        self.hermite_basis().rows().len()
    }

    /// The basis in Hermite normal form: pivots are positive, and entries above a pivot p lie in 0..p.
    pub fn hermite_basis(&self) -> &IntegerMatrix {
        &self.bases.hermite
    }

    /// An LLL-reduced basis (δ = 3/4), as rows. It is computed once, and depends only on the lattice.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn basis(&self) -> Result<&IntegerMatrix> {
        if let Some(basis) = self.bases.reduced.get() {
            return Ok(basis);
        }
        let rows = reduce(self.hermite_basis().rows().to_vec(), self.ambient_dimension(), self.control())?;
        Ok(self.bases.reduced.get_or_init(|| IntegerMatrix::from_rows(self.ambient_dimension(), rows)))
    }

    /// Whether the vector lies in the lattice.
    ///
    /// # Errors
    /// If its length is not [`ambient_dimension`](Self::ambient_dimension).
    pub fn contains(&self, vector: &[BigInt]) -> Result<bool> {
        check_length("the vector", vector, self.ambient_dimension())?;
        let basis = self.hermite_basis().rows();
        let in_long_integers = || hermite::remainder(vector.to_vec(), basis).iter().all(Zero::is_zero);
        Ok(hermite::is_combination(vector, basis).unwrap_or_else(in_long_integers))
    }

    /// A basis with further columns, if it needs any to generate a saturated lattice. A primitive vector of that lattice
    /// is then primitive in this one.
    pub(crate) fn saturated_lift(&self) -> Vec<Vec<BigInt>> {
        let basis = self.hermite_basis().clone();
        let has_unit_pivot = |row: &Vec<BigInt>| row.iter().find(|entry| !entry.is_zero()).is_some_and(One::is_one);
        let is_saturated = basis.rows().iter().all(has_unit_pivot);
        if is_saturated { basis } else { basis.beside(IntegerMatrix::identity(self.rank())) }.into_rows()
    }

    /// The integer vectors that are orthogonal to the lattice.
    ///
    /// # Errors
    /// As for [`kernel`](Self::kernel).
    pub fn orthogonal(&self) -> Result<Self> {
        Self::kernel_under(self.hermite_basis(), self.control())
    }

    /// The integer vectors that have a nonzero multiple in the lattice.
    ///
    /// # Errors
    /// As for [`orthogonal`](Self::orthogonal).
    pub fn saturation(&self) -> Result<Self> {
        self.orthogonal()?.orthogonal()
    }
}

impl PartialEq for Lattice {
    fn eq(&self, other: &Self) -> bool {
        self.hermite_basis() == other.hermite_basis()
    }
}

impl Eq for Lattice {}
