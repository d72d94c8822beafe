//! Tests of primality. They are written here because the crates that offer them take longer to build than all fields.

use crate::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// No composite number below 2⁶⁴ is a strong probable prime to all these bases (Sorenson and Webster 2017).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether a word is a prime. The answer is proved.
pub(crate) fn is_prime_word(n: u64) -> bool {
    if let Some(&p) = BASES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n == 1 {
        return false;
    }
    let twos = (n - 1).trailing_zeros();
    let (odd, is_short) = ((n - 1) >> twos, n >> 32 == 0);
    let times =
        |a: u64, b: u64| if is_short { a * b % n } else { (u128::from(a) * u128::from(b) % u128::from(n)) as u64 };
    let passes = |&base: &u64| {
        let bits = (0..odd.ilog2()).rev().map(|bit| odd >> bit & 1 == 1);
        let power = bits.fold(base % n, |power, bit| times(times(power, power), if bit { base } else { 1 }));
        let mut squares = std::iter::successors(Some(power), |&x| Some(times(x, x))).take(twos as usize);
        base == n || power == 1 || squares.any(|x| x == n - 1)
    };
    // Below 2³² three bases are enough (Jaeschke 1993).
    if is_short { [2, 7, 61].iter().all(passes) } else { BASES.iter().all(passes) }
}

/// Whether a number passes the Baillie–PSW test, as no known composite number does. Below 2⁶⁴ the answer is proved.
pub(crate) fn is_probable_prime(n: &BigUint) -> bool {
    match n.to_u64() {
        Some(word) => is_prime_word(word),
        None => n.is_odd() && is_strong_to_base_two(n) && is_strong_lucas(n),
    }
}

fn is_strong_to_base_two(n: &BigUint) -> bool {
    let below = n - 1u8;
    let twos = below.trailing_zeros().unwrap_or(0);
    let power = BigUint::from(2u8).modpow(&(&below >> twos), n);
    power.is_one() || std::iter::successors(Some(power), |x| Some(x * x % n)).take(twos as usize).any(|x| x == below)
}

/// The strong Lucas test of an odd number with Selfridge's parameters: P = 1, and Q = (1 − D)/4 for the first D among
/// 5, −7, 9, … whose Jacobi symbol is −1. The number must be greater than every D that is tried.
fn is_strong_lucas(n: &BigUint) -> bool {
    // For a square there is no such D.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    // Each D is 1 modulo 4, so by reciprocity its symbol is that of n over |D|.
    let mut symbols = (5_u64..).step_by(2).map(|size| (size, jacobi((n % size).to_u64().unwrap_or(0), size)));
    let Some((size, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return false };
    let d = if size % 4 == 1 { BigInt::from(size) } else { -BigInt::from(size) };
    let (q, above, n): (BigInt, _, _) = ((1 - &d) / 4, n + 1u8, BigInt::from(n.clone()));
    let twos = above.trailing_zeros().unwrap_or(0);
    let half = |x: BigInt| (if x.is_odd() { x + &n } else { x } >> 1_u8).mod_floor(&n);
    // Uₖ, Vₖ and Qᵏ, where k takes the leading bits of the odd part of n + 1.
    let (mut u, mut v, mut power) = (BigInt::one(), BigInt::one(), q.clone());
    let double = |v: &BigInt, power: &BigInt| ((v * v - power * 2_u8).mod_floor(&n), (power * power).mod_floor(&n));
    for bit in (twos..above.bits() - 1).rev() {
        u = (&u * &v).mod_floor(&n);
        (v, power) = double(&v, &power);
        if above.bit(bit) {
            (u, v, power) = (half(&u + &v), half(&d * &u + &v), power * &q);
        }
    }
    let mut doublings =
        std::iter::successors(Some((v, power)), |(v, power)| Some(double(v, power))).take(twos as usize);
    u.is_zero() || doublings.any(|(v, _)| v.is_zero())
}

/// The Jacobi symbol of `a` over an odd number.
fn jacobi(mut a: u64, mut odd: u64) -> i8 {
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        let flips = (twos % 2 == 1 && matches!(odd % 8, 3 | 5)) != (a % 4 == 3 && odd % 4 == 3);
        (symbol, a, odd) = (if flips { -symbol } else { symbol }, odd % a, a);
    }
    if odd == 1 { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial_division(n: u64) -> bool {
        n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
    }

    #[test]
    fn words_agree_with_trial_division() {
        for n in (0..20_000).chain((1 << 32) - 300..(1 << 32) + 300) {
            assert_eq!(is_prime_word(n), by_trial_division(n), "{n}");
        }
        // Strong pseudoprimes to the first four and to the first nine primes.
        assert!(!is_prime_word(151 * 751 * 28351) && !is_prime_word(149_491 * 747_451 * 34_233_211));
    }

    /// The first strong Lucas pseudoprimes are those of OEIS A217255, and the first to the base 2 those of A001262.
    #[test]
    fn each_half_of_the_test_errs_on_the_known_numbers() {
        let errors = |test: fn(&BigUint) -> bool, end: u64| -> Vec<_> {
            (101..end).step_by(2).filter(|&n| test(&n.into()) != by_trial_division(n)).collect()
        };
        assert_eq!(errors(is_strong_lucas, 20_000), [5459, 5777, 10877, 16109, 18971]);
        assert_eq!(errors(is_strong_to_base_two, 9000), [2047, 3277, 4033, 4681, 8321]);
    }

    /// A composite Mersenne number of prime exponent is a strong probable prime to the base 2.
    #[test]
    fn mersenne_primes() {
        let exponents: Vec<_> = (65..700).filter(|&e| is_probable_prime(&((BigUint::one() << e) - 1u8))).collect();
        assert_eq!(exponents, [89, 107, 127, 521, 607]);
        assert!(is_probable_prime(&((BigUint::one() << 255) - 19u8)));
    }
}
