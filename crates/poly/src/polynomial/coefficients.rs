//! Where a polynomial keeps its coefficients.
//!
//! The engines work modulo a small prime on residues of four bytes. In a ring whose field is chosen at run time an
//! element takes sixteen, and a basis may have hundreds of millions. A fraction takes an allocation more there. So both
//! stay as they are until someone asks for the elements. Printing a basis, or handing it to an engine again, does not.

use crate::{Field, PrimeField, Rational, Rationals, Residue};
use escalier_arith::FieldKind;
use std::any::Any;
use std::sync::OnceLock;

pub(super) enum Coefficients<F: Field> {
    Elements(Vec<F::Element>),
    Residues { field: PrimeField, residues: Vec<Residue>, elements: OnceLock<Vec<F::Element>> },
    Fractions { fractions: Vec<Rational>, elements: OnceLock<Vec<F::Element>> },
}

impl<F: Field> Coefficients<F> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Elements(elements) => elements.len(),
            Self::Residues { residues, .. } => residues.len(),
            Self::Fractions { fractions, .. } => fractions.len(),
        }
    }

    #[inline]
    pub(super) fn get(&self, own_field: &F) -> &[F::Element] {
        if let Self::Elements(elements) = self { elements } else { self.expanded(own_field) }
    }

    /// The elements, which are made at the first call if the coefficients are kept in another form.
    #[inline(never)]
    fn expanded(&self, own_field: &F) -> &[F::Element] {
        match self {
            Self::Elements(elements) => elements,
            Self::Residues { field, residues, elements } => {
                elements.get_or_init(|| convert(residues.clone(), field, own_field))
            }
            Self::Fractions { fractions, elements } => {
                elements.get_or_init(|| convert(fractions.clone(), &Rationals, own_field))
            }
        }
    }

    pub(super) fn residues(&self) -> Option<(&PrimeField, &[Residue])> {
        if let Self::Residues { field, residues, .. } = self { Some((field, residues)) } else { None }
    }

    pub(super) fn fractions(&self) -> Option<&[Rational]> {
        if let Self::Fractions { fractions, .. } = self { Some(fractions) } else { None }
    }

    /// The same coefficients in another type of the same field.
    pub(super) fn convert<G: Field>(self, from: &F, to: &G) -> Coefficients<G> {
        let small_prime = if let FieldKind::SmallPrime(field) = to.kind() { Some(field) } else { None };
        let compact = |field, residues| Coefficients::Residues { field, residues, elements: OnceLock::new() };
        let is_boxed = matches!(to.kind(), FieldKind::Rationals(_)) && size_of::<G::Element>() < size_of::<Rational>();
        let plain = |fractions| Coefficients::Fractions { fractions, elements: OnceLock::new() };
        match (self, small_prime.filter(|_| size_of::<G::Element>() > size_of::<Residue>())) {
            (Self::Elements(elements), None) if is_boxed && size_of::<F::Element>() == size_of::<Rational>() => {
                plain(convert(elements, from, &Rationals))
            }
            (Self::Fractions { fractions, .. }, _) if is_boxed => plain(fractions),
            (Self::Fractions { fractions, .. }, _) => Coefficients::Elements(convert(fractions, &Rationals, to)),
            (Self::Elements(elements), None) => Coefficients::Elements(convert(elements, from, to)),
            (Self::Elements(elements), Some(field)) => compact(field, convert(elements, from, &field)),
            (Self::Residues { field, residues, .. }, None) => Coefficients::Elements(convert(residues, &field, to)),
            (Self::Residues { field, residues, .. }, Some(_)) => compact(field, residues),
        }
    }
}

impl<F: Field> Clone for Coefficients<F> {
    fn clone(&self) -> Self {
        match self {
            Self::Elements(elements) => Self::Elements(elements.clone()),
            Self::Residues { field, residues, .. } => {
                Self::Residues { field: *field, residues: residues.clone(), elements: OnceLock::new() }
            }
            Self::Fractions { fractions, .. } => {
                Self::Fractions { fractions: fractions.clone(), elements: OnceLock::new() }
            }
        }
    }
}

fn convert<F: Field, G: Field>(elements: Vec<F::Element>, from: &F, to: &G) -> Vec<G::Element> {
    let mut elements = Some(elements);
    // A list that has the right type already need not go through the erased one.
    if let Some(same) = (&mut elements as &mut dyn Any).downcast_mut::<Option<Vec<G::Element>>>() {
        return same.take().unwrap_or_default();
    }
    let mut converted: Vec<_> = elements.unwrap_or_default().into_iter().map(|a| to.restore(from.erase(a))).collect();
    // `collect` reuses the old block, which may be much larger.
    converted.shrink_to_fit();
    converted
}
