//! The homology of a free complex with coefficients in a module N = G/R.
//!
//! F ⊗ N is F ⊗ G modulo F ⊗ R. The cycles are the preimage of the relations at the next place, and the homology is
//! what they span modulo the relations and the boundaries. Cohomology is the same for the transposed maps.

use super::Complex;
use crate::module::{basis, combined, moved};
use crate::{Field, FreeModule, Matrix, Module, Result, Vector};
use escalier_control::Collect;

impl<F: Field> Complex<F> {
    /// The homology at Fᵢ, as a module over S. It is zero past the end.
    ///
    /// # Errors
    /// If the control stops the run, or a degree overflows.
    pub fn homology(&self, index: usize) -> Result<Module<F>> {
        self.homology_with(index, &self.base)
    }

    /// The homology of F ⊗ N.
    pub(super) fn homology_with(&self, index: usize, n: &Module<F>) -> Result<Module<F>> {
        let Some(middle) = self.modules.get(index) else { return self.zero() };
        let incoming = self.maps.get(index).map_or(&[][..], Matrix::columns);
        let outgoing = index.checked_sub(1).map(|i| (self.maps[i].columns(), &self.modules[i]));
        Ok(self.middle_homology(incoming, middle, outgoing, n)?.0)
    }

    /// The cohomology of Hom(F, N), and the cocycle in Fᵢ* ⊗ G that each of its generators stands for.
    pub(super) fn cohomology_with(&self, index: usize, n: &Module<F>) -> Result<(Module<F>, Vec<Vector<F>>)> {
        let Some(middle) = self.modules.get(index) else { return Ok((self.zero()?, Vec::new())) };
        let incoming = index.checked_sub(1).map(|i| self.maps[i].transpose()).transpose()?;
        let outgoing = match self.maps.get(index) {
            Some(map) => Some((map.transpose()?, dual(&self.modules[index + 1])?)),
            None => None,
        };
        let outgoing = outgoing.as_ref().map(|(map, target)| (map.columns(), target));
        self.middle_homology(incoming.as_ref().map_or(&[][..], Matrix::columns), &dual(middle)?, outgoing, n)
    }

    fn middle_homology(
        &self,
        incoming: &[Vector<F>],
        middle: &FreeModule<F>,
        outgoing: Option<(&[Vector<F>], &FreeModule<F>)>,
        n: &Module<F>,
    ) -> Result<(Module<F>, Vec<Vector<F>>)> {
        let (here, width) = (Module::free(middle).tensor(n)?, n.cover().rank());
        let cycles = match outgoing {
            Some((columns, target)) if here.cover().rank() > 0 && target.rank() > 0 => {
                let next = Module::free(target).tensor(n)?;
                let images = images(columns, &next, width)?;
                self.base.kernel_modulo(here.cover(), &images, next.cover(), next.relations().generators())?
            }
            _ => basis(here.cover())?,
        };
        let boundaries = [images(incoming, &here, width)?, here.relations().generators().to_vec()].concat();
        self.base.subquotient(here.cover(), &cycles, &boundaries)
    }

    fn zero(&self) -> Result<Module<F>> {
        self.base.derived(&FreeModule::new(self.base.ring(), 0)?, Vec::new())
    }
}

/// The columns of d ⊗ N in `product`, from those of d. The pair of basis vectors i and j has the position i·width + j.
fn images<F: Field>(columns: &[Vector<F>], product: &Module<F>, width: usize) -> Result<Vec<Vector<F>>> {
    let pairs = columns.iter().flat_map(|column| (0..width).map(move |j| (column, j)));
    pairs.map(|(column, j)| moved(column, product.cover(), |i| i * width + j)).try_collect_vec()
}

fn dual<F: Field>(free: &FreeModule<F>) -> Result<FreeModule<F>> {
    let shifts = free.shifts().iter().map(|shift| combined(&vec![0; shift.len()], shift, i64::checked_sub));
    FreeModule::graded(free.ring(), shifts.try_collect_vec()?)
}
