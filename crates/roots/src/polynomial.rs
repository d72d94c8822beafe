//! What the other files share about polynomials with integer coefficients, which are slices with the constant first.

use crate::{BigInt, Rational};
use escalier_control::parallel;

/// From this degree on, the roots are shared among threads.
pub(crate) const PARALLEL_DEGREE: usize = 64;

pub(crate) fn derivative(f: &[BigInt]) -> Vec<BigInt> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}

pub(crate) fn multiple(f: &[Rational], common_denominator: &BigInt) -> Vec<BigInt> {
    let threads = f.len() > PARALLEL_DEGREE;
    parallel::map_into(f.iter().collect(), threads, |c| common_denominator / c.denom() * c.numer())
}
