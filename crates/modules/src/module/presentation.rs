//! Presentations of kernels and subquotients.

use super::Module;
use crate::{Element, Field, FreeModule, Result, Submodule, Vector};
use escalier_control::Collect;

impl<F: Field> Module<F> {
    /// Generators of the preimage of the span of `modulo`, under the map that sends the basis of `source` to `images`.
    /// They are minimal when graded.
    pub(crate) fn kernel_modulo(
        &self,
        source: &FreeModule<F>,
        images: &[Vector<F>],
        target: &FreeModule<F>,
        modulo: &[Vector<F>],
    ) -> Result<Vec<Vector<F>>> {
        if images.iter().all(Vector::is_zero) {
            return basis(source);
        }
        self.generators_in(source, &self.span(target, images.to_vec())?.kernel_modulo(modulo, None)?)
    }

    /// Generators in `source` of a kernel that has an induced order. They are minimal when graded.
    pub(crate) fn generators_in(&self, source: &FreeModule<F>, kernel: &Submodule<F>) -> Result<Vec<Vector<F>>> {
        // In the induced order the kernel is a Gröbner basis already, so it is cheapest to trim it there.
        let adopted = source.adopt_all(&trimmed_basis(kernel)?)?;
        if is_graded(kernel) { Ok(adopted) } else { trimmed(&self.span(source, adopted)?) }
    }

    /// A pruned presentation of the span of `generators` modulo `relations`, and the vectors that its basis stands for.
    pub(crate) fn subquotient(
        &self,
        ambient: &FreeModule<F>,
        generators: &[Vector<F>],
        relations: &[Vector<F>],
    ) -> Result<(Self, Vec<Vector<F>>)> {
        let generators: Vec<_> = generators.iter().filter(|v| !v.is_zero()).cloned().collect();
        let leads = generators.iter().filter_map(Vector::leading_monomial);
        let degrees = leads.map(|lead| Vector::flat_ring(ambient).degree_of(lead)).try_collect_vec()?;
        let cover = FreeModule::graded(ambient.ring(), degrees)?;
        let (module, kept) = self.pruned(&cover, self.kernel_modulo(&cover, &generators, ambient, relations)?)?;
        Ok((module, kept.into_iter().map(|i| generators[i].clone()).collect()))
    }
}

/// Minimal generators if the span is graded, and otherwise its nonzero ones.
pub(super) fn trimmed<F: Field>(span: &Submodule<F>) -> Result<Vec<Vector<F>>> {
    let nonzero: Vec<_> = span.generators().iter().filter(|v| !v.is_zero()).cloned().collect();
    if nonzero.len() > 1 && is_graded(span) { span.minimal_generators() } else { Ok(nonzero) }
}

/// As `trimmed`, for generators from a reduced basis. Those of one degree are independent, and so minimal.
pub(crate) fn trimmed_basis<F: Field>(span: &Submodule<F>) -> Result<Vec<Vector<F>>> {
    let (flat, leads) =
        (Vector::flat_ring(span.parent()), span.generators().iter().filter_map(Vector::leading_monomial));
    let degrees = leads.map(|lead| flat.degree_of(lead)).try_collect_vec()?;
    if degrees.windows(2).all(|pair| pair[0] == pair[1]) { Ok(span.generators().to_vec()) } else { trimmed(span) }
}

pub(super) fn is_graded<F: Field>(span: &Submodule<F>) -> bool {
    span.check_homogeneous().is_ok() && span.parent().ring().grading().is_positive_type()
}

/// The basis vectors of a free module.
pub(crate) fn basis<F: Field>(module: &FreeModule<F>) -> Result<Vec<Vector<F>>> {
    (0..module.rank()).map(|i| module.basis_vector(i)).try_collect_vec()
}

/// The vector of `target` that has each entry i of `vector` at `position(i)`.
pub(crate) fn moved<F: Field>(
    vector: &Vector<F>,
    target: &FreeModule<F>,
    position: impl Fn(usize) -> usize,
) -> Result<Vector<F>> {
    target.gather(vector.terms().map(|(c, m)| (c.clone(), m.at(position(m.position() as usize) as u32))))
}
