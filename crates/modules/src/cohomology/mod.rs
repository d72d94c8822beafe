//! Local cohomology by local duality, and from it the cohomology of sheaves (Eisenbud, Appendix 4).
//!
//! In n variables whose degrees sum to σ, Hⁱ(M) in degree d is dual to Extⁿ⁻ⁱ(M, S) in degree −d − σ. So the Hilbert
//! series of the n + 1 modules Extʲ(M, S) give every degree at once. They are the homology of the dual of one
//! resolution, and their series follow from those of the cokernels of its maps: no kernel is computed.

#[cfg(feature = "serde")]
mod serial;
mod sheaf;
mod tangent;
#[cfg(test)]
mod tests;

pub use sheaf::{CohomologyTable, SheafCohomology};
pub use tangent::TangentSpace;

use crate::{BigInt, Error, ErrorKind, Field, FreeModule, Hilbert, HilbertSeries, Module, Result, Vector};

/// The Hilbert functions of the local cohomology Hⁱ(M) at the ideal of the variables, from
/// [`Module::local_cohomology`].
#[derive(Clone, Debug)]
pub struct LocalCohomology {
    /// The series of the graded dual of Hⁱ, for i from 0 to the number of variables.
    duals: Vec<HilbertSeries>,
}

impl LocalCohomology {
    /// The dimension of Hⁱ(M) in a degree, which has an entry for each row of the grading.
    ///
    /// # Errors
    /// As [`HilbertSeries::value`], and [`ErrorKind::Overflow`] for an entry of −2⁶³.
    pub fn dimension(&self, i: usize, degree: &[i64]) -> Result<BigInt> {
        let Some(dual) = self.duals.get(i) else { return Ok(0.into()) };
        dual.value(&opposite(degree)?)
    }

    /// For i from 0 to the number of variables, the series Σ dim Hⁱ(M)_d · z^(−d) of the graded dual of Hⁱ(M).
    pub fn dual_series(&self) -> &[HilbertSeries] {
        &self.duals
    }
}

impl<F: Field> Module<F> {
    /// The Hilbert functions of all local cohomology modules, in any grading of positive type.
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] or [`ErrorKind::NotPositive`] unless the module is graded so, or as
    /// [`resolution`](Self::resolution).
    pub fn local_cohomology(&self) -> Result<LocalCohomology> {
        self.relations().check_homogeneous()?;
        let rows = self.ring().grading().rows();
        let sum = |row: &Vec<i64>| narrow(row.iter().map(|&entry| i128::from(entry)).sum());
        let canonical = rows.iter().map(sum).collect::<Result<Vec<_>>>()?;
        let duals = self.ext_series()?.iter().rev().map(|ext| ext.shift(&canonical)).collect::<Result<_>>()?;
        Ok(LocalCohomology { duals })
    }

    /// The series of Extʲ(M, S), for j from 0 to the number of variables.
    fn ext_series(&self) -> Result<Vec<HilbertSeries>> {
        let ring = self.ring();
        let series = |free: &FreeModule<F>, relations: Vec<Vector<F>>| self.span(free, relations)?.hilbert_series();
        let zero = series(&FreeModule::new(ring, 0)?, Vec::new())?;
        let resolution = self.resolution()?;
        let mut exts = vec![zero; ring.variables().len() + 1];
        for (j, free) in resolution.modules().iter().enumerate().take(exts.len()) {
            let shifts = free.shifts().iter().map(|shift| opposite(shift)).collect::<Result<Vec<_>>>()?;
            let dual = FreeModule::graded(ring, shifts)?;
            let whole = series(&dual, Vec::new())?;
            if j == 0 {
                exts[0] = whole;
                continue;
            }
            let transpose = resolution.maps()[j - 1].transpose()?;
            let rows = dual.adopt_all(transpose.columns())?;
            exts[j] = series(&dual, rows)?;
            // The homology one step back is the cokernel there, less the image here.
            exts[j - 1] = (&exts[j - 1] - &(&whole - &exts[j])?)?;
        }
        Ok(exts)
    }
}

fn opposite(degree: &[i64]) -> Result<Vec<i64>> {
    degree.iter().map(|&entry| narrow(-i128::from(entry))).collect()
}

fn narrow(degree: i128) -> Result<i64> {
    degree.try_into().map_err(|_| Error::new(ErrorKind::Overflow, "a degree does not fit in 64 bits"))
}
