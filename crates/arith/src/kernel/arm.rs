//! NEON, the vector instructions of 64-bit Arm. The field of the token is private, so only `detect` makes one.

use super::Simd;
use crate::remainder::ROUND;
use std::arch::aarch64::*;
use std::mem::transmute;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neon(());

/// Eight lanes, held in two ways.
///
/// The instructions `smlal` and `smlal2` take their factors packed, four to a register, and add to sums that are two to
/// a register. Nearly every vector serves only as a factor or only as a sum, and the compiler drops the other form.
#[derive(Clone, Copy)]
pub struct Vector {
    lanes: [int64x2_t; 4],
    /// The low halves of the lanes.
    packed: [int32x4_t; 2],
}

impl Neon {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        std::arch::is_aarch64_feature_detected!("neon").then_some(Self(()))
    }

    #[inline(always)]
    fn with_lanes(self, lanes: [int64x2_t; 4]) -> Vector {
        let [a, b, c, d] = lanes;
        // SAFETY: `self` shows that the instructions exist.
        Vector { lanes, packed: unsafe { [vmovn_high_s64(vmovn_s64(a), b), vmovn_high_s64(vmovn_s64(c), d)] } }
    }

    #[inline(always)]
    fn with_packed(self, packed: [int32x4_t; 2]) -> Vector {
        let [v, w] = packed;
        // SAFETY: `self` shows that the instructions exist.
        let lanes =
            unsafe { [vmovl_s32(vget_low_s32(v)), vmovl_high_s32(v), vmovl_s32(vget_low_s32(w)), vmovl_high_s32(w)] };
        Vector { lanes, packed }
    }

    /// The products of two integers and two reals, rounded to the low bits of the lanes.
    #[inline(always)]
    fn quotients(self, n: int64x2_t, reciprocals: float64x2_t) -> int64x2_t {
        // SAFETY: `self` shows that the instructions exist.
        unsafe { vreinterpretq_s64_f64(vfmaq_f64(vdupq_n_f64(ROUND), vcvtq_f64_s64(n), reciprocals)) }
    }

    /// The balanced remainders n − qp, for quotients q that are off by at most one. All wraps modulo 2³².
    #[inline(always)]
    fn balance(self, n: int32x4_t, q: int32x4_t, p: int32x4_t) -> int32x4_t {
        // SAFETY: `self` shows that the instructions exist.
        unsafe {
            let (rest, high) = (vmlsq_s32(n, q, p), vshrq_n_s32::<1>(p));
            let over = vandq_s32(vreinterpretq_s32_u32(vcgtq_s32(rest, high)), p);
            let under = vandq_s32(vreinterpretq_s32_u32(vcleq_s32(rest, vsubq_s32(high, p))), p);
            vaddq_s32(vsubq_s32(rest, over), under)
        }
    }
}

impl Simd for Neon {
    type Vector = Vector;

    #[inline(never)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn load(self, lanes: &[i64; 8]) -> Vector {
        // SAFETY: both types are 64 bytes of plain integers.
        self.with_lanes(unsafe { transmute::<[i64; 8], [int64x2_t; 4]>(*lanes) })
    }
    #[inline(always)]
    fn store(self, vector: Vector) -> [i64; 8] {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute(vector.lanes) }
    }
    #[inline(always)]
    fn splat(self, n: i32) -> Vector {
        // SAFETY: `self` shows that the instruction exists.
        self.with_packed([unsafe { vdupq_n_s32(n) }; 2])
    }
    #[inline(always)]
    fn widen(self, lanes: &[i32; 8]) -> Vector {
        // SAFETY: both types are 32 bytes of plain integers.
        self.with_packed(unsafe { transmute::<[i32; 8], [int32x4_t; 2]>(*lanes) })
    }
    #[inline(always)]
    fn mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
        let (a, b, c) = (a.packed, b.packed, c.lanes);
        // SAFETY: `self` shows that the instructions exist.
        self.with_lanes(unsafe {
            [
                vmlal_s32(c[0], vget_low_s32(a[0]), vget_low_s32(b[0])),
                vmlal_high_s32(c[1], a[0], b[0]),
                vmlal_s32(c[2], vget_low_s32(a[1]), vget_low_s32(b[1])),
                vmlal_high_s32(c[3], a[1], b[1]),
            ]
        })
    }
    #[inline(always)]
    fn split(self, Vector { lanes: [a, b, c, d], packed }: Vector) -> (Vector, Vector) {
        // SAFETY: `self` shows that the instructions exist.
        unsafe {
            let high =
                [vshrn_high_n_s64::<32>(vshrn_n_s64::<32>(a), b), vshrn_high_n_s64::<32>(vshrn_n_s64::<32>(c), d)];
            let mask = vdupq_n_s64(0xffff_ffff);
            let lanes = [vandq_s64(a, mask), vandq_s64(b, mask), vandq_s64(c, mask), vandq_s64(d, mask)];
            (self.with_packed(high), Vector { lanes, packed })
        }
    }
    #[inline(always)]
    fn remainders(self, Vector { lanes, packed }: Vector, moduli: &[i32; 8], reciprocals: &[f64; 8]) -> [i32; 8] {
        // SAFETY: both types are eight reals.
        let reciprocals = unsafe { transmute::<[f64; 8], [float64x2_t; 4]>(*reciprocals) };
        let quotients = self.with_lanes([
            self.quotients(lanes[0], reciprocals[0]),
            self.quotients(lanes[1], reciprocals[1]),
            self.quotients(lanes[2], reciprocals[2]),
            self.quotients(lanes[3], reciprocals[3]),
        ]);
        let (q, p) = (quotients.packed, self.widen(moduli).packed);
        // SAFETY: both types are 32 bytes of plain integers.
        unsafe { transmute([self.balance(packed[0], q[0], p[0]), self.balance(packed[1], q[1], p[1])]) }
    }
}
