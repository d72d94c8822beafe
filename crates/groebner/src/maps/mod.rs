//! Maps of rings, and the rings that an ideal gives rise to (Eisenbud, *Commutative Algebra*, §15.10).

mod closure;
mod graph;
mod join;
mod mora;
mod rees;
mod ring_map;
mod sagbi;
mod standard;
mod tangent;
#[cfg(test)]
mod tests;

pub use ring_map::RingMap;
pub use sagbi::SagbiBasis;

use crate::operations::{Terms, terms};
use crate::{Element, Field, Ideal, Polynomial, Result, Ring, Span};

impl<F: Field> Ideal<F> {
    /// An ideal of `ring`, with this one's control and options.
    fn offspring(&self, ring: &Ring<F>, generators: impl IntoIterator<Item = Polynomial<F>>) -> Result<Self> {
        self.spanned(ring, generators.into_iter().collect())
    }
}

impl<E: Element> Span<E> {
    /// The ring with further variables at the end, in the standard grading. Lex and grlex make sense in any number
    /// of variables and are kept; other orders give way to grevlex.
    fn extended_ring(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Ring<E::Field>> {
        let ring = E::flat_ring(self.parent());
        let names = ring.variables().iter().cloned().chain(names.into_iter().map(|name| name.as_ref().to_owned()));
        let larger = Ring::new(ring.field().clone(), names)?.with_control(self.context.control.clone());
        let is_kept = [crate::Order::lex(), crate::Order::grlex()].contains(ring.order());
        if is_kept { larger.with_order(ring.order().clone()) } else { Ok(larger) }
    }
}
