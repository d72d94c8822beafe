//! Operations on single dense rows modulo small primes.

use super::cell::{Entry, Moduli};
use crate::kernel::{Simd, with_simd};

/// Subtracts the multiple of `pivot` that makes the first entry of `row` zero.
pub(super) fn cancel<E: Entry>(moduli: &Moduli, row: &mut [E], pivot: &[E]) {
    #[inline(always)]
    fn subtract<E: Entry, S: Simd>(simd: S, moduli: Moduli, row: &mut [E], factor: E, pivot: &[E]) {
        for (value, other) in row.iter_mut().zip(pivot) {
            *value = E::sub_product(simd, &moduli, *value, factor, *other);
        }
    }
    let factor = row[0];
    if factor != E::default() {
        with_simd!(moduli.kernel, |simd| subtract(simd, *moduli, row, factor, pivot));
    }
}

/// Divides by the first entry.
pub(super) fn make_monic<E: Entry>(moduli: &Moduli, row: &mut [E]) {
    #[inline(always)]
    fn scale<E: Entry, S: Simd>(simd: S, moduli: Moduli, row: &mut [E], factor: E) {
        for value in row {
            *value = E::sub_product(simd, &moduli, E::default(), factor, *value);
        }
    }
    let factor = row[0].negated_inverse(moduli);
    with_simd!(moduli.kernel, |simd| scale(simd, *moduli, row, factor));
}
