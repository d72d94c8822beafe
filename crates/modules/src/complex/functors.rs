//! Hom, Ext and Tor (Eisenbud, *Commutative Algebra*, 15.10 and A3).
//!
//! With a free resolution F of M, Extⁱ(M, N) is the cohomology of Hom(F, N) and Torᵢ(M, N) is the homology of F ⊗ N.
//! Both need F only up to Fᵢ₊₁. For Hom the given presentation is enough, so its elements act on the given generators.

use super::{Complex, ring_module};
use crate::{Error, ErrorKind, Field, Hilbert, Ideal, Limits, Module, ModuleMap, Result, Vector};
use escalier_control::Collect;

/// The module Hom(M, N), whose elements can be read as maps. It comes from [`Module::hom`].
#[derive(Clone, Debug)]
pub struct Hom<F: Field> {
    module: Module<F>,
    source: Module<F>,
    target: Module<F>,
    /// For each generator, the images of the source's generators, one after the other.
    generators: Vec<Vector<F>>,
}

impl<F: Field> Hom<F> {
    /// A presentation, which is minimal when M and N are graded. An element of degree d raises degrees by d.
    pub fn module(&self) -> &Module<F> {
        &self.module
    }

    /// The map M → N that an element of the module's cover stands for.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if the vector is not in that cover.
    pub fn map(&self, element: &Vector<F>) -> Result<ModuleMap<F>> {
        if element.module() != self.module.cover() {
            return Err(Error::new(ErrorKind::MixedRings, "the vector is not in the cover of this Hom module"));
        }
        let cover = self.target.cover();
        let mut images = vec![cover.zero(); self.source.cover().rank()];
        if let Some(first) = self.generators.first() {
            let entries = first.module().combination(&element.components(), &self.generators)?.components();
            images = entries.chunks(cover.rank()).map(|image| cover.vector(image.to_vec())).try_collect_vec()?;
        }
        ModuleMap::new(&self.source, &self.target, images)
    }
}

impl<F: Field> Module<F> {
    /// Hom(M, N), where M is this module.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if the rings differ; or if the control stops the run, or a degree overflows.
    pub fn hom(&self, target: &Self) -> Result<Hom<F>> {
        self.ring().check_same(target.ring())?;
        let (module, generators) = self.presentation()?.cohomology_with(0, target)?;
        Ok(Hom { module, source: self.clone(), target: target.clone(), generators })
    }

    /// Hom(M, S).
    ///
    /// # Errors
    /// If the control stops the run, or a degree overflows.
    pub fn dual(&self) -> Result<Self> {
        Ok(self.hom(&ring_module(self.ring())?)?.module)
    }

    /// Extⁱ(M, N), where M is this module. The presentation is minimal when both are graded.
    ///
    /// # Errors
    /// As [`hom`](Self::hom).
    pub fn ext(&self, index: usize, other: &Self) -> Result<Self> {
        Ok(self.resolution_around(index, other)?.cohomology_with(index, other)?.0)
    }

    /// Torᵢ(M, N), where M is this module. The presentation is minimal when both are graded.
    ///
    /// # Errors
    /// As [`hom`](Self::hom).
    pub fn tor(&self, index: usize, other: &Self) -> Result<Self> {
        self.resolution_around(index, other)?.homology_with(index, other)
    }

    /// Ext of M/IM and N/IN over the quotient ring S/I, for this module M and the `other` N. With the index 0 it is Hom.
    /// The result is presented over S.
    ///
    /// ```
    /// use escalier_modules::{Ideal, Module, Rationals, Ring};
    ///
    /// // The residue field of the dual numbers has extensions by itself in every degree.
    /// let ring = Ring::new(Rationals, ["x"])?;
    /// let field = Module::quotient(Ideal::parse(&ring, "x")?.to_submodule());
    /// assert!(!field.ext_over(&Ideal::parse(&ring, "x^2")?, 5, &field)?.is_zero()?);
    /// # Ok::<(), escalier_modules::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`resolution_over`](Self::resolution_over).
    pub fn ext_over(&self, ideal: &Ideal<F>, index: usize, other: &Self) -> Result<Self> {
        let other = other.tensor(&Self::quotient(ideal.to_submodule()))?;
        Ok(self.resolution_over(ideal, index.saturating_add(1))?.cohomology_with(index, &other)?.0)
    }

    /// Tor of M/IM and N/IN over the quotient ring S/I, as [`ext_over`](Self::ext_over) gives Ext.
    ///
    /// # Errors
    /// As [`resolution_over`](Self::resolution_over).
    pub fn tor_over(&self, ideal: &Ideal<F>, index: usize, other: &Self) -> Result<Self> {
        let other = other.tensor(&Self::quotient(ideal.to_submodule()))?;
        self.resolution_over(ideal, index.saturating_add(1))?.homology_with(index, &other)
    }

    /// The projective dimension, which is the greatest i for which Extⁱ(M, S) is not zero. The zero module has none.
    ///
    /// The module need not be graded. It may then have no free resolution of this length that is easy to find.
    ///
    /// ```
    /// use escalier_modules::{Ideal, Module, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// let curve = Module::from(Ideal::parse(&ring, "y - x^2, z - x^3, y^2 - x*z")?);
    /// assert_eq!(curve.projective_dimension()?, Some(2));
    /// # Ok::<(), escalier_modules::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`resolution`](Self::resolution).
    pub fn projective_dimension(&self) -> Result<Option<usize>> {
        let module = self.graded_if_possible()?;
        if module.is_graded() {
            return Ok(module.betti()?.length());
        }
        let Some(dimension) = self.relations().dimension()? else { return Ok(None) };
        // It is at least the codimension. That is the answer for a complete intersection, and in dimension zero.
        let codimension = self.ring().variables().len() - dimension;
        if dimension == 0 || self.cover().rank() == 1 && self.relations().generators().len() == codimension {
            return Ok(Some(codimension));
        }
        let (resolution, ring) = (self.resolution()?, self.base(&[])?);
        for index in (codimension + 1..=resolution.length()).rev() {
            if !resolution.cohomology_with(index, &ring)?.0.is_zero()? {
                return Ok(Some(index));
            }
        }
        Ok(Some(codimension))
    }

    fn resolution_around(&self, index: usize, other: &Self) -> Result<Complex<F>> {
        self.ring().check_same(other.ring())?;
        self.resolution_within(Limits::new().with_length(index.saturating_add(1)))
    }
}
