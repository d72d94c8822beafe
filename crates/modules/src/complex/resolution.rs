//! Free resolutions with their maps.
//!
//! When the module is graded, the minimal resolution comes from the Schreyer frame, unless that is too large. Then
//! minimal generators of each kernel in turn give it. The Betti table tells their degrees beforehand, so no basis goes
//! beyond those. Each kernel stays in the order that the last induces, where its basis is smallest.
//!
//! Over S/I the kernels are taken modulo I, and the resolution need not end.

use super::Complex;
use super::route::Route;
use crate::frame;
use crate::module::{moved, multiples, trimmed_basis};
use crate::{Field, FreeModule, Ideal, Limits, Module, Polynomial, Result, Ring, Submodule, Vector};
use escalier_control::Collect;

impl<F: Field> Module<F> {
    /// A free resolution, no longer than the number of variables. It is minimal when the module is graded.
    ///
    /// F₀ is the cover of a pruned presentation, so it may be smaller than this module's own. Over Q the maps are lifted
    /// from random primes, unless the options [certify](crate::Options::with_certification).
    ///
    /// # Errors
    /// If the control stops the run, or a degree overflows.
    pub fn resolution(&self) -> Result<Complex<F>> {
        self.resolution_within(Limits::new())
    }

    /// The part of [`resolution`](Self::resolution) that lies within `limits`.
    ///
    /// # Errors
    /// As [`resolution`](Self::resolution). A limit on the degree needs a graded module.
    pub fn resolution_within(&self, limits: Limits) -> Result<Complex<F>> {
        let length = limits.length.unwrap_or(usize::MAX);
        let minimal = match limits.degree {
            Some(degree) => self.generated_up_to(degree)?,
            None => match self.graded_if_possible()? {
                module if module.is_graded() => module.minimal_presentation()?,
                _ => return self.ungraded_resolution(length),
            },
        };
        let (mut image, mut complex) =
            (minimal.grevlex_relations()?.into_owned(), Complex::starting(self.base(&[])?, minimal.cover()));
        match minimal.route(&image, limits)? {
            Route::Presentation if length == 0 || image.generators().is_empty() => {}
            Route::Presentation => complex.push(&source_of(self.ring(), &image)?, image.generators())?,
            Route::Frame(basis, limits) => {
                for (source, columns) in frame::maps(&image, &basis, minimal.cover(), limits)? {
                    complex.push(&source, &columns)?;
                }
            }
            Route::Kernels(betti) => loop {
                complex.push(&source_of(self.ring(), &image)?, image.generators())?;
                let Some(top) = betti.top_degree(complex.length() + 1) else { break };
                let kernel = image.kernel_modulo(&[], Some(top))?;
                image = self.span(kernel.parent(), trimmed_basis(&kernel)?)?;
            },
        }
        Ok(complex)
    }

    /// A free resolution of M/IM over S/I, up to F at `length`. It is minimal when M and I are graded.
    ///
    /// The entries of the maps are in normal form modulo I.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) if the rings differ, or as [`resolution`](Self::resolution).
    pub fn resolution_over(&self, ideal: &Ideal<F>, length: usize) -> Result<Complex<F>> {
        self.ring().check_same(ideal.parent())?;
        let base = self.base(ideal.generators())?.graded_if_possible()?.into_owned();
        let relations = [self.relations().generators(), &multiples(self.cover(), &base)?].concat();
        let mut syzygies = self.derived(self.cover(), relations)?.graded_if_possible()?.minimal_presentation()?;
        let mut complex = Complex::starting(base, syzygies.cover());
        while complex.length() < length {
            let (target, kernel) = (syzygies.cover(), syzygies.relations().generators());
            let zero = self.span(target, multiples(target, &complex.base)?)?;
            let is_last = complex.length() + 1 == length;
            let (next, columns) = if is_last && syzygies.can_truncate() && complex.base.can_truncate() {
                self.last_step(target, kernel, zero.generators())?
            } else {
                self.subquotient(target, kernel, zero.generators())?
            };
            if columns.is_empty() {
                break;
            }
            complex.push(next.cover(), &zero.groebner_basis()?.normal_forms(&columns)?)?;
            syzygies = next;
        }
        Ok(complex)
    }

    /// As `subquotient` for nonzero `generators`, but only with the relations up to their greatest degree.
    /// No other can make one of them needless.
    fn last_step(
        &self,
        target: &FreeModule<F>,
        generators: &[Vector<F>],
        modulo: &[Vector<F>],
    ) -> Result<(Self, Vec<Vector<F>>)> {
        let image = self.span(target, generators.to_vec())?;
        let cover = source_of(self.ring(), &image)?;
        let top = cover.shifts().iter().map(|shift| shift[0]).max().unwrap_or(i64::MIN);
        let kernel = image.kernel_modulo(modulo, Some(top))?;
        let relations = self.generators_in(&cover, &kernel)?;
        let (module, kept) = self.pruned(&cover, relations)?;
        Ok((module, kept.into_iter().map(|i| generators[i].clone()).collect()))
    }

    /// The minimal generators and relations of degree at most `degree`.
    fn generated_up_to(&self, degree: i64) -> Result<Self> {
        let relations = self.relations().truncated_basis(degree)?;
        let shifts = self.cover().shifts();
        let kept: Vec<_> = (0..shifts.len()).filter(|&i| shifts[i][0] <= degree).collect();
        let cover = FreeModule::graded(self.ring(), kept.iter().map(|&i| shifts[i].clone()))?;
        let position = |i: usize| kept.partition_point(|&k| k < i);
        let relations = relations.elements().iter().map(|v| moved(v, &cover, position)).try_collect_vec()?;
        self.derived(&cover, relations)?.minimal_presentation()
    }

    /// The complex whose one map has the nonzero relations for its columns.
    pub(super) fn presentation(&self) -> Result<Complex<F>> {
        let relations: Vec<_> = self.relations().generators().iter().filter(|v| !v.is_zero()).cloned().collect();
        let (mut complex, image) =
            (Complex::starting(self.base(&[])?, self.cover()), self.span(self.cover(), relations)?);
        complex.push(&source_of(self.ring(), &image)?, image.generators())?;
        Ok(complex)
    }

    /// The quotient of S by `generators`, under this module's control and options.
    pub(super) fn base(&self, generators: &[Polynomial<F>]) -> Result<Self> {
        let ring = FreeModule::new(self.ring(), 1)?;
        let generators = generators.iter().map(|f| ring.vector([f.clone()])).try_collect_vec()?;
        self.derived(&ring, generators)
    }
}

/// The free module over `ring` with a basis vector for each generator, in the degree of its leading term.
fn source_of<F: Field>(ring: &Ring<F>, image: &Submodule<F>) -> Result<FreeModule<F>> {
    FreeModule::graded(ring, FreeModule::schreyer(image.parent(), image.generators())?.shifts().to_vec())
}
