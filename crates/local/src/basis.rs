//! Local orders, and the bases that belong to them.

use crate::{Element, Error, ErrorKind, Monomial, Result};

/// An order in which the terms of the lowest degree lead. Ties are broken by reverse lex, and then by the first position.
///
/// The default counts each variable as 1, and is Singular's `ds`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LocalOrder(pub(crate) Option<Vec<i64>>);

impl LocalOrder {
    /// The order with a weight for each variable, which is Singular's `ws`.
    ///
    /// # Errors
    /// [`ErrorKind::NotAnOrder`] unless all weights are positive.
    pub fn weighted(weights: impl IntoIterator<Item = i64>) -> Result<Self> {
        let weights = Vec::from_iter(weights);
        match weights.iter().find(|&&weight| weight <= 0) {
            Some(weight) => {
                Err(Error::new(ErrorKind::NotAnOrder, format!("a local order needs positive weights, not {weight}")))
            }
            None => Ok(Self(Some(weights))),
        }
    }

    pub(crate) fn weights(&self, variables: usize) -> Result<Vec<i64>> {
        let weights = self.0.clone().unwrap_or_else(|| vec![1; variables]);
        if weights.len() != variables {
            let message = format!("the order needs a weight for each variable: {variables}, not {}", weights.len());
            return Err(Error::new(ErrorKind::NotAnOrder, message));
        }
        Ok(weights)
    }
}

/// A minimal standard basis: elements of a local span whose leading monomials minimally generate those of all its elements.
///
/// The leading monomials depend only on the span and the order. The elements are not unique.
#[derive(Clone, Debug)]
pub struct StandardBasis<E: Element> {
    pub(crate) elements: Vec<E>,
    pub(crate) leads: Vec<Monomial>,
}

impl<E: Element> StandardBasis<E> {
    /// The elements, by decreasing leading monomial. Each has the leading coefficient 1 in the local order, but keeps its
    /// terms in the order of its ring.
    pub fn elements(&self) -> &[E] {
        &self.elements
    }

    /// The leading monomial of each element in the local order.
    pub fn leading_monomials(&self) -> &[Monomial] {
        &self.leads
    }
}
