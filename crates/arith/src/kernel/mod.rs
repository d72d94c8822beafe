//! The instruction sets, chosen at run time. This is the only `unsafe` code of the libraries.
//!
//! A hot loop is written once, against [`Simd`], and compiled for each instruction set. A [`Kernel`] or a token
//! can only be had on a processor with its instructions, which is what makes using one sound.

#![allow(unsafe_code, missing_docs)]

pub(crate) mod real;
mod simd;

pub use simd::Simd;

use crate::remainder::remainder;
use std::fmt;

/// A set of vector instructions that this processor has. All give the same results.
///
/// ```
/// use escalier_arith::Kernel;
///
/// assert_eq!(Kernel::available().next(), Some(Kernel::best()));
/// assert_eq!(Kernel::available().last().unwrap().to_string(), "portable");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(arm::Neon),
    Portable(Portable),
}

/// Evaluates an expression that is compiled once for each kernel, with `$simd` as its [`Simd`]. The functions that it
/// passes `$simd` to must be `#[inline(always)]`.
#[doc(hidden)]
#[macro_export]
macro_rules! with_simd {
    ($kernel:expr, |$simd:ident| $body:expr) => {
        match $kernel.level() {
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::Level::Avx512($simd) => $crate::with_simd!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::Level::Avx2($simd) => $crate::with_simd!(@enter $simd, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::kernel::Level::Neon($simd) => $crate::with_simd!(@enter $simd, $body),
            $crate::kernel::Level::Portable($simd) => $crate::with_simd!(@enter $simd, $body),
        }
    };
    (@enter $simd:ident, $body:expr) => {
        $crate::kernel::Simd::enter($simd, #[inline(always)] || $body)
    };
}
pub use with_simd;

impl Kernel {
    /// The token that proves which instructions the processor has.
    #[doc(hidden)]
    #[inline(always)]
    pub fn level(self) -> Level {
        self.0
    }

    /// The fastest kernel here.
    #[inline]
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Level::Portable(Portable)))
    }

    /// The kernels here, fastest first. They display as `avx512`, `avx2`, `neon` and `portable`.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [x86::Avx512::detect().map(Level::Avx512), x86::Avx2::detect().map(Level::Avx2)];
        #[cfg(target_arch = "aarch64")]
        let vector = [arm::Neon::detect().map(Level::Neon)];
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let vector: [Option<Level>; 0] = [];
        vector.into_iter().flatten().chain([Level::Portable(Portable)]).map(Self)
    }

    /// Runs plain code that the compiler may vectorise for this kernel. Mark the closure `#[inline(always)]`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        with_simd!(self, |simd| work())
    }
}

/// Asks the processor to bring a value into its cache.
#[inline(always)]
pub fn prefetch<T>(value: &T) {
    // SAFETY: every x86-64 processor has the instruction, and it changes nothing that a program can see.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(std::ptr::from_ref(value).cast());
    }
    // SAFETY: the same holds of every 64-bit Arm processor.
    #[cfg(target_arch = "aarch64")]
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) value, options(nostack, readonly, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = value;
}

/// The highest bit of each byte, with that of the first byte as the lowest bit.
#[doc(hidden)]
#[inline(always)]
pub fn high_bits(bytes: &[u8; 64]) -> u64 {
    #[cfg(target_arch = "x86_64")]
    let parts = bytes.as_chunks::<16>().0.iter().map(|part| {
        use std::arch::x86_64::{_mm_loadu_si128, _mm_movemask_epi8};
        // SAFETY: every x86-64 processor has these instructions, and the part has the sixteen bytes that are loaded.
        unsafe { _mm_movemask_epi8(_mm_loadu_si128(part.as_ptr().cast())) as u64 }
    });
    // The product moves the eight bits to the highest byte, and no two of its terms meet.
    #[cfg(not(target_arch = "x86_64"))]
    let parts = (bytes.as_chunks::<8>().0.iter())
        .map(|part| (u64::from_le_bytes(*part) & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56);
    let width = 64 / parts.len();
    parts.rev().fold(0, |bits, part| bits << width | part)
}

impl Default for Kernel {
    fn default() -> Self {
        Self::best()
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2(_) => "avx2",
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => "neon",
            Level::Portable(_) => "portable",
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Portable;

impl Simd for Portable {
    type Vector = [i64; 8];

    #[inline(never)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn load(self, lanes: &[i64; 8]) -> [i64; 8] {
        *lanes
    }
    #[inline(always)]
    fn store(self, vector: [i64; 8]) -> [i64; 8] {
        vector
    }
    #[inline(always)]
    fn splat(self, n: i32) -> [i64; 8] {
        [n.into(); 8]
    }
    #[inline(always)]
    fn widen(self, lanes: &[i32; 8]) -> [i64; 8] {
        lanes.map(i64::from)
    }
    #[inline(always)]
    fn mul_add(self, a: [i64; 8], b: [i64; 8], c: [i64; 8]) -> [i64; 8] {
        std::array::from_fn(|i| i64::from(a[i] as i32) * i64::from(b[i] as i32) + c[i])
    }
    #[inline(always)]
    fn split(self, vector: [i64; 8]) -> ([i64; 8], [i64; 8]) {
        (vector.map(|n| n >> 32), vector.map(|n| n & 0xffff_ffff))
    }
    #[inline(always)]
    fn remainders(self, vector: [i64; 8], moduli: &[i32; 8], reciprocals: &[f64; 8]) -> [i32; 8] {
        std::array::from_fn(|i| remainder(vector[i] as f64, vector[i] as i32, moduli[i], reciprocals[i]))
    }
}

#[cfg(target_arch = "aarch64")]
mod arm;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;
