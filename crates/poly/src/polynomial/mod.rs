//! A polynomial as an immutable list of nonzero terms in decreasing order, so that equal ones have equal lists.

mod arithmetic;
mod census;
mod coefficients;
mod dense;
mod division;
mod factors;
mod fields;
mod graded;
mod heap;
mod keyed;
mod maps;
mod parameters;
mod random;
mod resultant;
mod substitution;
mod support;

pub use census::{Census, map_each, resorted};
pub use division::Division;
pub use factors::Factorization;
pub(crate) use heap::Heap;
pub use parameters::SymbolTerms;
pub use support::MonomialTable;

use crate::{Field, Monomial, PrimeField, Residue, Ring};
use coefficients::Coefficients;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
pub(crate) use support::Support;

/// A sparse polynomial, which knows its [`Ring`]. Cloning one is cheap.
///
/// The operators `+`, `-` and `*` return a [`Result`](crate::Result), since the rings may differ or an exponent may
/// overflow. They also take one on either side, so a formula needs few `?`. With an `i64` they cannot fail, and return
/// a polynomial. Two results cannot meet, as in `x*y + y*z`: for that, and for `+=`, `Sum` and `Product`, there is
/// [`Formula`](crate::Formula).
///
/// ```
/// use escalier_poly::{PrimeField, Ring};
///
/// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
/// let [x, y] = &ring.generator_array()?;
/// let f = (x * x * y - 2 * y)? + 1;
/// assert_eq!((f.len(), f.degree()), (3, Some(3)));
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial<F: Field>(Arc<Parts<F>>);

struct Parts<F: Field> {
    ring: Ring<F>,
    support: Support,
    coefficients: Coefficients<F>,
}

#[expect(clippy::len_without_is_empty, reason = "a polynomial without terms `is_zero`")]
impl<F: Field> Polynomial<F> {
    /// The ring that this belongs to.
    #[inline]
    pub fn ring(&self) -> &Ring<F> {
        &self.0.ring
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.coefficients.len()
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.monomials().all(Monomial::is_one)
    }

    /// Whether this has an inverse, which is when it is a constant other than 0.
    pub fn is_unit(&self) -> bool {
        !self.is_zero() && self.is_constant()
    }

    /// The terms, in decreasing order. No coefficient is zero.
    #[inline]
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&F::Element, &Monomial)> + ExactSizeIterator + Clone {
        self.coefficients().iter().zip(self.monomials())
    }

    /// The monomials of the terms, in decreasing order.
    #[inline]
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> + ExactSizeIterator + Clone {
        (0..self.len()).map(|term| self.0.support.get(term))
    }

    /// The coefficients of the terms, the leading one first.
    #[inline]
    pub fn coefficients(&self) -> &[F::Element] {
        self.0.coefficients.get(self.ring().field())
    }

    /// The coefficient of `monomial`, which is zero if it does not occur.
    pub fn coefficient(&self, monomial: &Monomial) -> F::Element {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.support().get(middle) {
                found if found == monomial => return self.coefficients()[middle].clone(),
                other if self.ring().term_order().compare(other, monomial).is_gt() => low = middle + 1,
                _ => high = middle,
            }
        }
        self.ring().field().zero()
    }

    /// The greatest monomial, unless this is zero.
    #[inline]
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.monomials().next()
    }

    /// The coefficient of the greatest monomial, unless this is zero.
    pub fn leading_coefficient(&self) -> Option<&F::Element> {
        self.coefficients().first()
    }

    /// The greatest term as a polynomial, or zero.
    #[must_use]
    pub fn leading_term(&self) -> Self {
        self.ring().collect(self.cloned_terms().take(1))
    }

    /// The greatest sum of the exponents of a term, unless this is zero.
    ///
    /// This ignores the ring's grading, which [`multidegree`](Self::multidegree) and all that is homogeneous refer to.
    #[inline(never)]
    pub fn degree(&self) -> Option<u64> {
        self.monomials().map(Monomial::degree).max()
    }

    /// The polynomial with these terms. The monomials belong to the ring and strictly decrease; zeros are dropped.
    #[doc(hidden)]
    #[inline(never)]
    pub fn from_sorted(ring: &Ring<F>, mut monomials: Vec<Monomial>, coefficients: Vec<F::Element>) -> Self {
        assert_eq!(monomials.len(), coefficients.len());
        debug_assert!(monomials.is_sorted_by(|a, b| ring.term_order().compare(a, b).is_gt()));
        monomials.shrink_to_fit();
        Self::assemble(ring, Support::Own(Arc::new(monomials)), coefficients)
    }

    /// As [`from_sorted`](Self::from_sorted), where the monomials are those of the last `coefficients.len()` ids.
    #[doc(hidden)]
    pub fn from_table(
        ring: &Ring<F>,
        table: Arc<MonomialTable>,
        ids: Arc<[u32]>,
        coefficients: Vec<F::Element>,
    ) -> Self {
        let start = ids.len().checked_sub(coefficients.len()).expect("each coefficient has an id");
        let f = Self::assemble(ring, Support::Shared { table, ids, start }, coefficients);
        debug_assert!(f.monomials().is_sorted_by(|a, b| ring.term_order().compare(a, b).is_gt()));
        f
    }

    /// The same monomials with other coefficients, in a ring with the same variables and order. Zeros are dropped.
    #[doc(hidden)]
    pub fn with_coefficients<G: Field>(&self, ring: &Ring<G>, coefficients: Vec<G::Element>) -> Polynomial<G> {
        assert_eq!(self.len(), coefficients.len());
        Polynomial::assemble(ring, self.0.support.clone(), coefficients)
    }

    /// The same terms in a ring that sorts them alike. It takes that ring's control, even if the rings are equal.
    #[doc(hidden)]
    #[must_use]
    pub fn with_ring(&self, ring: &Ring<F>) -> Self {
        Self(Arc::new(Parts {
            ring: ring.clone(),
            support: self.0.support.clone(),
            coefficients: self.0.coefficients.clone(),
        }))
    }

    /// The same terms in a ring that sorts them alike, over the same field in another type. The coefficients are moved
    /// if no clone of the polynomial is left.
    #[doc(hidden)]
    #[inline(never)]
    pub fn into_field_type<G: Field>(self, ring: &Ring<G>) -> Polynomial<G> {
        let (from, support) = (self.ring().field().clone(), self.0.support.clone());
        let coefficients =
            Arc::try_unwrap(self.0).map_or_else(|shared| shared.coefficients.clone(), |own| own.coefficients);
        Polynomial(Arc::new(Parts {
            ring: ring.clone(),
            support,
            coefficients: coefficients.convert(&from, ring.field()),
        }))
    }

    /// The coefficients as residues, if they are kept so.
    pub(crate) fn residues(&self) -> Option<(&PrimeField, &[Residue])> {
        self.0.coefficients.residues()
    }

    /// The coefficients as fractions, if they are kept so in a ring whose field is chosen at run time.
    pub(crate) fn fractions(&self) -> Option<&[crate::Rational]> {
        self.0.coefficients.fractions()
    }

    /// The [height](Field::height) of the last coefficient, which is a guess at the length of the others.
    #[doc(hidden)]
    pub fn last_height(&self) -> u64 {
        match (self.residues(), self.fractions()) {
            (Some(_), _) => 0,
            (_, Some(fractions)) => fractions.last().map_or(0, |c| crate::Rationals.height(c)),
            _ => self.coefficients().last().map_or(0, |c| self.ring().field().height(c)),
        }
    }

    /// As [`with_ring`](Self::with_ring), but an equal ring costs nothing.
    pub(crate) fn moved_to(&self, ring: &Ring<F>) -> Self {
        if self.ring() == ring { self.clone() } else { self.with_ring(ring) }
    }

    #[inline]
    pub(crate) fn support(&self) -> &Support {
        &self.0.support
    }

    pub(crate) fn cloned_terms(&self) -> impl Iterator<Item = (F::Element, Monomial)> {
        self.terms().map(|(c, monomial)| (c.clone(), monomial.clone()))
    }

    #[inline(never)]
    fn assemble(ring: &Ring<F>, mut support: Support, mut coefficients: Vec<F::Element>) -> Self {
        let nonzero = |c: &F::Element| !ring.field().is_zero(c);
        if !coefficients.iter().all(nonzero) {
            support = support.select((0..coefficients.len()).filter(|&term| nonzero(&coefficients[term])));
            coefficients.retain(nonzero);
            coefficients.shrink_to_fit();
        }
        Self(Arc::new(Parts { ring: ring.clone(), support, coefficients: Coefficients::Elements(coefficients) }))
    }
}

impl<F: Field> PartialEq for Polynomial<F> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients() == other.coefficients()
            && self.monomials().eq(other.monomials())
            && self.ring() == other.ring()
    }
}

impl<F: Field> Eq for Polynomial<F> {}

impl<F: Field> Hash for Polynomial<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
        self.monomials().for_each(|monomial| monomial.hash(state));
    }
}

impl<F: Field> fmt::Debug for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
