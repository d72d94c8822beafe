//! Graver bases, Hilbert bases and linear Diophantine systems: all ask for the vectors of a lattice that are no sum of
//! two others in their orthant.

mod index;
mod lift;
mod plane;
mod project;
mod sieve;
mod system;
mod tableau;
#[cfg(test)]
mod tests;

pub use system::{Solutions, System};

use crate::width::{Entry, Halt};
use crate::{BigInt, IntegerMatrix, Lattice, Result, Sign, description};

/// How far a coordinate may go below and above zero, where that is limited.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Range<T> {
    below: Option<T>,
    above: Option<T>,
}

impl<T: Entry> Range<T> {
    const ALL: Self = Self { below: None, above: None };

    fn nonnegative() -> Self {
        Self { below: Some(T::zero()), above: None }
    }

    fn is_nonnegative(&self) -> bool {
        self.below.as_ref().is_some_and(T::is_zero)
    }

    fn is_bounded(&self) -> bool {
        self.below.is_some() && self.above.is_some()
    }

    #[inline(always)]
    fn reach(&self, negative: bool) -> Option<&T> {
        if negative { self.below.as_ref() } else { self.above.as_ref() }
    }

    fn contains(&self, entry: &T) -> bool {
        self.reach(entry.is_negative()).is_none_or(|reach| entry.abs() <= *reach)
    }

    fn narrow(range: &Range<BigInt>) -> Result<Self, Halt> {
        let narrow = |reach: &Option<BigInt>| reach.as_ref().map(T::narrow).transpose();
        Ok(Self { below: narrow(&range.below)?, above: narrow(&range.above)? })
    }
}

impl Lattice {
    /// The nonzero vectors that are no sum of two others in their orthant: of each ± pair the one that starts with a
    /// positive entry, in lexicographic order.
    ///
    /// ```
    /// use escalier_toric::{IntegerMatrix, Lattice};
    ///
    /// let lattice = Lattice::kernel(&IntegerMatrix::new(3, [[1, 2, 1]])?)?;
    /// let basis = IntegerMatrix::new(3, [[0, 1, -2], [1, -1, 1], [1, 0, -1], [2, -1, 0]])?;
    /// assert_eq!(lattice.graver_basis()?, basis);
    /// # Ok::<(), escalier_toric::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn graver_basis(&self) -> Result<IntegerMatrix> {
        self.minimal_in(Range::ALL)
    }

    /// The minimal generators of the monoid of nonnegative vectors, in lexicographic order. [`System`] takes other
    /// cones, also those that contain a line.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn hilbert_basis(&self) -> Result<IntegerMatrix> {
        self.minimal_in(Range::nonnegative())
    }

    /// The shortest vector on each line of minimal support, signed and ordered as in the Graver basis.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn circuits(&self) -> Result<IntegerMatrix> {
        let n = self.ambient_dimension();
        let [circuits, _] = description::generators(self.saturated_lift(), &vec![Sign::Both; n], n, self.control())?;
        // The rows are sorted, so those that start with a positive entry are the second half.
        let mut rows = circuits.into_rows();
        Ok(IntegerMatrix::from_rows(n, rows.split_off(rows.len() / 2)))
    }

    fn minimal_in(&self, range: Range<BigInt>) -> Result<IntegerMatrix> {
        let minimal = project::minimal(self, &vec![Some(range); self.ambient_dimension()], true)?;
        Ok(IntegerMatrix::from_rows(self.ambient_dimension(), minimal.vectors))
    }
}

impl IntegerMatrix {
    /// The matrix with block rows (A 0) and (I I), whose kernel is the (u, −u) with Au = 0. Its minimal Markov basis
    /// is its Graver basis.
    ///
    /// # Errors
    /// If it would have more than 2²⁷ entries.
    pub fn lawrence_lifting(&self) -> Result<Self> {
        let n = self.column_count();
        crate::matrix::check_size(n.saturating_add(self.rows().len()), n.saturating_mul(2))?;
        let upper = self.rows().iter().map(|row| [row.clone(), vec![BigInt::ZERO; n]].concat());
        let lower = (0..n).map(|i| (0..2 * n).map(|j| BigInt::from(u8::from(j % n == i))).collect());
        Ok(Self::from_rows(2 * n, upper.chain(lower).collect()).with_control(self.control()))
    }
}
