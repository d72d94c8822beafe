//! The coefficients that products and exact quotients are computed on.

use escalier_arith::{BigInt, Field};
use num_integer::Integer;
use num_traits::Zero;
use std::cell::Cell;

/// An integral domain with sums of products.
pub(super) trait Domain {
    type Element: Clone;
    /// The default value is zero.
    type Sum: Clone + Default;

    /// Adds a to `sum`.
    fn load(&self, sum: &mut Self::Sum, a: &Self::Element);

    /// Adds ab to `sum`.
    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);

    /// The value of `sum`, unless it is zero.
    fn total(&self, sum: Self::Sum) -> Option<Self::Element>;

    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// An element other than zero in the form that [`quotient`](Self::quotient) divides by.
    fn divisor(&self, b: &Self::Element) -> Self::Element {
        b.clone()
    }

    /// The exact quotient, if there is one.
    fn quotient(&self, a: Self::Element, divisor: &Self::Element) -> Option<Self::Element>;
}

/// A field as a domain.
pub(super) struct Over<'a, F>(pub(super) &'a F);

impl<F: Field> Domain for Over<'_, F> {
    type Element = F::Element;
    type Sum = F::Sum;

    #[inline]
    fn load(&self, sum: &mut F::Sum, a: &F::Element) {
        self.0.accumulate(sum, a, &self.0.one());
    }

    #[inline]
    fn accumulate(&self, sum: &mut F::Sum, a: &F::Element, b: &F::Element) {
        self.0.accumulate(sum, a, b);
    }

    #[inline]
    fn total(&self, sum: F::Sum) -> Option<F::Element> {
        Some(self.0.total(sum)).filter(|total| !self.0.is_zero(total))
    }

    fn neg(&self, a: &F::Element) -> F::Element {
        self.0.neg(a)
    }

    fn divisor(&self, b: &F::Element) -> F::Element {
        self.0.inv(b).expect("no coefficient is zero")
    }

    fn quotient(&self, a: F::Element, inverse: &F::Element) -> Option<F::Element> {
        Some(self.0.mul(&a, inverse))
    }
}

/// Integers that are so short that factors fit one word, and sums two.
pub(super) struct Words {
    /// The most bits of a quotient.
    pub(super) room: u64,
    /// Whether a quotient was refused only for its length.
    pub(super) overflowed: Cell<bool>,
}

impl Domain for Words {
    type Element = i128;
    type Sum = i128;

    #[inline]
    fn load(&self, sum: &mut i128, a: &i128) {
        *sum += a;
    }

    #[inline]
    fn accumulate(&self, sum: &mut i128, a: &i128, b: &i128) {
        *sum += i128::from(*a as i64) * i128::from(*b as i64);
    }

    #[inline]
    fn total(&self, sum: i128) -> Option<i128> {
        (sum != 0).then_some(sum)
    }

    fn neg(&self, a: &i128) -> i128 {
        -a
    }

    fn quotient(&self, a: i128, b: &i128) -> Option<i128> {
        let quotient = Some(a / b).filter(|quotient| quotient * b == a)?;
        self.overflowed.set(quotient.unsigned_abs() >> self.room != 0);
        (!self.overflowed.get()).then_some(quotient)
    }
}

/// Integers of any length.
pub(super) struct Integers;

impl Domain for Integers {
    type Element = BigInt;
    type Sum = BigInt;

    fn load(&self, sum: &mut BigInt, a: &BigInt) {
        *sum += a;
    }

    fn accumulate(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        *sum += a * b;
    }

    fn total(&self, sum: BigInt) -> Option<BigInt> {
        (!sum.is_zero()).then_some(sum)
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn quotient(&self, a: BigInt, b: &BigInt) -> Option<BigInt> {
        let (quotient, rest) = a.div_rem(b);
        rest.is_zero().then_some(quotient)
    }
}
