//! Balanced remainders modulo a number below 2³¹, with the quotient taken from floating point.

/// Adding 1.5·2⁵² rounds a real to an integer, and leaves that in the low bits.
pub(crate) const ROUND: f64 = (3u64 << 51) as f64;

/// Brings a number that is off by at most one p into range.
#[inline(always)]
pub(crate) fn balance(n: i32, p: i32) -> i32 {
    let high = p >> 1;
    let n = if n > high { n - p } else { n };
    if n <= high - p { n + p } else { n }
}

/// The residue of a number below 2³³·p in size, given by its approximate value and its low 32 bits.
#[inline(always)]
pub(crate) fn remainder(approximation: f64, low_bits: i32, p: i32, reciprocal: f64) -> i32 {
    let quotient = (approximation * reciprocal + ROUND).to_bits() as i32;
    balance(low_bits.wrapping_sub(quotient.wrapping_mul(p)), p)
}
