//! Presentations of kernels and subquotients, and the removal of needless generators.
//!
//! A relation with a nonzero constant for an entry writes one generator in the others. In a graded module, Nakayama's
//! lemma says that the generators are minimal once no such relation is left.

use super::Module;
use crate::{Element, Field, FreeModule, Result, Submodule, Vector};
use std::collections::BTreeMap;

impl<F: Field> Module<F> {
    /// An isomorphic module, without the generators that a relation with a constant entry makes needless.
    /// If the module [is graded](Self::is_graded), it has as few generators and relations as can be.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn minimal_presentation(&self) -> Result<Self> {
        Ok(self.pruned(self.cover(), self.relations().generators().to_vec())?.0)
    }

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
        let degrees = leads.map(|lead| Vector::flat_ring(ambient).degree_of(lead)).collect::<Result<Vec<_>>>()?;
        let cover = FreeModule::graded(ambient.ring(), degrees)?;
        let (module, kept) = self.pruned(&cover, self.kernel_modulo(&cover, &generators, ambient, relations)?)?;
        Ok((module, kept.into_iter().map(|i| generators[i].clone()).collect()))
    }

    /// The pruned quotient, and the positions of `cover` that are left.
    pub(crate) fn pruned(&self, cover: &FreeModule<F>, mut relations: Vec<Vector<F>>) -> Result<(Self, Vec<usize>)> {
        let mut is_kept = vec![true; cover.rank()];
        // Short pivots cause the least fill.
        relations.sort_by_key(|relation| relation.terms().len());
        while let Some((row, (position, unit))) =
            relations.iter().enumerate().find_map(|(row, relation)| Some((row, constant_entry(relation)?)))
        {
            let field = cover.ring().field();
            let inverse = field.div(&field.one(), &unit).expect("a coefficient is not zero");
            let pivot = relations.remove(row).scale(&inverse);
            for relation in &mut relations {
                self.relations().control().check()?;
                if let Some(entry) = relation.component(position).filter(|entry| !entry.is_zero()) {
                    *relation = (&*relation - (&entry * &pivot)?)?;
                }
            }
            is_kept[position] = false;
        }
        let kept: Vec<_> = (0..cover.rank()).filter(|&i| is_kept[i]).collect();
        let smaller = FreeModule::graded(cover.ring(), kept.iter().map(|&i| cover.shifts()[i].clone()))?;
        let renumbered = relations.iter().map(|v| moved(v, &smaller, |i| kept.partition_point(|&k| k < i)));
        let relations = trimmed(&self.span(&smaller, renumbered.collect::<Result<_>>()?)?)?;
        Ok((self.derived(&smaller, relations)?, kept))
    }
}

/// The last position at which the entry is a nonzero constant, and that constant.
fn constant_entry<F: Field>(vector: &Vector<F>) -> Option<(usize, F::Element)> {
    let constants = vector.terms().filter(|(_, m)| m.degree() == 0);
    let mut constants: BTreeMap<_, _> = constants.map(|(c, m)| (m.position(), c)).collect();
    for (_, monomial) in vector.terms().filter(|(_, m)| m.degree() > 0) {
        constants.remove(&monomial.position());
    }
    constants.pop_last().map(|(position, c)| (position as usize, c.clone()))
}

/// Minimal generators if the span is graded, and otherwise its nonzero ones.
fn trimmed<F: Field>(span: &Submodule<F>) -> Result<Vec<Vector<F>>> {
    let nonzero: Vec<_> = span.generators().iter().filter(|v| !v.is_zero()).cloned().collect();
    if nonzero.len() > 1 && is_graded(span) { span.minimal_generators() } else { Ok(nonzero) }
}

/// As `trimmed`, for generators from a reduced basis. Those of one degree are independent, and so minimal.
pub(crate) fn trimmed_basis<F: Field>(span: &Submodule<F>) -> Result<Vec<Vector<F>>> {
    let (flat, leads) =
        (Vector::flat_ring(span.parent()), span.generators().iter().filter_map(Vector::leading_monomial));
    let degrees = leads.map(|lead| flat.degree_of(lead)).collect::<Result<Vec<_>>>()?;
    if degrees.windows(2).all(|pair| pair[0] == pair[1]) { Ok(span.generators().to_vec()) } else { trimmed(span) }
}

pub(super) fn is_graded<F: Field>(span: &Submodule<F>) -> bool {
    span.check_homogeneous().is_ok() && span.parent().ring().grading().is_positive_type()
}

/// The basis vectors of a free module.
pub(crate) fn basis<F: Field>(module: &FreeModule<F>) -> Result<Vec<Vector<F>>> {
    (0..module.rank()).map(|i| module.basis_vector(i)).collect()
}

/// The vector of `target` that has each entry i of `vector` at `position(i)`.
pub(crate) fn moved<F: Field>(
    vector: &Vector<F>,
    target: &FreeModule<F>,
    position: impl Fn(usize) -> usize,
) -> Result<Vector<F>> {
    target.sum_of_terms(vector.terms().map(|(c, m)| (c.clone(), m.at(position(m.position() as usize) as u32))))
}
