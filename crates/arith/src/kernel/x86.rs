//! AVX-512 and AVX2. The fields of the tokens are private, so only `detect` makes one.

use super::Simd;
use crate::remainder::ROUND;
use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512(());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(());

impl Avx512 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl");
        Avx2::detect().and(present.then_some(Self(())))
    }
}

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

#[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx2,fma,bmi1,bmi2,popcnt")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    align_stack();
    work()
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    align_stack();
    work()
}

/// Makes the calling function align its stack. Otherwise it is left to chance whether the vectors that it spills straddle
/// cache lines, which costs row reduction a tenth of its speed.
#[inline(always)]
fn align_stack() {
    let vector = MaybeUninit::<__m512i>::uninit();
    std::hint::black_box(&vector);
}

impl Avx2 {
    /// Brings numbers that are off by at most their moduli into the balanced range.
    #[inline(always)]
    fn balance(self, n: __m256i, moduli: &[i32; 8]) -> [i32; 8] {
        // SAFETY: `self` shows that the instructions exist, and both types are 32 bytes of plain integers.
        unsafe {
            let p = transmute::<[i32; 8], __m256i>(*moduli);
            let high = _mm256_srli_epi32::<1>(p);
            let over = _mm256_and_si256(_mm256_cmpgt_epi32(n, high), p);
            let under = _mm256_andnot_si256(_mm256_cmpgt_epi32(n, _mm256_sub_epi32(high, p)), p);
            transmute(_mm256_add_epi32(_mm256_sub_epi32(n, over), under))
        }
    }

    /// The low halves of the lanes.
    #[inline(always)]
    fn narrow(self, [v, w]: [__m256i; 2]) -> __m256i {
        // SAFETY: `self` shows that the instructions exist.
        unsafe {
            let mixed = _mm256_shuffle_ps::<0b10_00_10_00>(_mm256_castsi256_ps(v), _mm256_castsi256_ps(w));
            _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_castps_si256(mixed))
        }
    }

    /// The products of four integers and four reals, rounded to the low bits of the lanes.
    #[inline(always)]
    fn quotients(self, n: __m256i, reciprocals: [f64; 4]) -> __m256i {
        // There is no conversion from 64 bits. So the halves become the low bits of the reals 2⁸⁴ + 2⁶³ and 2⁵².
        const HIGH: f64 = ((1u128 << 84) + (1 << 63)) as f64;
        const LOW: f64 = (1u64 << 52) as f64;
        // SAFETY: `self` shows that the instructions exist, and both types are four reals.
        unsafe {
            let high = _mm256_xor_pd(_mm256_castsi256_pd(_mm256_srli_epi64::<32>(n)), _mm256_set1_pd(HIGH));
            let low = _mm256_blend_epi32::<0b1010_1010>(n, _mm256_castpd_si256(_mm256_set1_pd(LOW)));
            let real = _mm256_add_pd(_mm256_sub_pd(high, _mm256_set1_pd(HIGH + LOW)), _mm256_castsi256_pd(low));
            let reciprocals = transmute::<[f64; 4], __m256d>(reciprocals);
            _mm256_castpd_si256(_mm256_fmadd_pd(real, reciprocals, _mm256_set1_pd(ROUND)))
        }
    }
}

impl Simd for Avx512 {
    type Vector = __m512i;
    const PAIRS: bool = true;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: only `detect` makes this token, after finding every feature that the function enables.
        unsafe { with_avx512(work) }
    }
    #[inline(always)]
    fn load(self, lanes: &[i64; 8]) -> __m512i {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute(*lanes) }
    }
    #[inline(always)]
    fn store(self, vector: __m512i) -> [i64; 8] {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute(vector) }
    }
    #[inline(always)]
    fn splat(self, n: i32) -> __m512i {
        // SAFETY: `self` shows that the instruction exists.
        unsafe { _mm512_set1_epi32(n) }
    }
    #[inline(always)]
    fn widen(self, lanes: &[i32; 8]) -> __m512i {
        // SAFETY: `self` shows that the instruction exists, and both types are 32 bytes of plain integers.
        unsafe { _mm512_cvtepi32_epi64(transmute::<[i32; 8], __m256i>(*lanes)) }
    }
    #[inline(always)]
    fn mul_add(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        // SAFETY: `self` shows that the instructions exist.
        unsafe { _mm512_add_epi64(_mm512_mul_epi32(a, b), c) }
    }
    #[inline(always)]
    fn split(self, v: __m512i) -> (__m512i, __m512i) {
        // SAFETY: `self` shows that the instructions exist.
        unsafe { (_mm512_srli_epi64::<32>(v), _mm512_and_si512(v, _mm512_set1_epi64(0xffff_ffff))) }
    }
    #[inline(always)]
    fn remainders(self, n: __m512i, moduli: &[i32; 8], reciprocals: &[f64; 8]) -> [i32; 8] {
        // SAFETY: `self` shows that the instructions exist, those of AVX2 too, and both types are eight reals.
        unsafe {
            let reciprocals = transmute::<[f64; 8], __m512d>(*reciprocals);
            let quotients = _mm512_fmadd_pd(_mm512_cvtepi64_pd(n), reciprocals, _mm512_set1_pd(ROUND));
            let multiples = _mm512_mul_epi32(_mm512_castpd_si512(quotients), self.widen(moduli));
            Avx2(()).balance(_mm512_cvtepi64_epi32(_mm512_sub_epi64(n, multiples)), moduli)
        }
    }
    #[inline(always)]
    fn mul_add_pairs(self, a: &[i32; 8], b: i32, c: [i32; 8]) -> [i32; 8] {
        Avx2(()).mul_add_pairs(a, b, c)
    }
}

impl Simd for Avx2 {
    type Vector = [__m256i; 2];
    const PAIRS: bool = true;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: only `detect` makes this token, after finding every feature that the function enables.
        unsafe { with_avx2(work) }
    }
    #[inline(always)]
    fn load(self, lanes: &[i64; 8]) -> [__m256i; 2] {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute(*lanes) }
    }
    #[inline(always)]
    fn store(self, vector: [__m256i; 2]) -> [i64; 8] {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute(vector) }
    }
    #[inline(always)]
    fn splat(self, n: i32) -> [__m256i; 2] {
        // SAFETY: `self` shows that the instruction exists.
        [unsafe { _mm256_set1_epi32(n) }; 2]
    }
    #[inline(always)]
    fn widen(self, lanes: &[i32; 8]) -> [__m256i; 2] {
        // SAFETY: `self` shows that the instruction exists, and both types are 32 bytes of plain integers.
        unsafe {
            let [low, high] = transmute::<[i32; 8], [__m128i; 2]>(*lanes);
            [_mm256_cvtepi32_epi64(low), _mm256_cvtepi32_epi64(high)]
        }
    }
    #[inline(always)]
    fn mul_add(self, a: [__m256i; 2], b: [__m256i; 2], c: [__m256i; 2]) -> [__m256i; 2] {
        // SAFETY: `self` shows that the instructions exist.
        unsafe {
            [_mm256_add_epi64(_mm256_mul_epi32(a[0], b[0]), c[0]), _mm256_add_epi64(_mm256_mul_epi32(a[1], b[1]), c[1])]
        }
    }
    #[inline(always)]
    fn split(self, [v, w]: [__m256i; 2]) -> ([__m256i; 2], [__m256i; 2]) {
        // SAFETY: `self` shows that the instructions exist.
        unsafe {
            let low = _mm256_set1_epi64x(0xffff_ffff);
            (
                [_mm256_srli_epi64::<32>(v), _mm256_srli_epi64::<32>(w)],
                [_mm256_and_si256(v, low), _mm256_and_si256(w, low)],
            )
        }
    }
    #[inline(always)]
    fn remainders(self, [v, w]: [__m256i; 2], moduli: &[i32; 8], reciprocals: &[f64; 8]) -> [i32; 8] {
        let ([a, b, c, d, e, f, g, h], [p, q]) = (*reciprocals, self.widen(moduli));
        // SAFETY: `self` shows that the instructions exist.
        let rests = unsafe {
            [
                _mm256_sub_epi64(v, _mm256_mul_epi32(self.quotients(v, [a, b, c, d]), p)),
                _mm256_sub_epi64(w, _mm256_mul_epi32(self.quotients(w, [e, f, g, h]), q)),
            ]
        };
        self.balance(self.narrow(rests), moduli)
    }
    #[inline(always)]
    fn mul_add_pairs(self, a: &[i32; 8], b: i32, c: [i32; 8]) -> [i32; 8] {
        // SAFETY: `self` shows that the instructions exist, and both types are 32 bytes of plain integers.
        unsafe {
            let [a, c] = transmute::<[[i32; 8]; 2], [__m256i; 2]>([*a, c]);
            transmute(_mm256_add_epi32(_mm256_madd_epi16(a, _mm256_set1_epi32(b)), c))
        }
    }
}
