//! Division by an odd word from the low end, as in [`super::odd`]: a product with its inverse for each limb.

use super::limbs::{Limbs, trim, wide};

/// An odd divisor of one limb.
#[derive(Clone, Copy)]
pub(crate) struct OddWord {
    value: u64,
    /// Modulo 2⁶⁴.
    pub(super) inverse: u64,
}

impl OddWord {
    #[inline]
    pub(crate) fn new(value: u64) -> Self {
        // The start is right in 5 bits, and Newton's iteration doubles them.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(value)));
        Self { value, inverse: (0..4).fold(value.wrapping_mul(3) ^ 2, step) }
    }

    /// A limb of the quotient, and the next borrow.
    #[inline(always)]
    fn step(self, limb: u64, borrow: u64) -> (u64, u64) {
        let (difference, under) = limb.overflowing_sub(borrow);
        let quotient = difference.wrapping_mul(self.inverse);
        (quotient, (wide(quotient, self.value) >> 64) as u64 + u64::from(under))
    }

    /// Divides a multiple.
    #[inline]
    pub(crate) fn divide(self, n: &mut Limbs) {
        let mut borrow = 0;
        n.iter_mut().for_each(|limb| (*limb, borrow) = self.step(*limb, borrow));
        trim(n);
    }

    /// The greatest common divisor with `n`, by Stein's algorithm.
    #[inline]
    pub(crate) fn gcd(self, n: &[u64]) -> u64 {
        let (mut a, mut b) = (n.iter().fold(0, |borrow, &limb| self.step(limb, borrow).1), self.value);
        let mut twos = a.trailing_zeros();
        while a != 0 {
            a >>= twos;
            (a, b, twos) = (a.abs_diff(b), a.min(b), a.wrapping_sub(b).trailing_zeros());
        }
        b
    }
}
