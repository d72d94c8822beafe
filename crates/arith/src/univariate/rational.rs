//! Long products over Q and over number fields, as products over Z.

use super::Univariate;
use crate::transform::integer_product;
use crate::{BigInt, DynField, Field, Rational, integer};
use num_traits::{One, Zero};

/// The product in characteristic zero, unless the schoolbook method is faster. Over a number field of degree d, the
/// coordinates of each coefficient take 2d − 1 places.
pub(super) fn product(a: &Univariate<DynField>, b: &Univariate<DynField>) -> Option<Univariate<DynField>> {
    let (field, rationals) = (&a.field, a.field.prime_field());
    let stride = 2 * field.degree() - 1;
    let ((left, left_denominator), (right, right_denominator)) = (integral(a, stride), integral(b, stride));
    let denominator = left_denominator * right_denominator;
    let fraction = |n: &BigInt| rationals.fraction(&Rational::new_raw(n.clone(), denominator.clone()));
    let coefficient = |places: &[BigInt]| field.combine_own(places.iter().filter_map(fraction).collect());
    Some(a.with(integer_product(&left, &right)?.chunks(stride).map(coefficient)))
}

/// All coordinates as numerators over their least common denominator, and that denominator.
fn integral(f: &Univariate<DynField>, stride: usize) -> (Vec<BigInt>, BigInt) {
    let (rationals, mut numbers) = (f.field.prime_field(), Vec::new());
    for (k, c) in f.coefficients.iter().enumerate() {
        numbers.resize(k * stride, Rational::zero());
        numbers.extend(f.field.coordinates(c).iter().filter_map(|c| rationals.to_rational(c)));
    }
    let mut common = BigInt::one();
    for denominator in numbers.iter().map(Rational::denom).filter(|denominator| !denominator.is_one()) {
        common *= denominator / BigInt::from(integer::gcd(common.magnitude(), denominator.magnitude()));
    }
    (numbers.iter().map(|q| q.numer() * (&common / q.denom())).collect(), common)
}
