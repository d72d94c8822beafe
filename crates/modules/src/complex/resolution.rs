//! Free resolutions with their maps, a kernel at a time.
//!
//! When the module is graded, minimal generators of each kernel give the minimal resolution, which ends by Hilbert's
//! syzygy theorem. Over S/I the same is done modulo I, and need not end.

use super::Complex;
use crate::module::moved;
use crate::{Field, FreeModule, Ideal, Limits, Module, Polynomial, Result, Vector};

impl<F: Field> Module<F> {
    /// A free resolution, no longer than the number of variables. It is minimal when the module is graded.
    ///
    /// F₀ is the cover of a pruned presentation, so it may be smaller than this module's own.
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
            None if self.is_graded() => self.minimal_presentation()?,
            None => return self.schreyer_resolution(length),
        };
        let mut complex = Complex::starting(self.base(&[])?, minimal.cover());
        let mut columns = minimal.relations().generators().to_vec();
        while complex.length() < length && !columns.is_empty() {
            let target = complex.last().clone();
            let source = source_of(&target, &columns)?;
            complex.push(&source, &columns)?;
            columns = match limits.degree {
                _ if complex.length() == length => break,
                Some(degree) => self.kernel_up_to(degree, &source, &columns, &target)?,
                None => self.kernel_modulo(&source, &columns, &target, &[])?,
            };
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
        let base = self.base(ideal.generators())?;
        let relations = [self.relations().generators(), &multiples(self.cover(), &base)?].concat();
        let mut syzygies = self.derived(self.cover(), relations)?.minimal_presentation()?;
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

    /// Whether a basis of the relations can stop at a degree.
    fn can_truncate(&self) -> bool {
        self.is_graded() && self.ring().grading().rows()[0].iter().all(|&weight| weight > 0)
    }

    /// As `subquotient` for nonzero `generators`, but only with the relations up to their greatest degree.
    /// No other can make one of them needless.
    fn last_step(
        &self,
        target: &FreeModule<F>,
        generators: &[Vector<F>],
        modulo: &[Vector<F>],
    ) -> Result<(Self, Vec<Vector<F>>)> {
        let cover = source_of(target, generators)?;
        let top = cover.shifts().iter().map(|shift| shift[0]).max().unwrap_or(i64::MIN);
        let columns: Vec<_> = generators.iter().chain(modulo).filter(|v| !v.is_zero()).cloned().collect();
        let kernel = self.kernel_up_to(top, &source_of(target, &columns)?, &columns, target)?;
        let relations = kernel.iter().map(|v| cover.vector(v.components().into_iter().take(cover.rank())));
        let (module, kept) = self.pruned(&cover, relations.collect::<Result<_>>()?)?;
        Ok((module, kept.into_iter().map(|i| generators[i].clone()).collect()))
    }

    /// The minimal generators and relations of degree at most `degree`.
    fn generated_up_to(&self, degree: i64) -> Result<Self> {
        let relations = self.relations().truncated_basis(degree)?;
        let shifts = self.cover().shifts();
        let kept: Vec<_> = (0..shifts.len()).filter(|&i| shifts[i][0] <= degree).collect();
        let cover = FreeModule::graded(self.ring(), kept.iter().map(|&i| shifts[i].clone()))?;
        let position = |i: usize| kept.partition_point(|&k| k < i);
        let relations = relations.elements().iter().map(|v| moved(v, &cover, position)).collect::<Result<_>>()?;
        self.derived(&cover, relations)?.minimal_presentation()
    }

    /// The minimal generators of a kernel up to `degree`, from a truncated basis of the map's graph.
    fn kernel_up_to(
        &self,
        degree: i64,
        source: &FreeModule<F>,
        columns: &[Vector<F>],
        target: &FreeModule<F>,
    ) -> Result<Vec<Vector<F>>> {
        let (sum, boundary) = (target.above(source)?, target.rank());
        let row = |(column, i): (&Vector<F>, usize)| &moved(column, &sum, |i| i)? + &sum.basis_vector(i)?;
        let rows = columns.iter().zip(target.rank()..).map(row).collect::<Result<_>>()?;
        let graph = self.span(&sum, rows)?.truncated_basis(degree)?;
        let kernel = graph.elements().iter().filter(|v| v.terms().all(|(_, m)| m.position() as usize >= boundary));
        let kernel = kernel.map(|v| moved(v, source, |i| i - boundary)).collect::<Result<_>>()?;
        self.span(source, kernel)?.minimal_generators()
    }

    /// The quotient of S by `generators`, under this module's control and options.
    pub(super) fn base(&self, generators: &[Polynomial<F>]) -> Result<Self> {
        let ring = FreeModule::new(self.ring(), 1)?;
        let generators = generators.iter().map(|f| ring.vector([f.clone()])).collect::<Result<_>>()?;
        self.derived(&ring, generators)
    }
}

/// The free module with a basis vector for each column, in the degree of its leading term.
pub(super) fn source_of<F: Field>(target: &FreeModule<F>, columns: &[Vector<F>]) -> Result<FreeModule<F>> {
    FreeModule::graded(target.ring(), FreeModule::schreyer(target, columns)?.shifts().to_vec())
}

/// Generators of I·F, where `base` is S/I.
fn multiples<F: Field>(free: &FreeModule<F>, base: &Module<F>) -> Result<Vec<Vector<F>>> {
    Module::free(free).tensor(base)?.relations().generators().iter().map(|v| free.adopt(v)).collect()
}
