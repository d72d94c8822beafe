//! An isolated irrational root, narrowed by Abbott's quadratic interval refinement.
//!
//! The secant picks one of 2^step equal parts of the interval, and two signs confirm it. Success doubles the step
//! and failure halves it. Only the signs need to be rigorous.

use super::fixed::{Fixed, Powers, height, length, shifted};
use crate::{BigInt, Control, Result};
use escalier_control::Collect;
use num_traits::{One, Signed};

/// Bits beyond the estimated need, which make a second attempt rare.
const SPARE: i64 = 24;

/// The only root of `f` in 2^scale · [lower, lower + 1] / 2^bits. Divided by 2^scale, the interval lies in [−1, 1].
pub(crate) struct Root<'a> {
    f: &'a [BigInt],
    scale: i64,
    lower: BigInt,
    bits: i64,
    /// Whether `f` is negative at the lower end.
    rising: bool,
    step: i64,
    /// An estimate of the bits that cancel in `f` near the root.
    loss: i64,
}

impl<'a> Root<'a> {
    /// The root in [lower, lower + 1] · 2^exponent, where `f` has no rational root.
    pub(crate) fn new(f: &'a [BigInt], lower: BigInt, exponent: i64, rising: bool) -> Self {
        let bits = length(&lower);
        Self { f, scale: exponent + bits, lower, bits, rising, step: 2, loss: f.len() as i64 }
    }

    /// The value of each numerator over the denominator at the root, in units of 2^−accuracy and with an error of at
    /// most 2 units. The denominator must not vanish at the root, and no numerator may have more coefficients than it.
    pub(crate) fn quotients(
        &mut self,
        numerators: &[Vec<BigInt>],
        denominator: &[BigInt],
        accuracy: u64,
        control: &Control,
    ) -> Result<Vec<BigInt>> {
        let (scale, noise) = (self.scale, Fixed::noise(denominator.len()));
        let base = accuracy as i64 - height(denominator, scale);
        let exponents: Vec<_> = numerators.iter().map(|g| base + height(g, scale)).collect();
        // A first evaluation at low precision measures how many bits cancel.
        self.refine(self.bits + SPARE, control)?;
        let mut target = self.loss + exponents.iter().copied().fold(0, i64::max) + noise + SPARE;
        loop {
            self.refine(target, control)?;
            let bits = self.bits;
            let powers = Powers::new(&self.lower, bits, denominator.len());
            let value = |g: &[BigInt]| self.fixed(g, bits).value_from(&powers);
            let w = value(denominator);
            if length(&w) < noise + 2 {
                target = 2 * bits;
                continue;
            }
            let values = numerators.iter().map(|g| control.check().map(|()| value(g))).try_collect_vec()?;
            // With errors up to e ≤ |w| / 2 in both, v / w is wrong by at most 4e · max(|v|, |w|) / w².
            let error =
                |(v, exponent): (&BigInt, &i64)| exponent + noise + 4 + length(v).max(length(&w)) - 2 * length(&w);
            let missing = values.iter().zip(&exponents).map(error).fold(0, i64::max);
            if missing == 0 {
                let quotient = |(v, &e): (&BigInt, &i64)| shifted(v, e.max(0)) / shifted(&w, (-e).max(0));
                return Ok(values.iter().zip(&exponents).map(quotient).collect());
            }
            target = bits + missing + SPARE;
        }
    }

    fn fixed(&self, g: &[BigInt], precision: i64) -> Fixed {
        Fixed::new(g, self.scale, self.lower.is_negative(), precision)
    }

    fn refine(&mut self, target: i64, control: &Control) -> Result<()> {
        let noise = Fixed::noise(self.f.len());
        while self.bits < target {
            control.check()?;
            let step = self.step.min(target - self.bits);
            let bits = self.bits + step;
            let precision = self.loss.max(0) + bits + noise + SPARE;
            let f = self.fixed(self.f, precision);
            let left = f.value(&self.lower, self.bits);
            let fall = &left - f.value(&(&self.lower + 1), self.bits);
            if length(&fall) <= noise + 2 {
                self.loss = precision + precision / 2;
                continue;
            }
            self.loss = precision - self.bits - length(&fall);
            if length(&fall) < noise + step + 4 {
                continue;
            }
            // Takes the inner grid point nearest to the zero of the secant. With only one inner point, this is
            // bisection.
            let nearest: BigInt = ((left << (step + 1)) / fall + 1) >> 1;
            let point = (&self.lower << step) + nearest.clamp(BigInt::one(), (BigInt::one() << step) - 1);
            let is_below =
                |y: &BigInt| self.is_negative(&f, precision, y, bits, control).map(|sign| sign == self.rising);
            let below = is_below(&point)?;
            let other = &point + if below { 1 } else { -1 };
            if step == 1 || is_below(&other)? != below {
                (self.lower, self.bits, self.step) = (point.min(other), bits, self.step.max(2 * step));
            } else {
                self.step = step / 2;
            }
        }
        Ok(())
    }

    /// The sign at y / 2^bits, from `f` if its precision is enough.
    fn is_negative(&self, f: &Fixed, mut precision: i64, y: &BigInt, bits: i64, control: &Control) -> Result<bool> {
        let mut value = f.value(y, bits);
        while length(&value) <= Fixed::noise(self.f.len()) {
            control.check()?;
            precision *= 2;
            value = self.fixed(self.f, precision).value(y, bits);
        }
        Ok(value.is_negative())
    }
}
