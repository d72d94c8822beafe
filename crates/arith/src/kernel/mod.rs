//! The instruction sets, chosen at run time. This is the only `unsafe` code of the libraries.
//!
//! A hot loop is written once, against [`Simd`], and compiled for each instruction set. A [`Kernel`] or a token
//! can only be had on a processor with its instructions, which is what makes using one sound.

#![allow(unsafe_code)]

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
enum Level {
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    Portable,
}

impl Kernel {
    /// The fastest kernel here.
    #[inline]
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Level::Portable))
    }

    /// The kernels here, fastest first. They display as `avx512`, `avx2` and `portable`.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [x86::Avx512::detect().map(Level::Avx512), x86::Avx2::detect().map(Level::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Level>; 0] = [];
        vector.into_iter().flatten().chain([Level::Portable]).map(Self)
    }

    /// Runs plain code that the compiler may vectorise for this kernel. Mark the closure `#[inline(always)]`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        struct Plain<W>(W);
        impl<T, W: FnOnce() -> T> Job for Plain<W> {
            type Output = T;
            #[inline(always)]
            fn run<S: Simd>(self, _: S) -> T {
                self.0()
            }
        }
        self.run(Plain(work))
    }

    #[inline(always)]
    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            // SAFETY: the token shows that the processor has the features that the function enables.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(token) => unsafe { x86::with_avx512(token, job) },
            // SAFETY: only `Avx2::detect` makes this token, after finding every feature that the function enables.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2(token) => unsafe { x86::with_avx2(token, job) },
            Level::Portable => with_portable(job),
        }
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
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

#[inline(never)]
fn with_portable<J: Job>(job: J) -> J::Output {
    job.run(Portable)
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
            Level::Portable => "portable",
        })
    }
}

/// A loop to be compiled for each instruction set. `run` must be `#[inline(always)]`.
pub(crate) trait Job {
    type Output;
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Operations on eight 64-bit lanes. A *factor* is a vector of which only the low halves count, as signed numbers.
pub(crate) trait Simd: Copy {
    type Vector: Copy;

    fn load(self, lanes: &[i64; 8]) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> [i64; 8];
    /// The factor with `n` in each lane.
    fn splat(self, n: i32) -> Self::Vector;
    /// The factor with these lanes.
    fn widen(self, lanes: &[i32; 8]) -> Self::Vector;
    /// The sum ab + c, for factors `a` and `b`.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// The high halves as a factor, and the low halves as unsigned numbers.
    fn split(self, vector: Self::Vector) -> (Self::Vector, Self::Vector);
}

#[derive(Clone, Copy)]
struct Portable;

impl Simd for Portable {
    type Vector = [i64; 8];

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
        std::array::from_fn(|i| a[i] * b[i] + c[i])
    }
    #[inline(always)]
    fn split(self, vector: [i64; 8]) -> ([i64; 8], [i64; 8]) {
        (vector.map(|n| n >> 32), vector.map(|n| n & 0xffff_ffff))
    }
}

#[cfg(target_arch = "x86_64")]
mod x86;
