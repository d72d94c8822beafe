//! The reduced Gröbner basis of a span, and the normal forms that it defines.

mod initial;
mod standard;

use crate::engine::{self, Context};
use crate::list::{flatten, same_parent, write_list};
use crate::{Element, Monomial, Polynomial, Result};
use std::fmt;
use std::sync::Arc;

/// A reduced Gröbner basis: monic, with no term that the leading monomial of another element divides.
///
/// The span and the order determine it, so `==` is equality of spans. It comes from
/// [`Span::groebner_basis`](crate::Span::groebner_basis), and is cheap to clone. It iterates over its
/// [`elements`](Self::elements), and displays as their span does.
///
/// ```
/// use escalier_groebner::{Ideal, Rationals, Ring};
///
/// let ideal = Ideal::parse(&Ring::new(Rationals, ["x", "y"])?, "x + y, x - y")?;
/// let basis = ideal.groebner_basis()?;
/// assert_eq!(basis.to_string(), "(y, x)");
/// for element in basis {
///     assert_eq!(element.degree(), Some(1));
/// }
/// # Ok::<(), escalier_groebner::Error>(())
/// ```
#[derive(Clone)]
pub struct GroebnerBasis<E: Element> {
    pub(crate) parent: E::Parent,
    elements: Arc<[E]>,
    /// The same elements as the engines take them. The terms are shared.
    flat: Arc<[Polynomial<E::Field>]>,
    pub(crate) context: Context,
}

impl<E: Element> GroebnerBasis<E> {
    pub(crate) fn new(parent: &E::Parent, flat: Vec<Polynomial<E::Field>>, context: Context) -> Self {
        let elements = flat.iter().map(|f| E::from_flat(parent, f.clone())).collect();
        Self { parent: parent.clone(), elements, flat: flat.into(), context }
    }

    /// The elements, by increasing leading monomial. The zero ideal has none.
    pub fn elements(&self) -> &[E] {
        &self.elements
    }

    /// The minimal generators of the initial ideal, in increasing order.
    pub fn leading_monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.flat.iter().filter_map(Polynomial::leading_monomial)
    }

    /// The one element congruent to `element` that has no term in the initial ideal. It is not made monic.
    ///
    /// # Errors
    /// As [`normal_forms`](Self::normal_forms).
    pub fn normal_form(&self, element: &E) -> Result<E> {
        Ok(self.normal_forms(std::slice::from_ref(element))?.swap_remove(0))
    }

    /// The normal form of each element, in order. This shares work, so it is faster than one at a time.
    ///
    /// # Errors
    /// If an element belongs to another ring, the control stops the run, or an exponent overflows.
    pub fn normal_forms(&self, elements: &[E]) -> Result<Vec<E>> {
        elements.iter().try_for_each(|element| same_parent::<E>(&self.parent, element.parent()))?;
        let forms = engine::normal_forms(E::flat_ring(&self.parent), &self.flat, &flatten(elements), &self.context)?;
        Ok(forms.into_iter().map(|form| E::from_flat(&self.parent, form)).collect())
    }
}

impl<E: Element> PartialEq for GroebnerBasis<E> {
    fn eq(&self, other: &Self) -> bool {
        self.parent == other.parent && self.flat == other.flat
    }
}

impl<E: Element> Eq for GroebnerBasis<E> {}

impl<'a, E: Element> IntoIterator for &'a GroebnerBasis<E> {
    type Item = &'a E;
    type IntoIter = std::slice::Iter<'a, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.elements.iter()
    }
}

impl<E: Element> IntoIterator for GroebnerBasis<E> {
    type Item = E;
    type IntoIter = std::vec::IntoIter<E>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self.elements()).into_iter()
    }
}

impl<E: Element> fmt::Display for GroebnerBasis<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, &self.elements)
    }
}

impl<E: Element> fmt::Debug for GroebnerBasis<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("GroebnerBasis").field(&self.elements).finish()
    }
}
