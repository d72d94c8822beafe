//! Products and quotients in quadratic time. They are arranged as scalar products, so that each coefficient is reduced
//! once and the loops run on the field's vector kernels. The fast methods are tested against these.

use super::{Univariate, trim};
use crate::Field;

/// Below this many terms in a factor, scalar products are too short to pay.
const SHORT: usize = 8;

impl<F: Field> Univariate<F> {
    #[inline(never)]
    pub(super) fn schoolbook_product(&self, other: &Self) -> Self {
        let mut product = vec![self.field.zero(); self.len() + other.len()];
        add_product(&self.field, &mut product, &self.coefficients, &other.coefficients);
        self.with(product)
    }

    /// Subtracts ab in place.
    pub(super) fn subtract_product(&mut self, a: &Self, b: &Self) {
        self.coefficients.resize(self.len().max(a.len() + b.len()), self.field.zero());
        add_product(&self.field, &mut self.coefficients, &(-a).coefficients, &b.coefficients);
        trim(&self.field, &mut self.coefficients);
    }

    pub(super) fn schoolbook_div_rem(&self, divisor: &Self) -> (Self, Self) {
        let quotient = self.schoolbook_quotient(divisor);
        let kept = divisor.degree().unwrap_or(usize::MAX);
        let mut remainder = self.coefficients[..kept.min(self.len())].to_vec();
        add_product(&self.field, &mut remainder, &(-&quotient).coefficients, &divisor.coefficients);
        (quotient, self.with(remainder))
    }

    #[inline(never)]
    pub(super) fn schoolbook_quotient(&self, divisor: &Self) -> Self {
        debug_assert_eq!(self.field, divisor.field);
        let field = &self.field;
        let Some((degree, inverse)) = divisor.degree().zip(divisor.leading_inverse()) else { return self.with([]) };
        let mut quotient: Vec<_> = self.coefficients.iter().skip(degree).cloned().collect();
        let tail: Vec<_> = divisor.coefficients[..degree].iter().rev().take(quotient.len()).cloned().collect();
        for k in (0..quotient.len()).rev() {
            quotient[k] = field.mul(&field.sub(&quotient[k], &field.dot(&quotient[k + 1..], &tail)), &inverse);
        }
        self.with(quotient)
    }
}

/// Adds ab to `target`, as far as that reaches.
fn add_product<F: Field>(field: &F, target: &mut [F::Element], a: &[F::Element], b: &[F::Element]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < SHORT {
        for (shift, c) in short.iter().enumerate().take(target.len()).filter(|(_, c)| !field.is_zero(c)) {
            field.add_multiple(&mut target[shift..], c, long);
        }
        return;
    }
    let reversed: Vec<_> = short.iter().rev().cloned().collect();
    let top = short.len() - 1;
    for (k, t) in target.iter_mut().enumerate().take(long.len() + top) {
        *t = field.add(t, &field.dot(&reversed[top.saturating_sub(k)..], &long[k.saturating_sub(top)..]));
    }
}
