//! The denominator that two fractions share, from fewer primes than either needs alone.
//!
//! If x = a/d and y = b/d modulo M, then (d, a, b) lies in the lattice of (1, x, y), (0, M, 0) and (0, 0, M), whose
//! determinant is M². So it is the shortest vector once M has 1.5 times as many bits as a, b and d, where one fraction
//! takes twice as many (Bright and Storjohann 2011).

use crate::{BigInt, BigUint};
use escalier_control::Arrange;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

/// The most bits in a modulus. Lengths are compared in floating point, whose range this must fit.
pub(super) const MAX_BITS: u64 = 1000;

/// A vector of the lattice, and its approximation scaled so that the squares of all lengths are in range.
struct Point {
    exact: [BigInt; 3],
    rough: [f64; 3],
}

impl Point {
    fn new(exact: [BigInt; 3]) -> Self {
        let scale = 0.5f64.powi(MAX_BITS as i32 / 2);
        Self { rough: exact.each_ref().map(|n| n.to_f64().unwrap_or(f64::INFINITY) * scale), exact }
    }

    fn norm(&self) -> f64 {
        dot(self.rough, self.rough)
    }

    /// This vector less whole multiples of others, if that is clearly shorter.
    fn shortened(&self, multiples: &[(f64, &Self)]) -> Option<Self> {
        let mut exact = self.exact.clone();
        for (factor, other) in multiples.iter().filter(|multiple| multiple.0 != 0.0) {
            let factor = BigInt::from_f64(*factor)?;
            exact.iter_mut().zip(&other.exact).for_each(|(own, other)| *own -= &factor * other);
        }
        Some(Self::new(exact)).filter(|point| point.norm() < 0.99 * self.norm())
    }
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The multiple of `b` that is closest to `a`.
fn ratio(a: [f64; 3], b: [f64; 3]) -> f64 {
    dot(a, b) / dot(b, b)
}

fn less(a: [f64; 3], factor: f64, b: [f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|k| a[k] - factor * b[k])
}

/// The numerator of x and the positive denominator d, if (d, dx, dy) is shorter by `margin` bits than every vector of the
/// lattice that is no multiple of it. A linear relation between x and y gives two short vectors, and so no result.
pub(super) fn shared_fraction([x, y]: [BigInt; 2], modulus: &BigUint, margin: u64) -> Option<(BigInt, BigUint)> {
    let (m, zero) = (BigInt::from(modulus.clone()), BigInt::zero);
    let mut basis = [[1.into(), x, y], [zero(), m.clone(), zero()], [zero(), zero(), m]].map(Point::new);
    // The greedy reduction (Semaev 2001).
    loop {
        basis.arrange_by(|a, b| a.norm().total_cmp(&b.norm()));
        let [a, b, c] = &basis;
        let slant = ratio(b.rough, a.rough);
        if let Some(shorter) = b.shortened(&[(slant.round(), a)]) {
            basis[1] = shorter;
            continue;
        }
        let second = ratio(c.rough, less(b.rough, slant, a.rough)).round();
        let first = ratio(less(c.rough, second, b.rough), a.rough).round();
        let Some(shorter) = c.shortened(&[(first, a), (second, b)]) else { break };
        basis[2] = shorter;
    }
    let [shortest, next, _] = basis;
    let stands_out = next.norm() / shortest.norm() > 4f64.powi(margin as i32);
    let [d, a, _] = shortest.exact;
    (stands_out && !d.is_zero()).then(|| (a * d.signum(), d.into_parts().1))
}
