//! Normal forms and membership, with no more of a Gröbner basis than they need.

use crate::list::{flatten, same_parent};
use crate::{Element, GroebnerBasis, Polynomial, Result, Span, engine};
use hashbrown::HashSet;

impl<E: Element> Span<E> {
    /// The normal form of each element, as [`GroebnerBasis::normal_forms`] gives it.
    ///
    /// No basis is computed if the generators evidently are one, or if they divide every element without a remainder.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Order, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["z", "y", "x"])?.with_order(Order::lex())?;
    /// let gates = Ideal::parse(&ring, "z - y^2, y - x - 1")?;
    /// assert_eq!(gates.normal_forms(&ring.parse_list("z - x*y")?)?, ring.parse_list("x + 1")?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn normal_forms(&self, elements: &[E]) -> Result<Vec<E>> {
        elements.iter().try_for_each(|element| same_parent::<E>(self.parent(), element.parent()))?;
        let ring = E::flat_ring(self.parent());
        let is_basis = self.has_coprime_leads();
        // In other orders the remainders by mere generators can be far larger than the normal forms.
        if self.basis.get().is_none() && (is_basis || engine::refines_degree(ring)) {
            let remainders = engine::remainders(ring, &flatten(self.generators()), &flatten(elements), &self.context)?;
            let is_final = is_basis || remainders.iter().all(Polynomial::is_zero);
            let remainders: Vec<_> = remainders.into_iter().map(|f| E::from_flat(self.parent(), f)).collect();
            return if is_final { Ok(remainders) } else { self.groebner_basis()?.normal_forms(&remainders) };
        }
        self.groebner_basis()?.normal_forms(elements)
    }

    /// Whether no two leading monomials in one position share a variable. For an ideal the generators are then a
    /// Gröbner basis, by Buchberger's first criterion. Vectors must lead in distinct positions.
    fn has_coprime_leads(&self) -> bool {
        let (mut leads, mut seen) =
            (self.generators().iter().filter_map(|g| g.flat().leading_monomial()), HashSet::new());
        match E::flat_ring(self.parent()).shifts().len() {
            1 => leads.all(|lead| lead.powers().all(|(variable, _)| seen.insert(variable))),
            _ => leads.all(|lead| seen.insert(lead.position() as usize)),
        }
    }

    /// The same span, whose generators are taken for a Gröbner basis in the ring's order. They need not be reduced.
    ///
    /// This is for a basis that was computed and saved earlier. Nothing is checked, and if the generators are not a
    /// basis the answers about the span are wrong. [`is_groebner_basis`](Self::is_groebner_basis) is the exact check.
    /// Set the options first, since a change of options forgets the basis.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let saved = Ideal::parse(&ring, "y^2, x*y, x^2 - y")?.assume_basis()?;
    /// assert_eq!(saved.solution_count()?, Some(3));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the control stops the reduction of the generators by each other, or an exponent overflows.
    pub fn assume_basis(self) -> Result<Self> {
        if self.basis.get().is_none() {
            let flat = engine::interreduced(E::flat_ring(self.parent()), &flatten(self.generators()), &self.context)?;
            self.basis.get_or_init(|| GroebnerBasis::new(self.parent(), flat, self.context.clone()));
        }
        Ok(self)
    }

    /// Generators of which none lies in the span of the others. If the given ones are homogeneous in any positive
    /// grading, whether or not that is the ring's, no set of generators is smaller.
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn irredundant_generators(&self) -> Result<Vec<E>> {
        let (ring, mut kept) = (E::flat_ring(self.parent()), flatten(self.generators()));
        kept.retain(|f| !f.is_zero());
        if let Some(degrees) = engine::positive_degrees(ring, &kept, &self.context)? {
            kept = engine::minimal_generators(ring, &kept, degrees, &self.context)?;
        } else {
            engine::sort_by_leads(ring, &mut kept);
            for last in (0..kept.len()).rev() {
                let others: Self = self.spanned(self.parent(), [&kept[..last], &kept[last + 1..]].concat())?;
                if others.contains(&E::from_flat(self.parent(), kept[last].clone()))? {
                    kept.remove(last);
                }
            }
        }
        Ok(kept.into_iter().map(|f| E::from_flat(self.parent(), f)).collect())
    }
}
