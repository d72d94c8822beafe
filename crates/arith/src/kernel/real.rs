//! Exact arithmetic on whole numbers that are held as floating-point numbers, four at a time.

use crate::remainder::ROUND;

/// Four whole numbers.
pub(crate) type Quad = [f64; 4];

/// Operations on four lanes of whole numbers below 2⁵³ in size.
pub(crate) trait Reals: Copy {
    type Vector: Copy;

    fn load(self, lanes: &Quad) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> Quad;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The product, rounded to 53 bits.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The whole number nearest to ab, which must be below 2⁵¹ in size. The product may be rounded first.
    fn nearest(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The exact value of a − kq, which must be small.
    fn rest(self, a: Self::Vector, k: Self::Vector, q: Self::Vector) -> Self::Vector;
    /// The exact value of ab − kq, which must be small.
    fn product_rest(self, a: Self::Vector, b: Self::Vector, k: Self::Vector, q: Self::Vector) -> Self::Vector;
    fn transpose(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4];

    #[inline(always)]
    fn splat(self, n: f64) -> Self::Vector {
        self.load(&[n; 4])
    }
}

/// Evaluates an expression with `$reals` as the [`Reals`] of a kernel. It is compiled for AVX2, which serves AVX-512
/// too, and as plain code. The functions that it passes `$reals` to must be `#[inline(always)]`.
macro_rules! with_reals {
    ($kernel:expr, |$reals:ident| $body:expr) => {
        match $kernel {
            #[cfg(target_arch = "x86_64")]
            kernel if kernel.avx2().is_some() => {
                let Some($reals) = kernel.avx2() else { unreachable!("the guard has just found it") };
                $crate::with_simd!(@enter $reals, $body)
            }
            _ => {
                let $reals = $crate::kernel::Portable;
                $crate::with_simd!(@enter $reals, $body)
            }
        }
    };
}
pub(crate) use with_reals;

/// Whether plain code has a fused multiply-add. Without one, exact products are taken in integers.
const FUSED: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));

#[inline(always)]
fn each(lane: impl Fn(usize) -> f64) -> Quad {
    [lane(0), lane(1), lane(2), lane(3)]
}

impl Reals for super::Portable {
    type Vector = Quad;

    #[inline(always)]
    fn load(self, lanes: &Quad) -> Quad {
        *lanes
    }
    #[inline(always)]
    fn store(self, vector: Quad) -> Quad {
        vector
    }
    #[inline(always)]
    fn add(self, a: Quad, b: Quad) -> Quad {
        each(|i| a[i] + b[i])
    }
    #[inline(always)]
    fn sub(self, a: Quad, b: Quad) -> Quad {
        each(|i| a[i] - b[i])
    }
    #[inline(always)]
    fn mul(self, a: Quad, b: Quad) -> Quad {
        each(|i| a[i] * b[i])
    }
    #[inline(always)]
    fn nearest(self, a: Quad, b: Quad) -> Quad {
        each(|i| (a[i] * b[i] + ROUND) - ROUND)
    }
    #[inline(always)]
    fn rest(self, a: Quad, k: Quad, q: Quad) -> Quad {
        each(|i| a[i] - k[i] * q[i])
    }
    #[inline(always)]
    fn product_rest(self, a: Quad, b: Quad, k: Quad, q: Quad) -> Quad {
        if FUSED {
            let high = self.mul(a, b);
            return each(|i| (-k[i]).mul_add(q[i], high[i]) + a[i].mul_add(b[i], -high[i]));
        }
        each(|i| (a[i] as i64).wrapping_mul(b[i] as i64).wrapping_sub((k[i] as i64).wrapping_mul(q[i] as i64)) as f64)
    }
    #[inline(always)]
    fn transpose(self, rows: [Quad; 4]) -> [Quad; 4] {
        [each(|i| rows[i][0]), each(|i| rows[i][1]), each(|i| rows[i][2]), each(|i| rows[i][3])]
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::super::{Kernel, Level, x86::Avx2};
    use super::{Quad, ROUND, Reals};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    impl Kernel {
        /// The token of AVX2, if this kernel includes those instructions.
        #[inline]
        pub(crate) fn avx2(self) -> Option<Avx2> {
            if matches!(self.0, Level::Portable(_)) { None } else { Avx2::detect() }
        }
    }

    impl Reals for Avx2 {
        type Vector = __m256d;

        #[inline(always)]
        fn load(self, lanes: &Quad) -> __m256d {
            // SAFETY: both types are four reals.
            unsafe { transmute(*lanes) }
        }
        #[inline(always)]
        fn store(self, vector: __m256d) -> Quad {
            // SAFETY: both types are four reals.
            unsafe { transmute(vector) }
        }
        #[inline(always)]
        fn add(self, a: __m256d, b: __m256d) -> __m256d {
            // SAFETY: `self` shows that the instruction exists.
            unsafe { _mm256_add_pd(a, b) }
        }
        #[inline(always)]
        fn sub(self, a: __m256d, b: __m256d) -> __m256d {
            // SAFETY: `self` shows that the instruction exists.
            unsafe { _mm256_sub_pd(a, b) }
        }
        #[inline(always)]
        fn mul(self, a: __m256d, b: __m256d) -> __m256d {
            // SAFETY: `self` shows that the instruction exists.
            unsafe { _mm256_mul_pd(a, b) }
        }
        #[inline(always)]
        fn nearest(self, a: __m256d, b: __m256d) -> __m256d {
            // SAFETY: `self` shows that the instructions exist.
            unsafe { _mm256_sub_pd(_mm256_fmadd_pd(a, b, _mm256_set1_pd(ROUND)), _mm256_set1_pd(ROUND)) }
        }
        #[inline(always)]
        fn rest(self, a: __m256d, k: __m256d, q: __m256d) -> __m256d {
            // SAFETY: `self` shows that the instruction exists.
            unsafe { _mm256_fnmadd_pd(k, q, a) }
        }
        #[inline(always)]
        fn product_rest(self, a: __m256d, b: __m256d, k: __m256d, q: __m256d) -> __m256d {
            let high = self.mul(a, b);
            // SAFETY: `self` shows that the instruction exists.
            self.add(self.rest(high, k, q), unsafe { _mm256_fmsub_pd(a, b, high) })
        }
        #[inline(always)]
        fn transpose(self, [a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
            // SAFETY: `self` shows that the instructions exist.
            unsafe {
                let (e, f) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
                let (g, h) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
                [
                    _mm256_permute2f128_pd::<0x20>(e, g),
                    _mm256_permute2f128_pd::<0x20>(f, h),
                    _mm256_permute2f128_pd::<0x31>(e, g),
                    _mm256_permute2f128_pd::<0x31>(f, h),
                ]
            }
        }
    }
}
