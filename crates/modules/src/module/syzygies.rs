//! Linear equations over the ring (Eisenbud 1995, §15.5). One basis of the graph of the generators, in the order that
//! they induce (Schreyer), holds both the syzygies and the way to write any element of the span.

use super::multiples;
use crate::{Element, FreeModule, Ideal, Limits, Module, Result, Span, Submodule, Vector};

mod sealed {
    pub trait Sealed {}

    impl<E: crate::Element> Sealed for crate::Span<E> {}
}

/// The equations Σ qᵢgᵢ = f in the generators gᵢ of an ideal or a submodule.
///
/// Solutions q lie in a free module whose basis has the degrees of the generators' leading terms.
/// A generator that is zero has degree zero.
pub trait Syzygies<E: Element>: sealed::Sealed {
    /// All solutions for f = 0. If the gᵢ are homogeneous in a grading of positive type, its generators are minimal.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    fn syzygies(&self) -> Result<Submodule<E::Field>>;

    /// Generators of the syzygies over the quotient ring by an ideal, in normal form modulo that ideal. They are minimal
    /// if all is homogeneous.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) if the rings differ, or as [`syzygies`](Self::syzygies).
    fn syzygies_over(&self, ideal: &Ideal<E::Field>) -> Result<Submodule<E::Field>>;

    /// One solution for f = `right`, if there is any. The others differ from it by syzygies.
    /// For many right sides, [`Span::cofactors`] shares the work.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`syzygies`](Self::syzygies).
    fn solve_linear(&self, right: &E) -> Result<Option<Vector<E::Field>>>;
}

impl<E: Element> Syzygies<E> for Span<E> {
    fn syzygies(&self) -> Result<Submodule<E::Field>> {
        let (cover, induced) = (E::free_module(self.parent()), FreeModule::schreyer(self.parent(), self.generators())?);
        let relations =
            Submodule::new(&cover, self.generators().iter().map(|g| Vector::from_flat(&cover, g.flat().clone())))?;
        let module = Module::quotient(relations).with_control(self.control().clone()).with_options(self.options());
        // A minimal syzygy shows in the Betti table, or else writes one generator in the others.
        let betti = module.can_truncate().then(|| module.betti_within(Limits::new().with_length(2))).transpose()?;
        let limit =
            betti.and_then(|betti| induced.shifts().iter().map(|shift| shift[0]).chain(betti.top_degree(2)).max());
        let source = FreeModule::graded(cover.ring(), induced.shifts().to_vec())?;
        module.span(&source, module.generators_in(&source, &self.kernel_modulo(&[], limit)?)?)
    }

    fn syzygies_over(&self, ideal: &Ideal<E::Field>) -> Result<Submodule<E::Field>> {
        let (cover, induced) = (E::free_module(self.parent()), FreeModule::schreyer(self.parent(), self.generators())?);
        let source = FreeModule::graded(cover.ring(), induced.shifts().to_vec())?;
        let base = Module::from(ideal.clone()).with_control(self.control().clone()).with_options(self.options());
        let images = Vec::from_iter(self.generators().iter().map(|g| Vector::from_flat(&cover, g.flat().clone())));
        let kernel = base.kernel_modulo(&source, &images, &cover, &multiples(&cover, &base)?)?;
        let zero = base.span(&source, multiples(&source, &base)?)?;
        let (_, generators) = base.subquotient(&source, &kernel, zero.generators())?;
        base.span(&source, zero.normal_forms(&generators)?)
    }

    fn solve_linear(&self, right: &E) -> Result<Option<Vector<E::Field>>> {
        let Some(solution) = self.cofactors()?.express(right)? else { return Ok(None) };
        let induced = solution.module();
        FreeModule::graded(induced.ring(), induced.shifts().to_vec())?.adopt(&solution).map(Some)
    }
}
