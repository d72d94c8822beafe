//! Elements of a span, written in its generators.

use crate::list::{flatten, same_parent};
use crate::{Element, Graph, GroebnerBasis, Matrix, Result, Span, Vector};

/// A reduced Gröbner basis that knows how it arises from the generators g₁, …, gₖ. It comes from [`Span::cofactors`].
///
/// Cofactors are vectors q of length k that stand for Σ qᵢgᵢ. Of all that give the same element, q is the normal form
/// modulo the syzygies in the [order that the generators induce](crate::FreeModule::schreyer), so it is unique.
#[derive(Clone, Debug)]
pub struct Cofactors<E: Element> {
    parent: E::Parent,
    graph: Graph<E::Field>,
    basis: GroebnerBasis<E>,
    matrix: Matrix<E::Field>,
}

impl<E: Element> Span<E> {
    /// The reduced Gröbner basis, with what writes any member in the generators. This costs more than the basis alone.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
    /// let cofactors = Ideal::parse(&ring, "x*y - 1, x")?.cofactors()?;
    /// assert_eq!(cofactors.express(&ring.one())?.unwrap().to_string(), "[-1, y]");
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn cofactors(&self) -> Result<Cofactors<E>> {
        let graph = self.graph(&[])?;
        let (elements, columns): (_, Vec<_>) = graph.image().unzip();
        let basis = GroebnerBasis::new(self.parent(), elements, graph.context.clone());
        let matrix = Matrix::from_columns(graph.source(), columns)?;
        Ok(Cofactors { parent: self.parent().clone(), graph, basis, matrix })
    }
}

impl<E: Element> Cofactors<E> {
    /// The reduced Gröbner basis.
    pub fn basis(&self) -> &GroebnerBasis<E> {
        &self.basis
    }

    /// A column of cofactors for each element of the basis, and so a row for each generator.
    pub fn matrix(&self) -> &Matrix<E::Field> {
        &self.matrix
    }

    /// The cofactors of `element`, or `None` if it is not a member.
    ///
    /// # Errors
    /// As [`divide`](Self::divide).
    pub fn express(&self, element: &E) -> Result<Option<Vector<E::Field>>> {
        let (cofactors, remainder) = self.divide(std::slice::from_ref(element))?.swap_remove(0);
        Ok(remainder.flat().is_zero().then_some(cofactors))
    }

    /// For each f, the cofactors q and the normal form r with f = Σ qᵢgᵢ + r.
    ///
    /// # Errors
    /// If an element belongs to another ring, the control stops the run, or an exponent overflows.
    pub fn divide(&self, elements: &[E]) -> Result<Vec<(Vector<E::Field>, E)>> {
        elements.iter().try_for_each(|element| same_parent::<E>(&self.parent, element.parent()))?;
        let divisions = self.graph.divide(&flatten(elements))?;
        Ok(divisions.into_iter().map(|(remainder, q)| (q, E::from_flat(&self.parent, remainder))).collect())
    }
}
