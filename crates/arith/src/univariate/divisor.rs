//! Division by a fixed polynomial, through the inverse of its reverse as a power series (Sieveking 1972, Kung 1974),
//! and what rests on it: powers, composition, and values at many points.

use super::Univariate;
use super::arithmetic::Arithmetic;
use crate::transform::{Spectrum, size_for};
use crate::{BigUint, Control, Field, Result};
use escalier_control::Collect;

/// The most coefficients in a table of powers.
const TABLE: usize = 1 << 23;

/// A polynomial f of degree n, prepared for division.
pub(super) struct Divisor<K: Field> {
    pub(super) arithmetic: Arithmetic<K>,
    pub(super) f: Univariate<K>,
    /// There is none if the schoolbook method is faster.
    reciprocal: Option<Reciprocal>,
}

struct Reciprocal {
    /// The number m of coefficients of a quotient that one step finds.
    terms: usize,
    /// The spectrum of the quotient of x^(n+m−1) by f.
    inverse: Spectrum,
    divisor: Spectrum,
}

impl<K: Field> Arithmetic<K> {
    /// Prepares for products modulo `f`.
    pub(super) fn divisor(&self, f: &Univariate<K>) -> Divisor<K> {
        self.divisor_for(f, f.len(), self.long * 3 / 2)
    }

    /// Prepares for quotients with this many terms, if both they and `f` are `long`.
    fn divisor_for(&self, f: &Univariate<K>, terms: usize, long: usize) -> Divisor<K> {
        let terms = terms.min(f.len().saturating_sub(1));
        let reciprocal = (terms >= long).then(|| {
            let reversed: Vec<_> = f.coefficients.iter().rev().take(terms).cloned().collect();
            let mut inverse = self.series_inverse(&reversed, terms);
            inverse.reverse();
            let divisor = self.spectrum(&f.coefficients, size_for(f.len() - 1));
            Reciprocal { terms, inverse: self.spectrum(&inverse, size_for(2 * terms - 1)), divisor }
        });
        Divisor { arithmetic: self.clone(), f: f.clone(), reciprocal }
    }

    pub(super) fn div_rem(&self, a: &Univariate<K>, f: &Univariate<K>) -> (Univariate<K>, Univariate<K>) {
        let terms = (a.len() + 1).saturating_sub(f.len());
        if terms.min(f.len()) < 3 * self.long {
            return a.schoolbook_div_rem(f);
        }
        self.divisor_for(f, terms, self.long).div_rem(a.clone())
    }

    /// The values at many points, from the remainders by the products of ever fewer of the x − point.
    pub(super) fn values(
        &self,
        f: &Univariate<K>,
        points: &[K::Element],
        control: &Control,
    ) -> Result<Vec<K::Element>> {
        const FEW: usize = 32;
        let (field, mut values) = (&self.field, Vec::with_capacity(points.len()));
        let times_linear = |g, point| self.mul(&g, &f.with([field.neg(point), field.one()]));
        // More points than coefficients would only make the products long.
        for points in points.chunks(f.len().max(FEW)) {
            let mut levels = vec![Vec::from_iter(points.chunks(FEW).map(|few| few.iter().fold(f.one(), times_linear)))];
            while let Some(level) = levels.last().filter(|level| level.len() > 1) {
                let product =
                    |pair: &[_]| control.check().map(|()| self.mul(&pair[0], pair.get(1).unwrap_or(&f.one())));
                levels.push(level.chunks(2).map(product).try_collect_vec()?);
            }
            let mut rests = vec![f.clone()];
            for level in levels.iter().rev() {
                let rest = |(k, g)| control.check().map(|()| self.div_rem(&rests[k / 2], g).1);
                rests = level.iter().enumerate().map(rest).try_collect_vec()?;
            }
            values.extend(points.iter().enumerate().map(|(k, point)| rests[k / FEW].evaluate(point)));
        }
        Ok(values)
    }
}

impl<K: Field> Divisor<K> {
    fn div_rem(&self, a: Univariate<K>) -> (Univariate<K>, Univariate<K>) {
        let (arithmetic, degree) = (&self.arithmetic, self.f.len().saturating_sub(1));
        let Some(reciprocal) = self.reciprocal.as_ref().filter(|_| a.len() > degree + arithmetic.long / 2) else {
            return a.schoolbook_div_rem(&self.f);
        };
        let (terms, size) = (reciprocal.terms, size_for(degree));
        let (mut rest, mut parts) = (a.coefficients, Vec::new());
        while rest.len() > degree {
            let count = terms.min(rest.len() - degree);
            let start = rest.len() - count - degree;
            let top = arithmetic.spectrum(&rest[start + degree..], size_for(2 * terms - 1));
            let quotient = arithmetic.cyclic(&[(&top, &reciprocal.inverse)], terms - 1..terms - 1 + count);
            // The remainder is short, so it is enough to find it modulo x^size − 1.
            let mut low = arithmetic.cyclic(&[(&arithmetic.spectrum(&quotient, size), &reciprocal.divisor)], 0..degree);
            let folded = arithmetic.folded(&rest[start..], size);
            low.iter_mut().zip(folded.iter()).for_each(|(low, c)| *low = arithmetic.field.sub(c, low));
            rest.truncate(start);
            rest.append(&mut low);
            parts.push(quotient);
        }
        let quotient = if parts.len() == 1 { parts.remove(0) } else { parts.into_iter().rev().flatten().collect() };
        (arithmetic.polynomial(quotient), arithmetic.polynomial(rest))
    }

    pub(super) fn reduce(&self, a: Univariate<K>) -> Univariate<K> {
        if a.len() < self.f.len() { a } else { self.div_rem(a).1 }
    }

    pub(super) fn mul(&self, a: &Univariate<K>, b: &Univariate<K>) -> Univariate<K> {
        self.reduce(self.arithmetic.mul(a, b))
    }

    /// A power, by sliding windows.
    pub(super) fn pow(&self, base: &Univariate<K>, exponent: &BigUint, control: &Control) -> Result<Univariate<K>> {
        let mut odd_powers = vec![self.reduce(base.clone())];
        // Products with a short base cost next to nothing.
        let width = if odd_powers[0].len() <= 2 { 1 } else { u64::from((exponent.bits() / 6).clamp(2, 32).ilog2()) };
        if width > 1 {
            let square = self.mul(&odd_powers[0], &odd_powers[0]);
            (1..1 << (width - 1)).for_each(|k| odd_powers.push(self.mul(&odd_powers[k - 1], &square)));
        }
        let (mut power, mut left) = (self.reduce(base.one()), exponent.bits());
        while left > 0 {
            let window = (left.saturating_sub(width)..left).find(|&bit| exponent.bit(left - 1) && exponent.bit(bit));
            let (low, mut digit) = (window.unwrap_or(left - 1), 0);
            for bit in (low..left).rev() {
                control.check()?;
                (power, digit) = (self.mul(&power, &power), 2 * digit + usize::from(exponent.bit(bit)));
            }
            if digit > 0 {
                power = self.mul(&power, &odd_powers[digit / 2]);
            }
            left = low;
        }
        Ok(power)
    }

    /// Prepares to substitute `inner` into polynomials that have this many coefficients in all.
    pub(super) fn substitution(
        &self,
        inner: &Univariate<K>,
        total: usize,
        control: &Control,
    ) -> Result<Substitution<K>> {
        let (inner, degree) = (self.reduce(inner.clone()), self.f.len().saturating_sub(1));
        let count = total.isqrt().min(TABLE / degree.max(1)).max(1);
        let (mut rows, mut power) = (Vec::new(), self.reduce(inner.one()));
        for k in 0..count {
            control.check()?;
            rows.resize_with(rows.len().max(power.len()), || vec![inner.field.zero(); count]);
            rows.iter_mut().zip(&power.coefficients).for_each(|(row, c)| row[k] = c.clone());
            power = self.mul(&power, &inner);
        }
        Ok(Substitution { count, rows, next: power })
    }

    /// The value of `outer` at the inner polynomial (Brent and Kung 1978). Each piece of `outer` is a combination of
    /// the powers in the table, and Horner's rule joins the pieces.
    pub(super) fn compose(
        &self,
        outer: &Univariate<K>,
        inner: &Substitution<K>,
        control: &Control,
    ) -> Result<Univariate<K>> {
        let mut value = outer.with([]);
        // A row serves several pieces while it is in the cache.
        for group in outer.coefficients.chunks(16 * inner.count).rev() {
            let mut values = vec![Vec::with_capacity(inner.rows.len()); group.len().div_ceil(inner.count)];
            for row in &inner.rows {
                control.check()?;
                let pieces = values.iter_mut().zip(group.chunks(inner.count));
                pieces.for_each(|(value, piece)| value.push(outer.field.dot(row, piece)));
            }
            for piece in values.into_iter().rev() {
                control.check()?;
                value = &self.mul(&value, &inner.next) + &self.arithmetic.polynomial(piece);
            }
        }
        Ok(value)
    }
}

/// The first powers of a polynomial modulo a divisor.
pub(super) struct Substitution<K: Field> {
    count: usize,
    /// Row i has the coefficient of xⁱ in each of the powers.
    rows: Vec<Vec<K::Element>>,
    /// The first power that is not in the table.
    next: Univariate<K>,
}
