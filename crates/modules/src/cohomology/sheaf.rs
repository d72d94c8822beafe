//! Coherent sheaves on projective space.
//!
//! The sheaf F of M has Hⁱ(F(d)) = Hⁱ⁺¹(M)_d for i > 0, and 0 → H⁰(M)_d → M_d → H⁰(F(d)) → H¹(M)_d → 0 is exact.

use super::{LocalCohomology, narrow};
use crate::{BigInt, Error, ErrorKind, Field, HilbertSeries, Module, Result, Ring};
use escalier_control::Collect;
use num_traits::Zero;
use std::{fmt, ops::RangeInclusive};

/// The most twists in a row or a table.
const MAX_TWISTS: i128 = 1 << 16;

/// The numbers hⁱ(Pⁿ, F(d)) for all i and d, from [`Module::sheaf_cohomology`].
#[derive(Clone, Debug)]
pub struct SheafCohomology {
    pub(super) series: HilbertSeries,
    pub(super) local: LocalCohomology,
}

impl<F: Field> Module<F> {
    /// The cohomology of all twists of the module's sheaf on Pⁿ, where the ring has n + 1 variables. The module need
    /// not be saturated.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is a variable and the grading is standard, or as
    /// [`local_cohomology`](Self::local_cohomology).
    pub fn sheaf_cohomology(&self) -> Result<SheafCohomology> {
        check_projective(self.ring(), "sheaf cohomology")?;
        Ok(SheafCohomology { local: self.local_cohomology()?, series: self.hilbert_series()? })
    }
}

pub(super) fn check_projective<F: Field>(ring: &Ring<F>, subject: &str) -> Result<()> {
    if ring.grading().is_standard() && !ring.variables().is_empty() {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Invalid, format!("{subject} needs the standard grading, on one variable or more")))
}

impl SheafCohomology {
    /// The n of Pⁿ. There is no cohomology above it.
    pub fn ambient_dimension(&self) -> usize {
        self.local.duals.len() - 2
    }

    /// The dimension of Hⁱ(F(twist)).
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] for the twist −2⁶³, or if the control stops it.
    pub fn h(&self, i: usize, twist: i64) -> Result<BigInt> {
        let local = |i| self.local.dimension(i, &[twist]);
        if i == 0 { Ok(self.series.value(&[twist])? - local(0)? + local(1)?) } else { local(i.saturating_add(1)) }
    }

    /// The dimensions of Hⁱ at a range of twists.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] for more than 2¹⁶ twists, or as [`h`](Self::h).
    pub fn row(&self, i: usize, twists: RangeInclusive<i64>) -> Result<Vec<BigInt>> {
        if i128::from(*twists.end()) - i128::from(*twists.start()) >= MAX_TWISTS {
            return Err(Error::new(ErrorKind::Limit, format!("the range holds more than {MAX_TWISTS} twists")));
        }
        twists.map(|twist| self.h(i, twist)).try_collect_vec()
    }

    /// The table whose row i holds hⁱ(F(d − i)) in column d, as Macaulay2 lays it out.
    ///
    /// # Errors
    /// As [`row`](Self::row).
    pub fn table(&self, columns: RangeInclusive<i64>) -> Result<CohomologyTable> {
        let row = |i: usize| {
            let twist = |column: &i64| narrow(i128::from(*column) - i as i128);
            self.row(i, twist(columns.start())?..=twist(columns.end())?)
        };
        let rows = (0..=self.ambient_dimension()).map(row).try_collect_vec()?;
        Ok(CohomologyTable { columns, rows })
    }

    /// The Castelnuovo–Mumford regularity: the least m with Hⁱ(F(m − i)) = 0 for all i > 0. If the support is finite
    /// every m will do, and there is no least.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if it does not fit in 64 bits.
    pub fn regularity(&self) -> Result<Option<i64>> {
        let mut greatest = None;
        for (dual, i) in self.local.duals.iter().zip(0_i128..).skip(2) {
            greatest = greatest.max(dual.initial_degree()?.map(|first| i - i128::from(first)));
        }
        greatest.map(narrow).transpose()
    }
}

/// A window on the cohomology of a sheaf, to print, from [`SheafCohomology::table`]. H⁰ is the bottom row, and a dot
/// stands for zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CohomologyTable {
    pub(super) columns: RangeInclusive<i64>,
    pub(super) rows: Vec<Vec<BigInt>>,
}

impl fmt::Display for CohomologyTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cell = |h: &BigInt| if h.is_zero() { ".".into() } else { h.to_string() };
        let mut lines: Vec<Vec<String>> = vec![self.columns.clone().map(|d| d.to_string()).collect()];
        lines.extend(self.rows.iter().rev().map(|row| row.iter().map(cell).collect()));
        let widest = |k: usize| lines.iter().map(|line| line[k].len()).max().unwrap_or(0);
        let widths: Vec<_> = (0..lines[0].len()).map(widest).collect();
        let margin = (self.rows.len() - 1).to_string().len();
        for (k, line) in lines.iter().enumerate() {
            match k {
                0 => write!(f, "{:margin$} ", "")?,
                _ => write!(f, "\n{:margin$}:", self.rows.len() - k)?,
            }
            line.iter().zip(&widths).try_for_each(|(cell, &width)| write!(f, " {cell:>width$}"))?;
        }
        Ok(())
    }
}
