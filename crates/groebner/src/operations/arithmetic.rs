//! Sums, products and powers, which need no Gröbner basis.

use super::times;
use crate::list::same_parent;
use crate::{Element, Field, Ideal, Polynomial, Result, Span};
use escalier_control::{Collect, parallel};
use hashbrown::HashSet;

impl<E: Element> Span<E> {
    /// The span of the generators of both.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) unless both lie in one ring or free module.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        same_parent::<E>(self.parent(), other.parent())?;
        self.spanned(self.parent(), [self.nonzero(), other.nonzero()].concat())
    }

    /// The product I·N of this span N with an ideal, spanned by the distinct products of their generators.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or if the control stops the run or an exponent overflows.
    pub fn product(&self, ideal: &Ideal<E::Field>) -> Result<Self> {
        let (factors, mut products, mut seen) = (self.scalars(ideal)?, Vec::new(), HashSet::new());
        let terms: usize = factors.iter().map(Polynomial::len).sum();
        for element in self.nonzero() {
            let threads = parallel::pays(terms.saturating_mul(element.len()), 1 << 9);
            let row = parallel::try_map(factors.len(), threads, |k| times(&element, &factors[k], self.control()))?;
            products.extend(row.into_iter().filter(|product| seen.insert(product.clone())));
        }
        self.spanned(self.parent(), products)
    }

    /// The nonzero generators of an ideal, which must belong to the ring that acts on this span.
    pub(super) fn scalars(&self, ideal: &Ideal<E::Field>) -> Result<Vec<Polynomial<E::Field>>> {
        E::free_module(self.parent()).ring().check_same(ideal.parent())?;
        Ok(ideal.nonzero())
    }
}

impl<F: Field> Ideal<F> {
    /// The n-th power. The power 0 of every ideal is the whole ring.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn pow(&self, n: u32) -> Result<Self> {
        self.control().check()?;
        let generators = self.nonzero();
        if n == 0 || generators.iter().any(Polynomial::is_constant) {
            return self.whole(self.parent());
        }
        if generators.len() <= 1 {
            // A polynomial obeys the control of its ring.
            let watched = self.parent().with_control(self.control().clone());
            let power = |f: &Polynomial<F>| f.with_ring(&watched).pow(n).map(|power| power.with_ring(self.parent()));
            return self.spanned(self.parent(), generators.iter().map(power).try_collect_vec()?);
        }
        // Some generator has an n-th power among the products, so an overflow shows at once.
        generators.iter().flat_map(Polynomial::monomials).try_for_each(|m| m.pow(n).map(drop))?;
        (1..n).try_fold(self.spanned(self.parent(), generators)?, |power: Self, _| power.product(self))
    }
}
