//! Euclid's algorithm by Lehmer's steps (Lehmer 1938), for gcds and for rational reconstruction.
//!
//! The first quotients of two long numbers depend on their leading bits alone. So they are found on words and gathered
//! in a matrix, and one pass over the limbs then removes about 60 bits.

use super::limbs::{bits, from_limbs, significant, wide};
use crate::{BigInt, BigUint, Control, Rational, Result};
use num_bigint::Sign;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// The greatest common divisor, which is 0 for two zeros.
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (a, b) = if a < b { (b, a) } else { (a, b) };
    if b.is_zero() {
        return a.clone();
    }
    if let Some(word) = b.to_u64() {
        return word.gcd(&remainder(a.iter_u64_digits(), word)).into();
    }
    let mut remainders = if a.bits() > b.bits() + 30 { Pair::new(b, &(a % b)) } else { Pair::new(a, b) };
    while remainders.second.len() > 1 {
        match remainders.leading_steps() {
            Some(steps) => remainders.reduce(&steps),
            None => drop(remainders.divide()),
        }
    }
    match remainders.second[..] {
        [word] => word.gcd(&remainder(remainders.first.into_iter(), word)).into(),
        _ => from_limbs(&remainders.first),
    }
}

/// The least common multiple of the denominators.
///
/// # Errors
/// Those of [`Control::check`].
pub fn common_denominator<'a>(fractions: impl IntoIterator<Item = &'a Rational>, control: &Control) -> Result<BigInt> {
    let mut common = BigUint::one();
    for denominator in fractions.into_iter().map(|x| x.denom().magnitude()).filter(|d| !d.is_one()) {
        control.check()?;
        let rest = &common % denominator;
        if !rest.is_zero() {
            common *= denominator / gcd(&rest, denominator);
        }
    }
    Ok(common.into())
}

fn remainder(limbs: impl DoubleEndedIterator<Item = u64>, divisor: u64) -> u64 {
    limbs.rev().fold(0, |rest, limb| ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(divisor)) as u64)
}

/// The first n and d > 0 in Euclid's sequence with n ≡ dx and bits(n) + bits(d) + `margin` < bits(`modulus`).
///
/// Such a pair comes just before a large quotient (Monagan 2004). With a margin of 32 or more no matrix of steps holds
/// one, so only full divisions need a look. Any common factor of n and d divides the modulus, which must exceed |x|.
pub(crate) fn short_fraction(x: &BigInt, modulus: &BigUint, margin: u64) -> Option<(BigInt, BigUint)> {
    let mut remainders = Pair::new(modulus, x.magnitude());
    // The cofactors of x alternate in sign, so only their sizes are kept.
    let mut cofactors = Pair { first: Vec::new(), second: vec![1] };
    let mut negative = x.sign() == Sign::Minus;
    loop {
        if let Some(steps) = remainders.leading_steps() {
            remainders.reduce(&steps);
            cofactors.extend(&steps);
            negative ^= steps.odd;
        } else if bits(&remainders.second) + bits(&cofactors.second) + margin < modulus.bits() {
            let sign = if negative { Sign::Minus } else { Sign::Plus };
            return Some((BigInt::from_biguint(sign, from_limbs(&remainders.second)), from_limbs(&cofactors.second)));
        } else if remainders.second.is_empty() {
            return None;
        } else {
            let next = remainders.divide() * from_limbs(&cofactors.second) + from_limbs(&cofactors.first);
            cofactors.shift(&next);
            negative = !negative;
        }
    }
}

/// Several steps at once: (a, b) becomes ±(pa − qb, sb − ra), with the minus sign after an odd number.
struct Steps {
    rows: [[u64; 2]; 2],
    odd: bool,
}

impl Steps {
    /// The steps that hold for all numbers with these leading words, even if the words are off by one.
    ///
    /// Remainders and their differences stay above 2³³. So the entries stay below 2³⁰, and with them the errors.
    #[inline]
    fn of_words(mut a: u64, mut b: u64) -> Option<Self> {
        const FLOOR: u64 = 1 << 33;
        let ([mut p, mut q], [mut r, mut s], mut odd) = ([1, 0], [0, 1], false);
        while b >= FLOOR {
            let (quotient, rest) = (a / b, a % b);
            if rest < FLOOR || b - rest < FLOOR {
                break;
            }
            (a, b, p, q, r, s, odd) = (b, rest, r, s, p + quotient * r, q + quotient * s, !odd);
        }
        (q != 0).then_some(Self { rows: [[p, q], [r, s]], odd })
    }

    /// Two rounds on words, for a ≥ b with the top bit of a set.
    fn of_double_words(a: u128, b: u128) -> Option<Self> {
        let first = Self::of_words((a >> 64) as u64, (b >> 64) as u64)?;
        let [[p, q], [r, s]] = first.rows;
        let difference = |x: u64, y: u64| a.wrapping_mul(x.into()).wrapping_sub(b.wrapping_mul(y.into()));
        let (a, b) = (difference(p, q), difference(r, s));
        let (a, b) = if first.odd { (a.wrapping_neg(), b) } else { (a, b.wrapping_neg()) };
        let shift = 64 - a.leading_zeros();
        let Some(second) = Self::of_words((a >> shift) as u64, (b >> shift) as u64) else { return Some(first) };
        Some(Self { rows: second.rows.map(|[x, y]| [x * p + y * r, x * q + y * s]), odd: first.odd ^ second.odd })
    }
}

/// Two consecutive remainders or cofactors, as limbs without leading zeros.
struct Pair {
    first: Vec<u64>,
    second: Vec<u64>,
}

impl Pair {
    fn new(first: &BigUint, second: &BigUint) -> Self {
        Self { first: first.to_u64_digits(), second: second.to_u64_digits() }
    }

    fn shift(&mut self, next: &BigUint) {
        self.first = std::mem::replace(&mut self.second, next.to_u64_digits());
    }

    /// One step by long division. Returns the quotient.
    fn divide(&mut self) -> BigUint {
        let (quotient, rest) = from_limbs(&self.first).div_rem(&from_limbs(&self.second));
        self.shift(&rest);
        quotient
    }

    /// The steps that the leading 128 bits of two remainders decide.
    fn leading_steps(&self) -> Option<Steps> {
        let (length, zeros) = (self.first.len(), self.first.last()?.leading_zeros());
        let head = |limbs: &[u64]| {
            let limb = |i| u128::from(limbs.get(length.wrapping_sub(i)).copied().unwrap_or(0));
            (limb(1) << 64 | limb(2)) << zeros | limb(3) << zeros >> 64
        };
        Steps::of_double_words(head(&self.first), head(&self.second))
    }

    /// Takes the steps on remainders.
    fn reduce(&mut self, steps: &Steps) {
        let [[p, q], [r, s]] = steps.rows;
        self.second.resize(self.first.len(), 0);
        // Exchanging the numbers and the columns takes care of the sign.
        let [p, q, r, s] = if steps.odd { [q, p, s, r] } else { [p, q, r, s] };
        if steps.odd {
            std::mem::swap(&mut self.first, &mut self.second);
        }
        self.combine(|a, b| [wide(p, a) as i128 - wide(q, b) as i128, wide(s, b) as i128 - wide(r, a) as i128]);
    }

    /// Takes the steps on the sizes of cofactors.
    fn extend(&mut self, steps: &Steps) {
        let [[p, q], [r, s]] = steps.rows;
        self.second.push(0);
        self.first.resize(self.second.len(), 0);
        self.combine(|a, b| [(wide(p, a) + wide(q, b)) as i128, (wide(r, a) + wide(s, b)) as i128]);
    }

    /// Applies a linear map limb by limb. Its values must be natural numbers that fit.
    #[inline(always)]
    fn combine(&mut self, map: impl Fn(u64, u64) -> [i128; 2]) {
        let mut carries = [0i64; 2];
        for (a, b) in self.first.iter_mut().zip(&mut self.second) {
            let [x, y] = map(*a, *b);
            let (x, y) = (x + i128::from(carries[0]), y + i128::from(carries[1]));
            (*a, *b, carries) = (x as u64, y as u64, [(x >> 64) as i64, (y >> 64) as i64]);
        }
        debug_assert_eq!(carries, [0, 0]);
        self.first.truncate(significant(&self.first));
        self.second.truncate(significant(&self.second));
    }
}
