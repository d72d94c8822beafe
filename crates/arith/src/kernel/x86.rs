//! AVX-512 and AVX2. The fields of the tokens are private, so only `detect` makes one.

use super::{Job, Simd};
use std::arch::x86_64::*;
use std::mem::transmute;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Avx512(());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Avx2(());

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
pub(super) fn with_avx512<J: Job>(token: Avx512, job: J) -> J::Output {
    job.run(token)
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
pub(super) fn with_avx2<J: Job>(token: Avx2, job: J) -> J::Output {
    job.run(token)
}

impl Simd for Avx512 {
    type Vector = __m512i;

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
}

impl Simd for Avx2 {
    type Vector = [__m256i; 2];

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
}
