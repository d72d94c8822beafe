//! Products of polynomials over Z.
//!
//! A coefficient is a polynomial in 2³², whose digits all have its sign. Kronecker's substitution turns the two
//! variables into one, and two primes are enough for the sums of products of digits.

use super::butterflies::{Transform, add_multiple, size_for};
use super::primes::{MAX_LEVELS, balanced, primes};
use crate::{BigInt, BigUint, Kernel};
use num_bigint::Sign;

/// What a product of two short numbers costs, and what each place of a transform does, in products of two digits.
const CALL: f64 = 300.0;
const PLACE: f64 = 200.0;

/// The product of two nonempty lists of coefficients, unless they are so short, sparse or uneven that the schoolbook
/// method is faster.
pub(crate) fn integer_product(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
    let digits = |c: &BigInt| c.bits().div_ceil(32) as usize;
    let longest = |f: &[BigInt]| f.iter().map(digits).fold(1, usize::max);
    let total = |f: &[BigInt]| f.iter().map(digits).sum::<usize>() as f64;
    let (length, stride) = (a.len() + b.len() - 1, longest(a) + longest(b) - 1);
    let size = size_for(length.checked_mul(stride).filter(|places| (places.ilog2() as usize) < MAX_LEVELS - 2)?);
    if CALL * a.len() as f64 * b.len() as f64 + total(a) * total(b) < PLACE * size as f64 {
        return None;
    }
    let (kernel, mut primes) = (Kernel::best(), primes());
    let (first, second) = (primes.next()?, primes.next()?);
    let [low, mut high] = [first, second].map(|prime| {
        let transform = Transform::new(prime, size, kernel);
        let [a, b] = [a, b].map(|f| {
            let mut values = vec![[0.0; 4]; size / 4];
            for (places, c) in values.as_flattened_mut().chunks_exact_mut(stride).zip(f) {
                let sign = if c.sign() == Sign::Minus { -1.0 } else { 1.0 };
                places.iter_mut().zip(c.iter_u32_digits()).for_each(|(place, digit)| *place = sign * f64::from(digit));
            }
            transform.forward(&mut values);
            values
        });
        let (mut sum, mut residues) = (vec![[0.0; 4]; size / 4], vec![[0.0; 4]; size / 4]);
        transform.backward([(&a[..], &b[..])].into_iter(), &mut sum);
        add_multiple(kernel, prime.q, &mut residues, balanced(prime.inverse(size as u64), prime.q), &sum);
        residues
    });
    // A sum is below 2⁹⁴ in size. It is low + q·carried for the first prime q, with both parts balanced.
    let mut carried = vec![[0.0; 4]; size / 4];
    high.as_flattened_mut().iter_mut().zip(low.as_flattened()).for_each(|(high, low)| *high -= low);
    add_multiple(kernel, second.q, &mut carried, balanced(second.inverse(first.q), second.q), &high);
    let sum =
        |(&low, &carried): (&f64, &f64)| i128::from(low as i64) + i128::from(carried as i64) * i128::from(first.q);
    let places = low.as_flattened().chunks_exact(stride).zip(carried.as_flattened().chunks_exact(stride));
    Some(places.take(length).map(|(low, carried)| number(low.iter().zip(carried).map(sum))).collect())
}

/// The value at 2³² of the polynomial with these coefficients.
fn number(sums: impl Iterator<Item = i128>) -> BigInt {
    let mut carry = 0;
    let digit = |sum| {
        let total: i128 = carry + sum;
        carry = total >> 32;
        total as u32
    };
    let mut digits: Vec<_> = sums.chain([0, 0, 0]).map(digit).collect();
    if carry == 0 {
        return BigUint::new(digits).into();
    }
    digits.iter_mut().for_each(|digit| *digit = !*digit);
    -BigInt::from(BigUint::new(digits) + 1u8)
}
