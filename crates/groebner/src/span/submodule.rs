//! Submodules of free modules. One of rank 1 is an ideal, and the two views share their terms.

use crate::{Element, Field, FreeModule, Ideal, Polynomial, Ring, Span, Vector};

/// A submodule of a free module over a polynomial ring over `F`.
///
/// ```
/// use escalier_groebner::{FreeModule, Positions, PrimeField, Ring, Submodule};
///
/// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
/// let module = FreeModule::new(&ring, 2)?.with_positions(Positions::PositionOverTerm);
/// let span = Submodule::parse(&module, "[x, y], [y, x]")?;
/// assert_eq!(span.groebner_basis()?.elements(), module.parse_list("[0, x^2 - y^2], [y, x], [x, y]")?);
/// # Ok::<(), escalier_groebner::Error>(())
/// ```
pub type Submodule<F> = Span<Vector<F>>;

impl<F: Field> Submodule<F> {
    /// The ring of scalars.
    pub fn ring(&self) -> &Ring<F> {
        self.parent().ring()
    }

    /// The same span as an ideal, if the free module has rank 1. Its shift is forgotten, and a known basis is kept.
    pub fn to_ideal(&self) -> Option<Ideal<F>> {
        (self.parent().rank() == 1).then(|| self.first_entries())
    }

    /// As [`to_ideal`](Self::to_ideal), where the rank is known to be 1.
    pub(crate) fn first_entries(&self) -> Ideal<F> {
        self.recast(self.ring(), |v| v.component(0).expect("the rank is 1"))
    }
}

impl<F: Field> Ideal<F> {
    /// The ring, which is the ideal's [`parent`](Self::parent).
    pub fn ring(&self) -> &Ring<F> {
        self.parent()
    }

    /// The same span in the free module of rank 1 without a shift. A known basis is kept.
    pub fn to_submodule(&self) -> Submodule<F> {
        let module: FreeModule<F> = Polynomial::free_module(self.parent());
        self.recast(&module, |f| Vector::from_flat(&module, f.clone()))
    }
}
