//! Short fractions from one or two primes. A guess needs far fewer primes than a safe answer, and is checked anyway.

use escalier_arith::{Field, PrimeField, Rational, Rationals, Residue};

/// The factor by which a fraction must be shorter than the modulus.
const MARGIN: i128 = 1 << 6;

/// Fractions with mostly one denominator that have these images modulo one or two primes, if they are short.
pub(super) fn guess(images: &[(PrimeField, Vec<Residue>)]) -> Option<Vec<Rational>> {
    let mut values: Vec<i128> = images[0].1.iter().map(|a| a.value().into()).collect();
    let mut modulus = i128::from(images[0].0.prime());
    if let Some((field, residues)) = images.get(1) {
        let inverse = field.inv(&field.integer(modulus as i64))?;
        for (value, a) in values.iter_mut().zip(residues) {
            *value += modulus * i128::from(field.mul(&field.sub(a, &field.integer(*value as i64)), &inverse).value());
        }
        modulus *= i128::from(field.prime());
    }
    let (mut common, mut fractions) = (1, Vec::with_capacity(values.len()));
    for value in values {
        let (numerator, denominator) = fraction((value * common).rem_euclid(modulus), modulus)?;
        common = Some(common * denominator).filter(|common| common * MARGIN < modulus)?;
        fractions.push((numerator, common));
    }
    fractions.into_iter().map(|(n, d)| Rationals.normalize(Rational::new_raw(n.into(), d.into())).ok()).collect()
}

/// The fraction that comes before the greatest quotient of Euclid's algorithm (Monagan 2004). An integer is preferred.
fn fraction(value: i128, modulus: i128) -> Option<(i128, i128)> {
    let balanced = if 2 * value > modulus { value - modulus } else { value };
    if balanced.abs() * MARGIN < modulus {
        return Some((balanced, 1));
    }
    let (mut remainders, mut cofactors, mut best) = ((modulus, value), (0, 1i128), (MARGIN, None));
    while remainders.1 != 0 {
        let quotient = remainders.0 / remainders.1;
        if quotient > best.0 {
            best = (quotient, Some((remainders.1 * cofactors.1.signum(), cofactors.1.abs())));
        }
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        cofactors = (cofactors.1, cofactors.0 - quotient * cofactors.1);
    }
    best.1
}
