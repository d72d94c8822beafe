//! Finitely presented modules, each the quotient of a free module by a submodule (Eisenbud 1995, §15.10).

mod map;
mod operations;
mod presentation;
mod prune;
mod syzygies;
#[cfg(test)]
mod tests;

pub use map::ModuleMap;
pub(crate) use operations::{combined, multiples};
use presentation::is_graded;
pub(crate) use presentation::{basis, moved, trimmed_basis};
pub use syzygies::Syzygies;

use crate::{
    Control, ErrorKind, Field, FreeModule, Hilbert, HilbertSeries, Ideal, Options, Result, Ring, Submodule, Vector,
};
use std::borrow::Cow;
use std::fmt;

/// A module F/N, for a free module F, its *cover*, and a submodule N, its *relations*.
/// An element is given by any vector of F that stands for it.
#[derive(Clone, Debug)]
pub struct Module<F: Field> {
    relations: Submodule<F>,
}

impl<F: Field> Module<F> {
    /// The quotient of a free module by `relations`. It keeps their control and options.
    pub fn quotient(relations: Submodule<F>) -> Self {
        Self { relations }
    }

    /// A free module, with no relations.
    pub fn free(cover: &FreeModule<F>) -> Self {
        Self::quotient(Submodule::new(cover, []).expect("there is no generator to refuse"))
    }

    /// The submodule N of F/N.
    pub fn relations(&self) -> &Submodule<F> {
        &self.relations
    }

    /// The free module F of F/N.
    pub fn cover(&self) -> &FreeModule<F> {
        self.relations.parent()
    }

    /// The ring of scalars.
    pub fn ring(&self) -> &Ring<F> {
        self.cover().ring()
    }

    /// The same module, whose computations `control` stops and watches. What is derived from it inherits this.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { relations: self.relations.with_control(control) }
    }

    /// The same module, which computes by `options`. What is derived from it inherits them.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { relations: self.relations.with_options(options) }
    }

    /// Whether the grading is of positive type and the relations, as given, are homogeneous.
    pub fn is_graded(&self) -> bool {
        is_graded(&self.relations)
    }

    /// The same module with homogeneous relations. It is refused if there are none.
    pub(crate) fn graded(&self) -> Result<Cow<'_, Self>> {
        Ok(match self.relations.graded()? {
            Cow::Borrowed(_) => Cow::Borrowed(self),
            Cow::Owned(relations) => Cow::Owned(Self { relations }),
        })
    }

    /// The same module, with relations that make it [graded](Self::is_graded) if any do.
    pub(crate) fn graded_if_possible(&self) -> Result<Cow<'_, Self>> {
        if !self.ring().grading().is_positive_type() {
            return Ok(Cow::Borrowed(self));
        }
        match self.graded() {
            Err(error) if error.kind() == ErrorKind::NotHomogeneous => Ok(Cow::Borrowed(self)),
            graded => graded,
        }
    }

    /// Whether a basis of the relations can stop at a degree.
    pub(crate) fn can_truncate(&self) -> bool {
        self.is_graded() && self.ring().grading().rows()[0].iter().all(|&weight| weight > 0)
    }

    /// Whether every element is zero.
    ///
    /// # Errors
    /// As [`Submodule::groebner_basis`].
    pub fn is_zero(&self) -> Result<bool> {
        let units = self.relations.groebner_basis()?.leading_monomials().filter(|leading| leading.degree() == 0);
        Ok(units.count() == self.cover().rank())
    }

    /// The Hilbert series, in the ring's grading.
    ///
    /// # Errors
    /// As [`Hilbert::hilbert_series`].
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.relations.hilbert_series()
    }

    /// A submodule of any free module, with this module's control and options.
    pub(crate) fn span(&self, parent: &FreeModule<F>, generators: Vec<Vector<F>>) -> Result<Submodule<F>> {
        let span = Submodule::new(parent, generators)?;
        Ok(span.with_control(self.relations.control().clone()).with_options(self.relations.options()))
    }

    /// Another quotient, with this module's control and options.
    pub(crate) fn derived(&self, cover: &FreeModule<F>, relations: Vec<Vector<F>>) -> Result<Self> {
        Ok(Self { relations: self.span(cover, relations)? })
    }
}

/// The cyclic module S/I.
impl<F: Field> From<Ideal<F>> for Module<F> {
    fn from(ideal: Ideal<F>) -> Self {
        Self::quotient(ideal.to_submodule())
    }
}

/// The quotient F/N.
impl<F: Field> From<Submodule<F>> for Module<F> {
    fn from(relations: Submodule<F>) -> Self {
        Self::quotient(relations)
    }
}

/// The rank of the cover and the relations: `S^2/([x, y])`.
impl<F: Field> fmt::Display for Module<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "S^{}/{}", self.cover().rank(), self.relations)
    }
}
