//! What generates a span. Each such type is a polynomial inside, so that one engine serves them all.

use crate::{Field, FreeModule, Polynomial, Result, Ring};
use std::fmt::{Debug, Display};

pub(crate) use sealed::Sealed;

mod sealed {
    pub trait Sealed {}
}

/// An element of a free module over a polynomial ring: a [`Vector`](crate::Vector), or a [`Polynomial`], the ring
/// being free of rank 1.
pub trait Element: Sealed + Clone + Eq + Debug + Display + Send + Sync + 'static {
    /// The field of coefficients.
    type Field: Field;

    /// Where such elements live: a [`Ring`] or a [`FreeModule`].
    type Parent: Clone + Eq + Debug + Send + Sync + 'static;

    /// Where this element lives.
    fn parent(&self) -> &Self::Parent;

    /// This element as a polynomial whose monomials carry the positions.
    #[doc(hidden)]
    fn flat(&self) -> &Polynomial<Self::Field>;

    /// The inverse of [`flat`](Self::flat).
    #[doc(hidden)]
    fn from_flat(parent: &Self::Parent, flat: Polynomial<Self::Field>) -> Self;

    /// The ring of the flat polynomials.
    #[doc(hidden)]
    fn flat_ring(parent: &Self::Parent) -> &Ring<Self::Field>;

    /// The parent as a free module, which has the same flat ring.
    #[doc(hidden)]
    fn free_module(parent: &Self::Parent) -> FreeModule<Self::Field>;

    /// Reads elements as [`Ring::parse_list`] does.
    #[doc(hidden)]
    fn parse_list(parent: &Self::Parent, text: &str) -> Result<Vec<Self>>;
}

impl<F: Field> Sealed for Polynomial<F> {}

impl<F: Field> Element for Polynomial<F> {
    type Field = F;
    type Parent = Ring<F>;

    fn parent(&self) -> &Ring<F> {
        self.ring()
    }

    fn flat(&self) -> &Self {
        self
    }

    fn from_flat(_: &Ring<F>, flat: Self) -> Self {
        flat
    }

    fn flat_ring(ring: &Ring<F>) -> &Ring<F> {
        ring
    }

    fn free_module(ring: &Ring<F>) -> FreeModule<F> {
        FreeModule::assemble(ring, Vec::new(), ring.shifts().to_vec())
    }

    fn parse_list(ring: &Ring<F>, text: &str) -> Result<Vec<Self>> {
        ring.parse_list(text)
    }
}
