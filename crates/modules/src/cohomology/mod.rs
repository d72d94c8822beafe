//! Local cohomology by local duality, and from it the cohomology of sheaves (Eisenbud, Appendix 4).
//!
//! In n variables whose degrees sum to σ, Hⁱ(M) in degree d is dual to Extⁿ⁻ⁱ(M, S) in degree −d − σ. So the Hilbert
//! series of the n + 1 modules Extʲ(M, S) give every degree at once. They are the homology of the dual of one
//! resolution, and their series follow from those of the cokernels of its maps: no kernel is computed. Below the
//! codimension there is no homology, so a Cohen–Macaulay module needs only its Betti table.

mod product;
#[cfg(feature = "serde")]
mod serial;
mod sheaf;
mod tangent;
#[cfg(test)]
mod tests;

pub use sheaf::{CohomologyTable, SheafCohomology};
pub use tangent::TangentSpace;

use crate::{BigInt, Error, ErrorKind, Field, FreeModule, Hilbert, HilbertSeries, Module, Result, Vector};
use escalier_control::Collect;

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
        let graded = self.graded()?;
        let rows = self.ring().grading().rows();
        let sum = |row: &Vec<i64>| narrow(row.iter().map(|&entry| i128::from(entry)).sum());
        let canonical = rows.iter().map(sum).try_collect_vec()?;
        let duals = graded.ext_series()?.iter().rev().map(|ext| ext.shift(&canonical)).try_collect_vec()?;
        Ok(LocalCohomology { duals })
    }

    /// The series of Extʲ(M, S), for j from 0 to the number of variables.
    fn ext_series(&self) -> Result<Vec<HilbertSeries>> {
        let (ring, variables) = (self.ring(), self.ring().variables().len());
        let series = |free: &FreeModule<F>, relations: Vec<Vector<F>>| self.span(free, relations)?.hilbert_series();
        let mut exts = vec![series(&FreeModule::new(ring, 0)?, Vec::new())?; variables + 1];
        let invariants = self.invariants()?;
        let Some(codimension) = invariants.dimension().map(|dimension| variables - dimension) else { return Ok(exts) };
        let resolution = (!invariants.is_cohen_macaulay()).then(|| self.resolution()).transpose()?;
        let modules = match &resolution {
            Some(resolution) => resolution.modules().iter().map(|module| module.shifts().to_vec()).collect(),
            None => invariants.betti().shifts(),
        };
        for (j, shifts) in modules.iter().enumerate() {
            let dual = FreeModule::graded(ring, shifts.iter().map(|d| opposite(d)).try_collect_vec()?)?;
            exts[j] = series(&dual, Vec::new())?;
            let Some(before) = j.checked_sub(1) else { continue };
            // So far `exts[before]` is the cokernel there. Less the image here, it is the homology.
            let image = match &resolution {
                Some(resolution) if before >= codimension => {
                    let rows = dual.adopt_all(resolution.maps()[before].transpose()?.columns())?;
                    (&exts[j] - &series(&dual, rows)?)?
                }
                _ => exts[before].clone(),
            };
            (exts[before], exts[j]) = ((&exts[before] - &image)?, (&exts[j] - &image)?);
        }
        Ok(exts)
    }
}

fn opposite(degree: &[i64]) -> Result<Vec<i64>> {
    degree.iter().map(|&entry| narrow(-i128::from(entry))).try_collect_vec()
}

fn narrow(degree: i128) -> Result<i64> {
    degree.try_into().map_err(|_| Error::new(ErrorKind::Overflow, "a degree does not fit in 64 bits"))
}
