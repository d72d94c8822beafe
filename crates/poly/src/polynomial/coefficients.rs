//! Where a polynomial keeps its coefficients.
//!
//! The engines work modulo a small prime on residues of four bytes. In a ring whose field is chosen at run time an
//! element takes sixteen, and a basis may have hundreds of millions. So residues stay as they are until someone asks
//! for the elements. Printing a basis, or handing it to an engine again, does not.

use crate::{Field, PrimeField, Residue};
use escalier_arith::FieldKind;
use std::sync::OnceLock;

pub(super) enum Coefficients<F: Field> {
    Elements(Vec<F::Element>),
    Residues { field: PrimeField, residues: Vec<Residue>, elements: OnceLock<Vec<F::Element>> },
}

impl<F: Field> Coefficients<F> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Elements(elements) => elements.len(),
            Self::Residues { residues, .. } => residues.len(),
        }
    }

    #[inline]
    pub(super) fn get(&self, own_field: &F) -> &[F::Element] {
        match self {
            Self::Elements(elements) => elements,
            Self::Residues { field, residues, elements } => {
                elements.get_or_init(|| convert(residues.clone(), field, own_field))
            }
        }
    }

    pub(super) fn residues(&self) -> Option<(&PrimeField, &[Residue])> {
        if let Self::Residues { field, residues, .. } = self { Some((field, residues)) } else { None }
    }

    /// The same coefficients in another type of the same field.
    pub(super) fn convert<G: Field>(self, from: &F, to: &G) -> Coefficients<G> {
        let small_prime = if let FieldKind::SmallPrime(field) = to.kind() { Some(field) } else { None };
        let compact = |field, residues| Coefficients::Residues { field, residues, elements: OnceLock::new() };
        match (self, small_prime.filter(|_| size_of::<G::Element>() > size_of::<Residue>())) {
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
        }
    }
}

fn convert<F: Field, G: Field>(elements: Vec<F::Element>, from: &F, to: &G) -> Vec<G::Element> {
    let mut converted: Vec<_> = elements.into_iter().map(|a| to.restore(from.erase(a))).collect();
    // `collect` reuses the old block, which may be much larger.
    converted.shrink_to_fit();
    converted
}
