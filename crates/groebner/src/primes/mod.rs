//! Minimal primes and radicals in any dimension.
//!
//! `search` splits the set of zeros by the factors of its equations. What no factor splits is taken to its generic
//! `fibre` over a largest independent set of variables, which is finite, and `maximal` finds the points of that
//! (Gianni, Trager and Zacharias 1988). All of it is compiled once, over a [`DynField`] and in grevlex.

mod cover;
mod fibre;
mod maximal;
mod search;
#[cfg(test)]
mod tests;

use crate::{DynField, Element, Field, Grading, Ideal, Monomial, MonomialIdeal, Order, Result, Ring, Span};
use escalier_control::Collect;

impl<F: Field> Ideal<F> {
    /// The minimal primes above this ideal, which belong to the irreducible components of its zeros over the field. Those
    /// of the greatest dimension come first. The unit ideal has none.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// let primes = Ideal::parse(&ring, "x*y, x*z^2")?.minimal_primes()?;
    /// assert_eq!(Vec::from_iter(primes.iter().map(Ideal::to_string)), ["(x)", "(z, y)"]);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`radical`](Self::radical).
    pub fn minimal_primes(&self) -> Result<Vec<Self>> {
        self.plain()?.primes_from(0)?.iter().map(|prime| prime.transferred(self.parent())).try_collect_vec()
    }

    /// Whether the ideal is prime. The unit ideal is not.
    ///
    /// # Errors
    /// As [`radical`](Self::radical).
    pub fn is_prime(&self) -> Result<bool> {
        let ideal = self.plain()?;
        Ok(matches!(&ideal.primes_from(0)?[..], [prime] if ideal.includes(prime)?))
    }

    /// Whether the ideal is its own [radical](Self::radical).
    ///
    /// # Errors
    /// As [`radical`](Self::radical).
    pub fn is_radical(&self) -> Result<bool> {
        self.includes(&self.radical()?)
    }

    /// The same ideal over a [`DynField`], in grevlex and with the standard grading.
    #[doc(hidden)]
    pub fn plain(&self) -> Result<Ideal<DynField>> {
        self.transferred(&plain_ring(self.parent())?.with_control(self.control().clone()))
    }
}

/// The same ring over a [`DynField`], in grevlex and with the standard grading.
#[doc(hidden)]
pub fn plain_ring<F: Field>(ring: &Ring<F>) -> Result<Ring<DynField>> {
    let grading = Grading::standard(ring.variables().len());
    ring.over(DynField::of(ring.field())).with_order(Order::grevlex())?.with_grading(grading)
}

impl<E: Element> Span<E> {
    /// A largest set of variables on which the zeros satisfy no equation, counted from 0. Its size is the dimension of the
    /// quotient. There is none if the quotient is zero.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// assert_eq!(Ideal::parse(&ring, "x*z, y*z")?.independent_variables()?, Some(vec![0, 1]));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn independent_variables(&self) -> Result<Option<Vec<usize>>> {
        let ring = E::flat_ring(self.parent());
        let (count, rank) = (ring.variables().len(), ring.shifts().len());
        let leads = self.leading_monomials_by_degree(&vec![1; count], &vec![0; rank])?;
        independent(&MonomialIdeal::submodule(count, rank, leads)?.with_control(self.control().clone()))
    }
}

/// A largest independent set for some monomials, which prefers the last variables.
fn independent(initial: &MonomialIdeal) -> Result<Option<Vec<usize>>> {
    let Some(dimension) = initial.dimension()? else { return Ok(None) };
    let (mut rest, mut chosen) = (initial.clone(), Vec::new());
    let occurring: hashbrown::HashSet<_> =
        initial.generators().iter().flat_map(Monomial::powers).map(|p| p.0).collect();
    for variable in (0..initial.variable_count()).rev() {
        if chosen.len() == dimension {
            break;
        } else if occurring.contains(&variable) {
            // Setting a variable to 1 keeps just those components on which it is free.
            let kept =
                rest.saturation(&MonomialIdeal::new(initial.variable_count(), [Monomial::variable(variable)])?)?;
            if kept.dimension()? != Some(dimension) {
                continue;
            }
            rest = kept;
        }
        chosen.push(variable);
    }
    chosen.reverse();
    Ok(Some(chosen))
}

impl Ideal<DynField> {
    /// The minimal primes of at least this dimension, for a [plain](Self::plain) ideal.
    #[doc(hidden)]
    pub fn primes_from(&self, dimension: usize) -> Result<Vec<Self>> {
        search::minimal_primes(self, dimension)
    }

    pub(crate) fn radical_from_primes(&self) -> Result<Self> {
        let ring = self.parent();
        if self.has_monomial_generators() {
            return Self::from_monomials(ring, &self.groebner_basis()?.initial().radical()?)?.transferred(ring);
        }
        if let [f] = self.generators() {
            let factors = f.squarefree_factorization()?;
            return self.with_generators(vec![factors.factors().iter().try_fold(ring.one(), |f, (g, _)| f * g)?]);
        }
        self.with_generators(vec![ring.one()])?.intersection_with_all(&self.primes_from(0)?)
    }

    /// The number of distinct solutions over the algebraic closure of a field of positive characteristic, given their
    /// number with multiplicity. Over a large enough root of the parameters they are separable.
    pub(crate) fn geometric_points(&self, count: usize) -> Result<usize> {
        let (p, mut ideal) = (self.parent().field().characteristic(), self.clone());
        for _ in (1..).take_while(|&k| p.pow(k) <= count.into()) {
            ideal = maximal::over_roots(&ideal)?;
        }
        ideal.primes_from(0)?.iter().map(|prime| Ok(prime.own_algebra()?.dimension())).sum()
    }
}

impl<E: Element> Span<E> {
    /// The intersection of this span and some others. They are taken in pairs if this is the whole module, so that the
    /// operands stay small. Otherwise they are taken in turn, since they may differ little from one another on this span.
    #[doc(hidden)]
    pub fn intersection_with_all(&self, others: &[Self]) -> Result<Self> {
        fn balanced<E: Element>(spans: &[Span<E>]) -> Result<Span<E>> {
            let (left, right) = spans.split_at(spans.len() / 2);
            if left.is_empty() { Ok(right[0].clone()) } else { balanced(left)?.intersection(&balanced(right)?) }
        }
        match others {
            [] => Ok(self.clone()),
            _ if self.groebner_basis()?.initial().is_whole() => balanced(others),
            _ => others.iter().try_fold(self.clone(), |all, other| all.intersection(other)),
        }
    }
}
