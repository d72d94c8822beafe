//! New spans from old ones: sums and products, intersections and quotients, saturation and elimination.

mod arithmetic;
mod colon;
mod degree_zero;
mod eliminate;
mod saturate;
#[cfg(test)]
mod tests;

pub(crate) use eliminate::eliminate_flat;

use crate::{Control, Element, Field, GroebnerBasis, Monomial, Polynomial, Result, Ring, Span};
use escalier_control::{Collect, parallel};
use escalier_monomial::Place;

/// A polynomial on its way from one ring to another.
pub(crate) type Terms<F> = Vec<(<F as Field>::Element, Monomial)>;

pub(crate) fn terms<F: Field>(f: &Polynomial<F>) -> Terms<F> {
    f.terms().map(|(c, m)| (c.clone(), m.clone())).collect()
}

/// A place for each position of a flat ring, so that terms are compared first and the first position leads in a tie.
pub(crate) fn term_over_position<F: Field>(ring: &Ring<F>) -> Vec<Place> {
    (0..ring.term_order().places().len() as u32).rev().map(|rank| Place { rank, ..Place::default() }).collect()
}

/// Whether some lists of terms are worth threads.
fn are_many<T>(lists: &[Vec<T>]) -> bool {
    parallel::pays(lists.iter().map(Vec::len).sum(), 1 << 10)
}

impl<E: Element> Span<E> {
    /// The span of flat generators in `parent`, with this one's control and options.
    pub(crate) fn spanned<T: Element>(&self, parent: &T::Parent, flat: Vec<Polynomial<T::Field>>) -> Result<Span<T>> {
        let mut span = Span::new(parent, flat.into_iter().map(|f| T::from_flat(parent, f)))?;
        span.context = self.context.clone();
        Ok(span)
    }

    /// The span of a reduced basis in some order, whose leading terms come first. If they lead in the order of `parent`
    /// too, it is the reduced basis there, since one set of standard monomials cannot lie strictly inside another.
    pub(crate) fn spanned_by_basis<T: Element>(
        &self,
        parent: &T::Parent,
        basis: Vec<Terms<T::Field>>,
    ) -> Result<Span<T>> {
        let (ring, threads) = (T::flat_ring(parent), are_many(&basis));
        let sorted = parallel::try_map_into(basis, threads, |terms| -> Result<_> {
            self.context.control.check()?;
            let lead = terms.first().map(|term| term.1.clone());
            let f = ring.gather(terms)?;
            Ok((f.leading_monomial() == lead.as_ref(), f))
        })?;
        let (same_leads, mut flat): (Vec<_>, Vec<_>) = sorted.into_iter().unzip();
        crate::engine::sort_by_leads(ring, &mut flat);
        let span = self.spanned(parent, flat.clone())?;
        if !same_leads.contains(&false) {
            span.basis.get_or_init(|| GroebnerBasis::new(parent, flat, self.context.clone()));
        }
        Ok(span)
    }

    /// The same span in a parent with the same variables and rank. Its order and the type of its field may differ.
    #[doc(hidden)]
    pub fn transferred<T: Element>(&self, parent: &T::Parent) -> Result<Span<T>> {
        let (from, to) = (E::flat_ring(self.parent()).field(), T::flat_ring(parent));
        let Some(basis) = self.basis.get() else {
            return self.spanned(parent, self.generators().iter().map(|f| to.transfer(f.flat())).try_collect_vec()?);
        };
        let term =
            |(c, m): (&<E::Field as Field>::Element, &Monomial)| (to.field().restore(from.erase(c.clone())), m.clone());
        self.spanned_by_basis(parent, basis.elements().iter().map(|f| f.flat().terms().map(term).collect()).collect())
    }

    /// The flat generators that are not zero.
    fn nonzero(&self) -> Vec<Polynomial<E::Field>> {
        self.generators().iter().map(E::flat).filter(|f| !f.is_zero()).cloned().collect()
    }

    /// The whole ring or free module `parent`.
    fn whole<T: Element>(&self, parent: &T::Parent) -> Result<Span<T>> {
        let ring = T::flat_ring(parent);
        let unit = |position| vec![(ring.field().one(), Monomial::one().at(position))];
        self.spanned_by_basis(parent, (0..ring.shifts().len() as u32).map(unit).collect())
    }
}

/// The product of two flat polynomials, one of them without positions, in the ring of the first.
fn times<F: Field>(f: &Polynomial<F>, g: &Polynomial<F>, control: &Control) -> Result<Polynomial<F>> {
    Ok(f.with_ring(&f.ring().with_control(control.clone())).times_flat(g)?.with_ring(f.ring()))
}
