//! Sums by merging, products in an array, on integer keys or by a heap, and powers by whichever of three ways is cheapest.

use super::{Heap, dense, keyed};
use crate::{Field, Monomial, Polynomial, Result, Ring};
use std::borrow::Borrow;

/// With fewer products of terms than this, a heap is done before the keys are.
const FEW_PRODUCTS: usize = 64;

impl<F: Field> Ring<F> {
    /// The sum of any number of polynomials. This takes one merge, where repeated `+` takes one for each.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) if one belongs to another ring.
    pub fn sum(&self, summands: impl IntoIterator<Item = impl Borrow<Polynomial<F>>>) -> Result<Polynomial<F>> {
        let mut terms = Vec::new();
        for summand in summands {
            self.check_same(summand.borrow().ring())?;
            terms.extend(summand.borrow().cloned_terms());
        }
        Ok(self.combine(terms))
    }
}

impl<F: Field> Polynomial<F> {
    /// This times a constant, which is [normalised](Field::normalize).
    #[must_use]
    pub fn scale(&self, factor: &F::Element) -> Self {
        self.times_constant(&self.ring().field().normalize_or_zero(factor.clone()))
    }

    #[inline(never)]
    fn times_constant(&self, factor: &F::Element) -> Self {
        let field = self.ring().field();
        if field.is_one(factor) {
            return self.clone();
        }
        self.with_coefficients(self.ring(), self.coefficients().iter().map(|c| field.mul(c, factor)).collect())
    }

    /// This divided by its leading coefficient. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        let inverse = self.leading_coefficient().and_then(|c| self.ring().field().inv(c));
        inverse.map_or_else(|| self.clone(), |inverse| self.times_constant(&inverse))
    }

    /// This times a term.
    ///
    /// # Errors
    /// If the monomial does not belong to the ring, a denominator is zero, or an exponent overflows.
    #[inline(never)]
    pub fn mul_term(&self, coefficient: &F::Element, monomial: &Monomial) -> Result<Self> {
        let ring = self.ring();
        ring.check_monomial(monomial)?;
        let coefficient = &ring.field().normalize(coefficient.clone())?;
        if monomial.is_one() || ring.field().is_zero(coefficient) {
            return Ok(self.times_constant(coefficient));
        }
        self.map_terms(|c, m| Ok((ring.field().mul(c, coefficient), m.mul(monomial)?)))
    }

    /// The S-polynomial (m / in f)·f − (m / in g)·g of this f and another g, where in f is the leading term with its
    /// coefficient, and m the least common multiple of the leading monomials. It is zero if f or g is.
    ///
    /// ```
    /// use escalier_poly::{Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let (f, g) = (ring.parse("2*x^2 - y")?, ring.parse("x*y - 1")?);
    /// assert_eq!(f.s_polynomial(&g)?, ring.parse("x - y^2/2")?);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the rings differ, or an exponent overflows.
    pub fn s_polynomial(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        let (Some(a), Some(b)) = (self.leading_monomial(), other.leading_monomial()) else {
            return Ok(self.ring().zero());
        };
        let one = self.ring().field().one();
        self.monic().mul_term(&one, &b.colon(a))? - other.monic().mul_term(&one, &a.colon(b))
    }

    /// The `n`-th power, where 0⁰ is 1.
    ///
    /// # Errors
    /// If an exponent overflows, which is found before any work is done, or if the ring's control stops it.
    #[inline(never)]
    pub fn pow(&self, n: u32) -> Result<Self> {
        if n == 0 {
            return Ok(self.ring().one());
        }
        self.ring().control().check()?;
        let field = self.ring().field();
        if !field.parameters().is_empty() {
            let check = |c: &F::Element| field.erase(c.clone()).function().map_or(Ok(()), |c| c.check_power(n));
            self.coefficients().iter().try_for_each(check)?;
        }
        if self.len() <= 1 {
            return self.pow_termwise(n);
        }
        // The degree in each variable is multiplied by n exactly, so no cancellation can avert an overflow.
        self.monomials().try_for_each(|monomial| monomial.pow(n).map(drop))?;
        match u32::try_from(self.ring().field().characteristic()) {
            // In characteristic p, the p-th power of a sum is the sum of the p-th powers.
            Ok(p) if (2..=n).contains(&p) => self.pow(n / p)?.pow_termwise(p)?.product(&self.pow(n % p)?),
            _ if self.has_few_compositions(n) => keyed::multinomial(self, n).unwrap_or_else(|| self.pow_by_products(n)),
            _ => self.pow_by_products(n),
        }
    }

    /// Whether the multinomial theorem is the cheapest way to the n-th power. It takes a step for each way to write n
    /// as a sum with a part for each term, and repeated products take about n steps for each term of the result.
    fn has_few_compositions(&self, n: u32) -> bool {
        let choose = |a: f64, b: f64| {
            let (low, high) = (a.min(b), a.max(b));
            (1..=low.min(200.0) as u32).fold(1.0, |product, k| product * (high + f64::from(k)) / f64::from(k))
        };
        let variables: hashbrown::HashSet<_> =
            self.monomials().flat_map(Monomial::powers).map(|power| power.0).collect();
        let most_terms = choose(self.degree().unwrap_or(0) as f64 * f64::from(n), variables.len() as f64);
        let compositions = choose(n.into(), self.len() as f64 - 1.0);
        n > 2 && compositions < 1e9 && 8.0 * compositions <= f64::from(n.max(8)) * most_terms
    }

    /// From f^k to f^2k, a square costs |f^k|² products of terms, and k single steps at least k·|f|·|f^k|.
    fn pow_by_products(&self, n: u32) -> Result<Self> {
        if n == 1 {
            return Ok(self.clone());
        }
        let (k, half) = (n / 2, self.pow_by_products(n / 2)?);
        let squares = half.len() <= self.len().saturating_mul(n as usize);
        let (reached, power) = if squares { (2 * k, half.product(&half)?) } else { (k, half) };
        (reached..n).try_fold(power, |power, _| power.product(self))
    }

    fn pow_termwise(&self, n: u32) -> Result<Self> {
        self.map_terms(|c, monomial| Ok((self.ring().field().pow(c, n.into()), monomial.pow(n)?)))
    }

    /// The image under a map of terms that keeps their order.
    fn map_terms(&self, map: impl Fn(&F::Element, &Monomial) -> Result<(F::Element, Monomial)>) -> Result<Self> {
        let (coefficients, monomials) = self.terms().map(|(c, monomial)| map(c, monomial)).collect::<Result<_>>()?;
        Ok(Self::from_sorted(self.ring(), monomials, coefficients))
    }

    #[inline(never)]
    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        self.times_flat(other)
    }

    /// The product with a polynomial that has the same variables and order, of which at most one has positions.
    #[doc(hidden)]
    #[inline(never)]
    pub fn times_flat(&self, other: &Self) -> Result<Self> {
        if let (1, Some((c, monomial))) = (other.len(), other.terms().next()) {
            return self.mul_term(c, monomial);
        }
        let is_long = self.len() > 1 && self.len().saturating_mul(other.len()) >= FEW_PRODUCTS;
        if let Some(product) =
            is_long.then(|| dense::product(self, other).or_else(|| keyed::product(self, other))).flatten()
        {
            return product;
        }
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let mut heap = Heap::new(self.ring());
        short.cloned_terms().try_for_each(|(c, monomial)| heap.push(c, monomial, long, 0))?;
        heap.total()
    }
}
