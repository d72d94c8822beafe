//! Division by an odd word from the low end, as in [`super::odd`]: a product with its inverse for each limb.

use super::limbs::{Limbs, trim, wide};

/// An odd divisor of one limb.
#[derive(Clone, Copy)]
pub(crate) struct OddWord {
    value: u64,
    /// Modulo 2⁶⁴.
    pub(crate) inverse: u64,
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

    /// The remainder of `n`, times a unit.
    #[inline(always)]
    pub(crate) fn remainder(self, n: &[u64]) -> u64 {
        n.iter().fold(0, |borrow, &limb| self.step(limb, borrow).1)
    }

    /// The greatest common divisor with each number, by Stein's algorithm. Its steps wait for each other, so several
    /// numbers take little longer than one.
    #[inline(always)]
    pub(crate) fn gcds<const N: usize>(self, numbers: [&[u64]; N]) -> [u64; N] {
        let odd_part = |n: u64| n.wrapping_shr(n.trailing_zeros());
        let mut pairs = [(0, self.value); N];
        for (pair, n) in pairs.iter_mut().zip(numbers) {
            pair.0 = odd_part(self.remainder(n));
        }
        // A pair that has come to (g, 0) stays there.
        while pairs.iter().fold(0, |any, pair| any | pair.1) != 0 {
            for (a, b) in &mut pairs {
                (*a, *b) = (a.abs_diff(*b).wrapping_shr(a.wrapping_sub(*b).trailing_zeros()), (*a).min(*b));
            }
        }
        pairs.map(|pair| pair.0)
    }
}
