//! What the other files share about polynomials with integer coefficients, which are slices with the constant first.

use crate::BigInt;

/// From this degree on, the roots are shared among threads.
pub(crate) const PARALLEL_DEGREE: usize = 64;

pub(crate) fn derivative(f: &[BigInt]) -> Vec<BigInt> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}
