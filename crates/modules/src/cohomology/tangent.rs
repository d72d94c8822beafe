//! The tangent space of the Hilbert scheme at a subscheme X is H⁰ of its normal sheaf, the sheaf of Hom(I, S/I).
//!
//! For a saturated I its sections are the maps of degree 0 from I to ⊕ H⁰(O_X(d)). That ring exceeds S/I by the
//! local cohomology H¹(S/I). If this vanishes in the degrees of the generators, every such map lands in S/I.
//!
//! Over Q the presentation of Hom has very long coefficients, on which the dimension does not depend. All but finitely
//! many primes give the same dimension, so it is taken modulo random ones.

use super::sheaf::check_projective;
use crate::{BigInt, DynField, Field, Ideal, Module, Polynomial, Result};
use escalier_arith::FieldKind;
use escalier_arith::lift::Primes;
use escalier_control::Collect;
use num_traits::Zero;

mod sealed {
    pub trait Sealed {}
    impl<F: crate::Field> Sealed for crate::Ideal<F> {}
}

/// The Hilbert scheme near the subscheme of projective space that a homogeneous ideal cuts out.
pub trait TangentSpace: sealed::Sealed {
    /// The dimension of its tangent space, which is h⁰ of the normal sheaf. The ideal need not be saturated.
    ///
    /// Over Q it is the first value that two random primes give, unless the options
    /// [certify](crate::Options::with_certification).
    ///
    /// # Errors
    /// As [`Module::sheaf_cohomology`].
    fn tangent_space_dimension(&self) -> Result<BigInt>;
}

impl<F: Field> TangentSpace for Ideal<F> {
    fn tangent_space_dimension(&self) -> Result<BigInt> {
        let (ring, field) = (self.parent(), self.parent().field());
        check_projective(ring, "the Hilbert scheme")?;
        let (graded, mut seen) = (self.graded()?, Vec::new());
        if matches!(field.kind(), FieldKind::Rationals(_)) && !self.is_certified() {
            for prime in Primes::new(self.control().seed()) {
                self.control().check()?;
                let modular = ring.over(DynField::of(&prime));
                let residue = |c| Some(prime.erase(prime.fraction(&field.to_rational(c)?)?));
                let mut images = Vec::<Option<Polynomial<DynField>>>::new();
                for f in graded.generators() {
                    let residues: Option<_> = f.coefficients().iter().map(residue).collect();
                    images.push(residues.map(|residues| f.with_coefficients(&modular, residues)));
                }
                let Some(images) = images.into_iter().collect::<Option<Vec<_>>>() else { continue };
                let image = Ideal::new(&modular, images)?.with_control(self.control().clone());
                let dimension = sections(&image.with_options(self.options()))?;
                if seen.contains(&dimension) {
                    return Ok(dimension);
                }
                seen.push(dimension);
            }
        }
        sections(&graded)
    }
}

/// The dimension of H⁰ of the normal sheaf, for homogeneous generators.
fn sections<F: Field>(graded: &Ideal<F>) -> Result<BigInt> {
    let ring = graded.parent();
    let variables = (0..ring.variables().len()).map(|i| ring.variable(i)).try_collect_vec()?;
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
