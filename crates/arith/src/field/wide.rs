//! GF(p) for p of 65 to 512 bits, on a fixed number of limbs and without allocation.
//!
//! Remainders multiply by a reciprocal of p (Barrett 1986), and a sum of products needs none until its end. Each loop is
//! compiled for each number of limbs, so that it is unrolled.

use super::{DynElement, Field, FieldKind, Variant, sealed::Sealed};
use crate::integer::limbs::{Column, from_limbs, significant, subtract, wide};
use crate::integer::write_decimal;
use crate::{BigInt, BigUint, Kernel, Rational, Result};
use num_bigint::Sign;
use std::fmt;
use std::sync::Arc;

/// The most limbs of a prime.
const LIMBS: usize = 8;

/// An element of a [`WideField`]: the limbs of a number in [0, p), the least significant first.
pub type Wide = [u64; LIMBS];

/// GF(p) for a prime between 2⁶⁴ and 2⁵¹², as the engines and [`DynField`](super::DynField) hold it.
#[derive(Clone, Debug)]
pub struct WideField(Arc<Modulus>, Kernel);

#[derive(Debug)]
struct Modulus {
    p: Wide,
    /// The number n of limbs of p.
    limbs: usize,
    /// ⌊B²ⁿ⁺¹/p⌋, where B is 2⁶⁴.
    reciprocal: [u64; LIMBS + 2],
}

/// The limbs of a sum of up to 2⁶⁴ products.
#[derive(Clone, Copy, Default)]
pub struct WideSum([u64; 2 * LIMBS + 1]);

/// Evaluates an expression with `$n` as a constant that is the number of limbs of the prime.
macro_rules! with_limbs {
    ($field:expr, |$n:ident| $body:expr) => {
        with_limbs!($field, $n, $body, 2 3 4 5 6 7)
    };
    ($field:expr, $n:ident, $body:expr, $($count:literal)*) => {
        match $field.0.limbs {
            $($count => { const $n: usize = $count; $body })*
            _ => { const $n: usize = LIMBS; $body }
        }
    };
}

fn padded<const N: usize>(mut limbs: impl Iterator<Item = u64>) -> [u64; N] {
    std::array::from_fn(|_| limbs.next().unwrap_or(0))
}

/// Adds `b` to `a`, which has the same length, and returns the carry.
#[inline(always)]
fn add(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        let sum = u128::from(*a) + u128::from(b) + carry;
        (*a, carry) = (sum as u64, sum >> 64);
    }
    carry != 0
}

/// Whether a < b, for numbers of the same length.
#[inline(always)]
fn is_less(a: &[u64], b: &[u64]) -> bool {
    a.iter().rev().lt(b.iter().rev())
}

/// Adds ab to a sum.
#[inline(always)]
fn add_product<const N: usize>(WideSum(sum): &mut WideSum, a: &Wide, b: &Wide) {
    let mut overflow = 0;
    for i in 0..N {
        let mut carry = 0;
        for j in 0..N {
            let limb = wide(a[i], b[j]) + u128::from(sum[i + j]) + carry;
            (sum[i + j], carry) = (limb as u64, limb >> 64);
        }
        let limb = u128::from(sum[i + N]) + carry + overflow;
        (sum[i + N], overflow) = (limb as u64, limb >> 64);
    }
    sum[2 * N] += overflow as u64;
}

impl Modulus {
    /// The remainder of a number that has `N` limbs and `excess` more, where `excess` is at most `N` + 1.
    #[inline(always)]
    fn reduce<const N: usize>(&self, WideSum(number): &WideSum, excess: usize) -> Wide {
        // The low limbs of the number and the low columns of its product with the reciprocal are left out. That makes
        // the quotient too small by at most 3.
        let (top, mut column, mut quotient) = (&number[N - 1..N + excess], Column::default(), [0; LIMBS + 3]);
        for (place, digit) in quotient[..(excess + 3).min(N + 3)].iter_mut().enumerate() {
            for (i, &limb) in top.iter().enumerate() {
                if i + 1 >= place && i <= N + place {
                    column.add(wide(limb, self.reciprocal[N + place - i]));
                }
            }
            *digit = column.pop();
        }
        let mut multiple = [0; LIMBS + 1];
        for i in 0..=excess.min(N) {
            let mut carry = 0;
            for j in 0..=N - i {
                let factor = if j < N { self.p[j] } else { 0 };
                let limb = wide(quotient[i + 2], factor) + u128::from(multiple[i + j]) + carry;
                (multiple[i + j], carry) = (limb as u64, limb >> 64);
            }
        }
        let mut rest = [0; LIMBS + 1];
        rest[..=N].copy_from_slice(&number[..=N]);
        subtract(&mut rest[..=N], &multiple[..=N]);
        while rest[N] != 0 || !is_less(&rest[..N], &self.p[..N]) {
            subtract(&mut rest[..=N], &self.p[..N]);
        }
        std::array::from_fn(|i| rest[i])
    }

    /// The residue of ab + c.
    #[inline(always)]
    fn mul_add<const N: usize>(&self, a: &Wide, b: &Wide, c: &Wide) -> Wide {
        let mut sum = WideSum::default();
        sum.0[..N].copy_from_slice(&c[..N]);
        add_product::<N>(&mut sum, a, b);
        self.reduce::<N>(&sum, N)
    }
}

impl WideField {
    /// The field of a number that is known to be a prime, if it has 65 to 512 bits.
    pub(super) fn of_prime(p: &BigUint) -> Option<Self> {
        let limbs = p.iter_u64_digits().len();
        (2..=LIMBS).contains(&limbs).then(|| {
            let reciprocal = padded(((BigUint::from(1u8) << (64 * (2 * limbs + 1))) / p).iter_u64_digits());
            Self(Arc::new(Modulus { p: padded(p.iter_u64_digits()), limbs, reciprocal }), Kernel::best())
        })
    }

    /// The instructions for loops over vectors. Equality ignores them.
    pub fn kernel(&self) -> Kernel {
        self.1
    }

    /// The number of limbs of the prime. The further limbs of an element are zero.
    #[inline]
    pub fn limbs(&self) -> usize {
        self.0.limbs
    }

    /// The residue of the number with these limbs, the least significant first. It is fastest for at most one limb more
    /// than the prime has.
    pub fn from_limbs(&self, limbs: &[u64]) -> Wide {
        let (n, limbs, mut sum) = (self.0.limbs, &limbs[..significant(limbs)], WideSum::default());
        if limbs.len() <= n + 1 {
            sum.0[..limbs.len()].copy_from_slice(limbs);
            return with_limbs!(self, |N| self.0.reduce::<N>(&sum, 1));
        }
        let (low, high) = limbs.split_at(limbs.len().saturating_sub(2 * n + 1));
        sum.0[..high.len()].copy_from_slice(high);
        low.rchunks(n + 1).fold(self.total(sum), |rest, chunk| {
            let mut sum = WideSum::default();
            sum.0[..chunk.len()].copy_from_slice(chunk);
            sum.0[chunk.len()..][..n].copy_from_slice(&rest[..n]);
            self.total(sum)
        })
    }

    /// The residue of ab + c.
    fn mul_add(&self, a: &Wide, b: &Wide, c: &Wide) -> Wide {
        with_limbs!(self, |N| self.0.mul_add::<N>(a, b, c))
    }

    /// The sign and the size of the representative in (−p/2, p/2).
    fn balanced(&self, a: &Wide) -> (Sign, BigUint) {
        let negative = self.neg(a);
        let (sign, size) = if is_less(&negative, a) { (Sign::Minus, &negative) } else { (Sign::Plus, a) };
        (sign, from_limbs(&size[..self.0.limbs]))
    }
}

impl Sealed for WideField {}

impl Field for WideField {
    type Element = Wide;
    type Sum = WideSum;

    own_prime_field!();

    fn normalize(&self, a: Wide) -> Result<Wide> {
        Ok(if is_less(&a, &self.0.p) { a } else { self.from_limbs(&a) })
    }

    fn to_rational(&self, a: &Wide) -> Option<Rational> {
        let (sign, size) = self.balanced(a);
        Some(BigInt::from_biguint(sign, size).into())
    }

    fn characteristic(&self) -> BigUint {
        from_limbs(&self.0.p)
    }

    fn big_integer(&self, n: &BigInt) -> Wide {
        let residue = self.from_limbs(&n.magnitude().to_u64_digits());
        if n.sign() == Sign::Minus { self.neg(&residue) } else { residue }
    }

    #[inline]
    fn integer(&self, n: i64) -> Wide {
        let size = padded([n.unsigned_abs()].into_iter());
        if n < 0 { self.neg(&size) } else { size }
    }

    #[inline]
    fn is_zero(&self, a: &Wide) -> bool {
        a.iter().fold(0, |any, limb| any | limb) == 0
    }

    fn add(&self, a: &Wide, b: &Wide) -> Wide {
        let mut sum = *a;
        with_limbs!(self, |N| {
            if add(&mut sum[..N], &b[..N]) || !is_less(&sum[..N], &self.0.p[..N]) {
                subtract(&mut sum[..N], &self.0.p[..N]);
            }
        });
        sum
    }

    fn neg(&self, a: &Wide) -> Wide {
        self.sub(&Wide::default(), a)
    }

    fn sub(&self, a: &Wide, b: &Wide) -> Wide {
        let mut difference = *a;
        with_limbs!(self, |N| {
            subtract(&mut difference[..N], &b[..N]);
            if is_less(&a[..N], &b[..N]) {
                add(&mut difference[..N], &self.0.p[..N]);
            }
        });
        difference
    }

    #[inline]
    fn mul(&self, a: &Wide, b: &Wide) -> Wide {
        self.mul_add(a, b, &Wide::default())
    }

    /// By Fermat's little theorem the inverse is the power p − 2, which is taken four bits at a time.
    fn inv(&self, a: &Wide) -> Option<Wide> {
        if self.is_zero(a) || self.is_one(a) || self.is_one(&self.neg(a)) {
            return (!self.is_zero(a)).then_some(*a);
        }
        let mut powers = [self.one(); 16];
        (1..16).for_each(|k| powers[k] = self.mul(&powers[k - 1], a));
        let exponent = self.integer(-2);
        let digits = (0..16 * self.0.limbs).rev().map(|k| (exponent[k / 16] >> (4 * (k % 16))) as usize & 15);
        let step = |power: Wide, digit: usize| {
            self.mul(&(0..4).fold(power, |power, _| self.mul(&power, &power)), &powers[digit])
        };
        Some(digits.skip_while(|&digit| digit == 0).fold(self.one(), step))
    }

    fn with_kernel(&self, kernel: Kernel) -> Self {
        Self(self.0.clone(), kernel)
    }

    fn write_signed(&self, a: &Wide, text: &mut String) {
        let (sign, size) = self.balanced(a);
        text.push(if sign == Sign::Minus { '-' } else { '+' });
        write_decimal(&size, text);
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Wide {
        let (p, top) = (&self.0.p, self.0.limbs - 1);
        loop {
            let candidate = padded((0..=top).map(|i| rng.u64(..=if i == top { p[top] } else { u64::MAX })));
            if is_less(&candidate, p) {
                return candidate;
            }
        }
    }

    fn accumulate(&self, sum: &mut WideSum, a: &Wide, b: &Wide) {
        with_limbs!(self, |N| add_product::<N>(sum, a, b));
    }

    fn total(&self, sum: WideSum) -> Wide {
        with_limbs!(self, |N| self.0.reduce::<N>(&sum, N + 1))
    }

    fn add_multiple(&self, target: &mut [Wide], factor: &Wide, source: &[Wide]) {
        for (t, s) in target.iter_mut().zip(source).filter(|(_, s)| !self.is_zero(s)) {
            *t = self.mul_add(factor, s, t);
        }
    }

    fn kind(&self) -> FieldKind {
        FieldKind::WidePrime(self.clone())
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        if let FieldKind::WidePrime(field) = kind { Some(field.clone()) } else { None }
    }

    erased_as_itself!();
}

impl PartialEq for WideField {
    fn eq(&self, other: &Self) -> bool {
        self.0.p == other.0.p
    }
}

impl Eq for WideField {}

impl fmt::Display for WideField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.characteristic().fmt(f)
    }
}
