//! The tangent space of the Hilbert scheme at a subscheme X is H⁰ of its normal sheaf, the sheaf of Hom(I, S/I).
//!
//! For a saturated I its sections are the maps of degree 0 from I to ⊕ H⁰(O_X(d)). That ring exceeds S/I by the
//! local cohomology H¹(S/I). If this vanishes in the degrees of the generators, every such map lands in S/I.

use super::sheaf::check_projective;
use crate::{BigInt, Field, Ideal, Module, Result};
use num_traits::Zero;

mod sealed {
    pub trait Sealed {}
    impl<F: crate::Field> Sealed for crate::Ideal<F> {}
}

/// The Hilbert scheme near the subscheme of projective space that a homogeneous ideal cuts out.
pub trait TangentSpace: sealed::Sealed {
    /// The dimension of its tangent space, which is h⁰ of the normal sheaf. The ideal need not be saturated.
    ///
    /// # Errors
    /// As [`Module::sheaf_cohomology`].
    fn tangent_space_dimension(&self) -> Result<BigInt>;
}

impl<F: Field> TangentSpace for Ideal<F> {
    fn tangent_space_dimension(&self) -> Result<BigInt> {
        let ring = self.parent();
        check_projective(ring, "the Hilbert scheme")?;
        let graded = self.graded()?;
        let variables = (0..ring.variables().len()).map(|i| ring.variable(i)).collect::<Result<Vec<_>>>()?;
        let quotient = Module::from(graded.saturation(&Ideal::new(ring, variables)?)?);
        let (ideal, _) = quotient.subquotient(quotient.cover(), quotient.relations().generators(), &[])?;
        let hom = ideal.hom(&quotient)?;
        let local = quotient.local_cohomology()?;
        for degree in ideal.cover().shifts() {
            if !local.dimension(1, degree)?.is_zero() {
                return hom.module().sheaf_cohomology()?.h(0, 0);
            }
        }
        hom.module().hilbert_series()?.value(&[0])
    }
}
