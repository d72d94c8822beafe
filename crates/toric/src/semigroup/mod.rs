//! Affine semigroups: the sums of finitely many integer vectors (Kreuzer and Robbiano).
//!
//! With the generators as the columns of A, the semigroup's ring is a polynomial ring modulo the toric ideal of A, and
//! each element has exactly one factorization outside the initial ideal.

mod series;
#[cfg(test)]
mod tests;

use crate::markov::part;
use crate::matrix::{check_length, check_size};
use crate::{BigInt, Control, Error, ErrorKind, Grading, IntegerMatrix, IntegerProgram, Lattice, Optimum, Result};
use escalier_control::{Arrange, Collect};
use escalier_hilbert::{Field, Polynomial, Ring};
use num_bigint::Sign;
use num_traits::Zero;

/// The set of all Ax with x in Nⁿ, for an integer matrix A. Such an x is a factorization.
///
/// ```
/// use escalier_toric::{AffineSemigroup, IntegerMatrix};
///
/// let quartic = AffineSemigroup::new(IntegerMatrix::new(4, [[1, 1, 1, 1], [0, 1, 3, 4]])?);
/// assert!(!quartic.contains(&[1, 2].map(Into::into))?);
/// assert_eq!(quartic.count_factorizations(&[2, 4].map(Into::into))?, 2.into());
/// assert_eq!(quartic.hilbert_series_in(&"1 0".parse()?)?.value(&[2])?, 9.into());
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AffineSemigroup {
    matrix: IntegerMatrix,
    control: Control,
}

impl AffineSemigroup {
    /// The semigroup that the columns of `matrix` generate.
    pub fn new(matrix: IntegerMatrix) -> Self {
        Self { control: matrix.control(), matrix }
    }

    /// Nⁿ, whose ring is the polynomial ring in `n` variables.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] if its matrix would be too large.
    pub fn orthant(n: usize) -> Result<Self> {
        check_size(n, n)?;
        IntegerMatrix::new(n, (0..n).map(|i| (0..n).map(move |j| u8::from(i == j)))).map(Self::new)
    }

    /// The same semigroup, whose computations `control` stops. What is derived from it inherits this.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The generators, as columns.
    pub fn matrix(&self) -> &IntegerMatrix {
        &self.matrix
    }

    /// The relations among the generators. Their lattice ideal is the toric ideal.
    ///
    /// # Errors
    /// If the control stops the run.
    pub fn relations(&self) -> Result<Lattice> {
        Lattice::kernel_under(&self.matrix, &self.control)
    }

    /// How often to take each generator to get `element`, if that can be done.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `element` has an entry for each row, or if the control stops the run.
    pub fn factorization(&self, element: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
        check_length("the element", element, self.matrix.rows().len())?;
        let program = IntegerProgram::new(self.matrix.clone(), element.to_vec())?.with_control(self.control.clone());
        Ok(match program.minimize(vec![0; self.matrix.column_count()])? {
            Optimum::Optimal { point, .. } => Some(point),
            Optimum::Infeasible | Optimum::Unbounded => None,
        })
    }

    /// Whether `element` is a sum of generators.
    ///
    /// # Errors
    /// As [`factorization`](Self::factorization).
    pub fn contains(&self, element: &[BigInt]) -> Result<bool> {
        Ok(self.factorization(element)?.is_some())
    }

    /// The elements of degree zero in a grading of the ambient space. That of the [`orthant`](Self::orthant) gives the
    /// degree-zero subring of a polynomial ring, with its minimal generators.
    ///
    /// ```
    /// use escalier_toric::{AffineSemigroup, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let subring = AffineSemigroup::orthant(2)?.degree_zero_part(&"2 -3".parse()?)?;
    /// assert_eq!(subring.monomials(&ring)?, [ring.parse("x^3*y^2")?]);
    /// # Ok::<(), escalier_toric::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading has a column for each row of the matrix, or if the control stops the run.
    pub fn degree_zero_part(&self, grading: &Grading) -> Result<Self> {
        let factorizations = Lattice::kernel_under(&self.degrees(grading)?, &self.control)?.hilbert_basis()?;
        let mut elements = factorizations.rows().iter().map(|x| self.matrix.apply(x)).try_collect_vec()?;
        elements.arrange();
        elements.dedup();
        Ok(self.with_generators(elements))
    }

    /// The generators as monomials of `ring`. They generate the semigroup's ring inside it.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if an entry is negative or the ring lacks a variable for each row, and
    /// [`ErrorKind::Overflow`] if an entry is too large for an exponent.
    pub fn monomials<F: Field>(&self, ring: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
        check_length("the list of variables", ring.variables(), self.matrix.rows().len())?;
        self.check_nonnegative()?;
        let term = |column: &Vec<BigInt>| ring.polynomial([(ring.field().one(), part(column, Sign::Plus)?)]);
        self.matrix.transpose().rows().iter().map(term).try_collect_vec()
    }

    /// The degrees of the generators, as columns.
    fn degrees(&self, grading: &Grading) -> Result<IntegerMatrix> {
        check_length("a row of the grading", &grading.rows()[0], self.matrix.rows().len())?;
        let (weights, generators) =
            (IntegerMatrix::new(grading.variable_count(), grading.rows().to_vec())?, self.matrix.transpose());
        let rows = weights.rows().iter().map(|row| generators.apply(row)).try_collect_vec()?;
        Ok(IntegerMatrix::from_rows(self.matrix.column_count(), rows))
    }

    /// Another semigroup in the same space, without the generators that are zero.
    fn with_generators(&self, mut generators: Vec<Vec<BigInt>>) -> Self {
        generators.retain(|generator| !generator.iter().all(Zero::is_zero));
        let matrix = IntegerMatrix::from_rows(self.matrix.rows().len(), generators).transpose();
        Self { matrix, control: self.control.clone() }
    }

    fn check_nonnegative(&self) -> Result<()> {
        match self.matrix.transpose().rows().iter().position(|column| column.iter().any(|x| *x < BigInt::ZERO)) {
            Some(j) => Err(Error::new(ErrorKind::Invalid, format!("generator {} has a negative entry", j + 1))),
            None => Ok(()),
        }
    }
}

impl Lattice {
    /// The nonnegative vectors of the lattice, with the Hilbert basis as generators.
    ///
    /// # Errors
    /// If the control stops the run.
    pub fn nonnegative_part(&self) -> Result<AffineSemigroup> {
        Ok(AffineSemigroup::new(self.hilbert_basis()?.transpose()).with_control(self.control().clone()))
    }
}
