//! Intersections and quotients, by eliminating positions.
//!
//! Let φ map the span R of r₁, …, rₖ into F, and let N lie in F. The vectors (φ(rᵢ) | rᵢ) and (n | 0) span a module
//! whose part with a zero first half is {r ∈ R : φ(r) ∈ N}. No syzygies are found, no variable is added, and
//! homogeneous input stays so. The inclusion gives R ∩ N, and multiplication by f gives R ∩ (N : f). A quotient by
//! several generators cuts R down by each in turn, and passes over those that already take R into N.

use super::{Terms, terms, times};
use crate::engine;
use crate::list::{flatten, same_parent};
use crate::{Control, Element, Field, Ideal, Monomial, Polynomial, Result, Ring, Span};
use escalier_control::{Arrange, Collect};
use escalier_monomial::Place;

impl<E: Element> Span<E> {
    /// The elements that lie in both spans.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let ideal = Ideal::parse(&ring, "x")?.intersection(&Ideal::parse(&ring, "x^2, y")?)?;
    /// assert!(ideal.equals(&Ideal::parse(&ring, "x^2, x*y")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        same_parent::<E>(self.parent(), other.parent())?;
        self.pull_back(other, &other.nonzero(), &Monomial::one())
    }

    /// The quotient N : I of this span N, which holds the elements v with I·v ⊆ N. For I = 0 that is all of them.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let quotient = Ideal::parse(&ring, "x^2, x*y")?.quotient(&Ideal::parse(&ring, "x")?)?;
    /// assert!(quotient.equals(&Ideal::parse(&ring, "x, y")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn quotient(&self, ideal: &Ideal<E::Field>) -> Result<Self> {
        self.colon(self.parent(), self.scalars(ideal)?, times)
    }

    /// The quotient N : M of this span N by another, which is the ideal of the polynomials f with f·M ⊆ N.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn ideal_quotient(&self, other: &Self) -> Result<Ideal<E::Field>> {
        same_parent::<E>(self.parent(), other.parent())?;
        self.colon(E::free_module(self.parent()).ring(), other.nonzero(), |r, divisor, control| {
            times(divisor, r, control)
        })
    }

    /// The elements of `parent` whose product with each divisor lies in this span.
    fn colon<T: Element<Field = E::Field>>(
        &self,
        parent: &T::Parent,
        mut divisors: Vec<Polynomial<E::Field>>,
        multiply: Multiply<E::Field>,
    ) -> Result<Span<T>> {
        divisors.arrange_by_key(|f| (f.degree(), f.len()));
        let mut result: Span<T> = self.whole(parent)?;
        for (i, divisor) in divisors.iter().enumerate() {
            let images = result.nonzero().iter().map(|r| multiply(r, divisor, self.control())).try_collect_vec()?;
            if i == 0 || !self.remainders(&images)?.is_empty() {
                let offset = divisor.leading_monomial().map_or_else(Monomial::one, |lead| lead.at(0));
                result = self.pull_back(&result, &images, &offset)?;
            }
        }
        Ok(result)
    }

    /// The normal forms that are not zero.
    pub(super) fn remainders(&self, flat: &[Polynomial<E::Field>]) -> Result<Vec<Polynomial<E::Field>>> {
        let basis = flatten(self.groebner_basis()?.elements());
        let mut forms = engine::normal_forms(E::flat_ring(self.parent()), &basis, flat, &self.context)?;
        forms.retain(|form| !form.is_zero());
        Ok(forms)
    }

    /// The part of `source` that goes into this span when its nonzero generators go to `images`. The map raises degrees
    /// as `offset` does.
    fn pull_back<T: Element<Field = E::Field>>(
        &self,
        source: &Span<T>,
        images: &[Polynomial<E::Field>],
        offset: &Monomial,
    ) -> Result<Span<T>> {
        let modulo = self.nonzero();
        if images.is_empty() || modulo.is_empty() {
            // Every map here is injective.
            return self.spanned_by_basis(source.parent(), Vec::new());
        }
        let (upper, lower) = (E::flat_ring(self.parent()), T::flat_ring(source.parent()));
        let (sum, boundary) = (stacked(upper, lower, offset)?, upper.shifts().len() as u32);
        let mut rows = modulo.iter().map(|f| sum.gather(terms(f))).try_collect_vec()?;
        for (image, r) in images.iter().zip(source.nonzero()) {
            let second = r.terms().map(|(c, m)| (c.clone(), m.at(m.position() + boundary)));
            rows.push(sum.gather(terms(image).into_iter().chain(second))?);
        }
        // The first half keeps its order if that compares terms before positions, and then a basis stays one.
        let keeps_order = upper.term_order().places().windows(2).all(|pair| pair[0].class == pair[1].class);
        let is_basis = keeps_order && self.basis.get().is_some_and(|basis| basis.elements() == self.generators());
        let (known, keep) = (if is_basis { modulo.len() } else { 0 }, |lead: &Monomial| lead.position() >= boundary);
        let part = engine::extended_basis(&sum, &rows, known, Some(&keep), &self.context)?;
        let lowered = |f: &Polynomial<E::Field>| -> Terms<E::Field> {
            f.terms().map(|(c, m)| (c.clone(), m.at(m.position() - boundary))).collect()
        };
        self.spanned_by_basis(source.parent(), part.iter().map(lowered).collect())
    }
}

type Multiply<F> = fn(&Polynomial<F>, &Polynomial<F>, &Control) -> Result<Polynomial<F>>;

/// The sum of two free modules, with every term of the first above every term of the second, which keeps its order.
fn stacked<F: Field>(upper: &Ring<F>, lower: &Ring<F>, offset: &Monomial) -> Result<Ring<F>> {
    let places = |ring: &Ring<F>| match ring.term_order().places() {
        [] => vec![Place::default()],
        places => places.to_vec(),
    };
    let (mut first, mut second) = (places(upper), places(lower));
    let (class, rank) = second.iter().fold((0, 0), |(c, r), place| (c.max(place.class + 1), r.max(place.rank + 1)));
    for place in &mut first {
        (place.class, place.rank) = (class, place.rank + rank);
    }
    for place in &mut second {
        place.offset = place.offset.mul(offset)?;
    }
    let order = upper.term_order().with_places([first, second].concat());
    Ok(Ring::internal(upper.field().clone(), upper.variables().len(), order))
}
