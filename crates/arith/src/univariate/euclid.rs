//! Division with remainder, and what rests on it: gcds, arithmetic modulo a polynomial, squarefree parts.

use super::modulus::Modulus;
use super::{Univariate, integral};
use crate::{BigUint, Control, Field, Result};

impl<F: Field> Univariate<F> {
    /// The quotient and the remainder. Division by zero leaves all of the polynomial as the remainder.
    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if !self.divides_fast(divisor) {
            return self.schoolbook_div_rem(divisor);
        }
        let parts = self.algorithms().division(self.erased(), divisor.erased());
        parts.map(|f| Self::restored(&self.field, f)).into()
    }

    /// The quotient of [`div_rem`](Self::div_rem).
    #[must_use]
    pub fn quotient(&self, divisor: &Self) -> Self {
        if self.divides_fast(divisor) { self.div_rem(divisor).0 } else { self.schoolbook_quotient(divisor) }
    }

    fn divides_fast(&self, divisor: &Self) -> bool {
        self.is_fast(divisor.len().min(self.len().saturating_sub(divisor.len())))
    }

    /// The remainder of [`div_rem`](Self::div_rem).
    #[must_use]
    pub fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The monic greatest common divisor, which is zero only for two zeros.
    ///
    /// # Errors
    /// If `control` stops the work.
    #[inline(never)]
    pub fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.is_fast(self.len().min(other.len())) {
            let gcd = self.algorithms().common_divisor(self.erased(), other.erased(), control)?;
            return Ok(Self::restored(&self.field, gcd));
        }
        if self.len().min(other.len()) > 3
            && let Some((a, b)) = self.over_numbers().and_then(|a| Some((a, other.over_numbers()?)))
        {
            return Ok(Self::restored(&self.field, integral::gcd(&a, &b, control)?.coefficients));
        }
        // Monic remainders keep fractions short.
        let (mut a, mut b) = (self.monic(), other.monic());
        while !b.is_zero() {
            control.check()?;
            let rest = a.remainder(&b).monic();
            (a, b) = (b, rest);
        }
        Ok(a)
    }

    /// The monic gcd g, and s with s·self ≡ g modulo `other`.
    fn gcd_with_cofactor(&self, other: &Self) -> (Self, Self) {
        if self.is_fast(self.len().min(other.len())) {
            let found = self.algorithms().common_divisor_with_cofactor(self.erased(), other.erased(), &Control::new());
            return found.expect("nothing stops a new control").map(|f| Self::restored(&self.field, f)).into();
        }
        let monic = |r: Self, s: Self| match r.leading_inverse() {
            Some(inverse) => (r.scale(&inverse), s.scale(&inverse)),
            None => (r, s),
        };
        let (mut a, mut b) = (monic(other.clone(), self.with([])), monic(self.clone(), self.one()));
        while !b.0.is_zero() {
            let (quotient, rest) = a.0.div_rem(&b.0);
            let next = monic(rest, &a.1 - &(&quotient * &b.1));
            (a, b) = (b, next);
        }
        a
    }

    /// The monic gcd g and cofactors s and t, in this order, with g = s·self + t·other.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (gcd, s) = self.gcd_with_cofactor(other);
        let t = (&gcd - &(&s * self)).quotient(other);
        (gcd, s, t)
    }

    /// The inverse modulo a polynomial, if the two are coprime.
    #[inline(never)]
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        let (gcd, cofactor) = self.gcd_with_cofactor(modulus);
        (gcd.degree() == Some(0)).then_some(cofactor)
    }

    /// The remainder of a product.
    #[must_use]
    pub fn mul_mod(&self, other: &Self, modulus: &Self) -> Self {
        (self * other).remainder(modulus)
    }

    /// The remainder of a power.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self, control: &Control) -> Result<Self> {
        Modulus::new(modulus).pow(self, exponent, control)
    }

    /// The monic product of the distinct irreducible factors. That of zero is zero.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn squarefree_part(&self, control: &Control) -> Result<Self> {
        // Unless the characteristic divides a multiplicity, the derivative has each factor once less.
        let p = self.field.characteristic();
        if p == BigUint::ZERO || p >= self.coefficients.len().into() {
            return Ok(self.quotient(&self.gcd(&self.derivative(), control)?).monic());
        }
        let start = if self.is_zero() { self.clone() } else { self.one() };
        Ok(self.squarefree_factors(control)?.iter().fold(start, |product, (factor, _)| &product * factor))
    }

    /// For each multiplicity that occurs, the monic product of the irreducible factors that have it (Musser 1971).
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) over GF(p)(a) if that needs p-th roots of the parameters, or if `control` stops the work.
    #[inline(never)]
    pub fn squarefree_factors(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        if let Some(f) = self.over_numbers()
            && let Some(factors) = integral::squarefree_factors(&f, control)?
        {
            return Ok(self.restored_all(factors));
        }
        let (mut factors, mut rest, mut unit) = (Vec::new(), self.monic(), 1usize);
        while !rest.is_constant() {
            let mut repeated = rest.gcd(&rest.derivative(), control)?;
            let (mut simple, mut multiplicity) = (rest.quotient(&repeated), unit);
            while !simple.is_constant() {
                let further = simple.gcd(&repeated, control)?;
                factors.push((simple.quotient(&further), multiplicity));
                (repeated, simple, multiplicity) = (repeated.quotient(&further), further, multiplicity + unit);
            }
            // The derivative misses the factors whose multiplicity p divides. They are left, as a p-th power.
            let Ok(p @ 2..) = usize::try_from(self.field.characteristic()) else { break };
            if !self.field.is_finite() && repeated.coefficients.iter().any(|c| self.field.to_rational(c).is_none()) {
                let message = "a polynomial may be inseparable, since its degree is at least the characteristic";
                return Err(crate::Error::new(crate::ErrorKind::Invalid, message));
            }
            let root = |c: &F::Element| (1..self.field.degree()).fold(c.clone(), |c, _| self.field.pow(&c, p as u64));
            (rest, unit) = (self.with(repeated.coefficients.iter().step_by(p).map(root)), unit.saturating_mul(p));
        }
        factors.retain(|(factor, _)| !factor.is_constant());
        Ok(factors)
    }
}
