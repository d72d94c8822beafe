//! The vector operations that every kernel provides.

/// Operations on eight 64-bit lanes. A *factor* is a vector of which only the low halves count, as signed numbers.
pub trait Simd: Copy {
    type Vector: Copy;
    /// Whether [`mul_add_pairs`](Self::mul_add_pairs) is faster than the same products by [`mul_add`](Self::mul_add).
    const PAIRS: bool = false;

    /// Calls `work` from a function that may use these instructions.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;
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
    /// The balanced remainders of numbers that are below 2³³ times their moduli in size, given the reciprocals of those.
    fn remainders(self, vector: Self::Vector, moduli: &[i32; 8], reciprocals: &[f64; 8]) -> [i32; 8];

    /// In each lane, c plus the dot product of `a` and `b`, which are read as pairs of signed 16-bit numbers.
    #[inline(always)]
    fn mul_add_pairs(self, a: &[i32; 8], b: i32, c: [i32; 8]) -> [i32; 8] {
        std::array::from_fn(|i| (a[i] >> 16) * (b >> 16) + i32::from(a[i] as i16) * i32::from(b as i16) + c[i])
    }
}
