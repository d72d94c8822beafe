//! The homology of a free complex with coefficients in a module N = G/R.
//!
//! F ⊗ N is F ⊗ G modulo F ⊗ R. The cycles are the preimage of the relations at the next place, and the homology is
//! what they span modulo the relations and the boundaries. Cohomology is the same for the transposed maps.

use super::Complex;
use crate::module::{basis, moved};
use crate::{Error, ErrorKind, Field, FreeModule, Matrix, Module, Result, Vector};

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
        let here = Product::new(middle, n)?;
        let cycles = match outgoing {
            Some((columns, target)) if here.cover.rank() > 0 && target.rank() > 0 => {
                let next = Product::new(target, n)?;
                self.base.kernel_modulo(&here.cover, &next.images(columns)?, &next.cover, &next.relations)?
            }
            _ => basis(&here.cover)?,
        };
        let boundaries = [here.images(incoming)?, here.relations].concat();
        self.base.subquotient(&here.cover, &cycles, &boundaries)
    }

    fn zero(&self) -> Result<Module<F>> {
        self.base.derived(&FreeModule::new(self.base.ring(), 0)?, Vec::new())
    }
}

/// F ⊗ N for a free F. With g generators of N, the product of the basis vectors i and j has the position i·g + j.
pub(super) struct Product<F: Field> {
    pub(super) cover: FreeModule<F>,
    pub(super) relations: Vec<Vector<F>>,
    width: usize,
}

impl<F: Field> Product<F> {
    pub(super) fn new(free: &FreeModule<F>, n: &Module<F>) -> Result<Self> {
        // A rank that is too great is refused before its shifts are listed.
        FreeModule::new(free.ring(), free.rank().saturating_mul(n.cover().rank()))?;
        let pairs = free.shifts().iter().flat_map(|a| n.cover().shifts().iter().map(move |b| (a, b)));
        let shifts = pairs.map(|(a, b)| degree(a.iter().zip(b).map(|(a, b)| a.checked_add(*b))));
        let cover = FreeModule::graded(free.ring(), shifts.collect::<Result<Vec<_>>>()?)?;
        let (width, mut relations) = (n.cover().rank(), Vec::new());
        for i in 0..free.rank() {
            for relation in n.relations().generators() {
                relations.push(moved(relation, &cover, |j| i * width + j)?);
            }
        }
        Ok(Self { cover, relations, width })
    }

    /// The columns of d ⊗ N, from those of a map d into F.
    fn images(&self, columns: &[Vector<F>]) -> Result<Vec<Vector<F>>> {
        let pairs = columns.iter().flat_map(|column| (0..self.width).map(move |j| (column, j)));
        pairs.map(|(column, j)| moved(column, &self.cover, |i| i * self.width + j)).collect()
    }
}

/// The degree with these entries, each the outcome of a checked operation.
pub(super) fn degree(entries: impl Iterator<Item = Option<i64>>) -> Result<Vec<i64>> {
    entries.collect::<Option<_>>().ok_or_else(|| Error::new(ErrorKind::Overflow, "a shift does not fit in 64 bits"))
}

fn dual<F: Field>(free: &FreeModule<F>) -> Result<FreeModule<F>> {
    let shifts = free.shifts().iter().map(|shift| degree(shift.iter().map(|entry| entry.checked_neg())));
    FreeModule::graded(free.ring(), shifts.collect::<Result<Vec<_>>>()?)
}
