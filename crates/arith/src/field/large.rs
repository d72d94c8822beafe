//! GF(p) for a prime of any size. When p fits a word, the arithmetic is that of [`WordField`].

use super::word::{WordField, WordSum};
use super::{DynElement, DynField, Field, FieldKind, PrimeField, Rationals, Variant, WideField, sealed::Sealed};
use crate::integer::from_limbs;
use crate::{BigInt, BigUint, Error, ErrorKind, Rational, Result};
use num_bigint::Sign;
use num_traits::{One, ToPrimitive, Zero};
use std::fmt;
use std::sync::Arc;

/// The field with p elements, for any prime p. Below 2³¹, [`PrimeField`] is much faster.
///
/// ```
/// use escalier_arith::{BigUint, Field, LargePrimeField};
///
/// let field = LargePrimeField::new((BigUint::from(1u8) << 255) - 19u8)?;
/// assert_eq!(field.pow(&field.integer(2), 255), field.integer(19));
/// # Ok::<(), escalier_arith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LargePrimeField(Arc<Modulus>);

#[derive(Debug, PartialEq, Eq)]
struct Modulus {
    p: BigUint,
    half: BigUint,
    word: Option<WordField>,
    wide: Option<WideField>,
    small: Option<PrimeField>,
}

/// An element of a [`LargePrimeField`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LargeResidue(BigUint);

/// A sum of products, in `word` if the prime fits one and in `big` otherwise.
#[derive(Clone, Default)]
pub struct LargeSum {
    word: WordSum,
    big: BigUint,
}

impl LargeResidue {
    /// The representative in [0, p).
    pub fn value(&self) -> &BigUint {
        &self.0
    }

    #[inline]
    fn low_word(&self) -> u64 {
        self.0.iter_u64_digits().next().unwrap_or(0)
    }
}

impl LargePrimeField {
    /// The most bits that a prime may have, which keeps its test within about a second.
    pub const MAX_BITS: u64 = 8192;

    /// The field GF(p). Primality is proved below 2⁶⁴. Above, p must pass the Baillie–PSW test, which no
    /// composite number is known to pass.
    ///
    /// # Errors
    /// [`ErrorKind::NotAField`] if p is not a prime, and [`ErrorKind::Limit`] above [`Self::MAX_BITS`].
    pub fn new(p: impl Into<BigUint>) -> Result<Self> {
        let p: BigUint = p.into();
        if p.bits() > Self::MAX_BITS {
            let message = format!("the characteristic has {} bits, above the limit of {}", p.bits(), Self::MAX_BITS);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if !crate::integer::is_probable_prime(&p) {
            return Err(Error::new(ErrorKind::NotAField, format!("the characteristic {p} is not a prime")));
        }
        Ok(Self::of_prime(p))
    }

    /// The field of a number that is known to be a prime.
    pub(crate) fn of_prime(p: BigUint) -> Self {
        let small = p.to_u32().and_then(|p| PrimeField::new(p).ok());
        let (word, wide) = (p.to_u64().map(WordField::of_prime), WideField::of_prime(&p));
        Self(Arc::new(Modulus { half: &p >> 1, word, wide, small, p }))
    }

    /// The prime p.
    pub fn prime(&self) -> &BigUint {
        &self.0.p
    }

    #[inline]
    pub(super) fn word(&self) -> Option<&WordField> {
        self.0.word.as_ref()
    }

    fn balanced(&self, a: &LargeResidue) -> Rational {
        Rational::from_integer(if a.0 > self.0.half { -BigInt::from(self.prime() - &a.0) } else { a.0.clone().into() })
    }
}

impl From<PrimeField> for LargePrimeField {
    fn from(field: PrimeField) -> Self {
        Self::of_prime(field.characteristic())
    }
}

impl Sealed for LargePrimeField {}

impl Field for LargePrimeField {
    type Element = LargeResidue;
    type Sum = LargeSum;

    own_prime_field!();

    fn normalize(&self, a: LargeResidue) -> Result<LargeResidue> {
        Ok(if a.0 < *self.prime() { a } else { LargeResidue(a.0 % self.prime()) })
    }

    fn to_rational(&self, a: &LargeResidue) -> Option<Rational> {
        Some(self.balanced(a))
    }

    fn characteristic(&self) -> BigUint {
        self.prime().clone()
    }

    fn big_integer(&self, n: &BigInt) -> LargeResidue {
        let residue = LargeResidue(n.magnitude() % self.prime());
        if n.sign() == Sign::Minus { self.neg(&residue) } else { residue }
    }

    fn zero(&self) -> LargeResidue {
        LargeResidue(BigUint::ZERO)
    }

    fn one(&self) -> LargeResidue {
        LargeResidue(BigUint::one())
    }

    #[inline]
    fn is_zero(&self, a: &LargeResidue) -> bool {
        a.0.is_zero()
    }

    fn add(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        if let Some(word) = self.word() {
            return LargeResidue(word.add(&a.low_word(), &b.low_word()).into());
        }
        let sum = &a.0 + &b.0;
        LargeResidue(if sum >= *self.prime() { sum - self.prime() } else { sum })
    }

    fn neg(&self, a: &LargeResidue) -> LargeResidue {
        if self.is_zero(a) { self.zero() } else { LargeResidue(self.prime() - &a.0) }
    }

    fn mul(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        LargeResidue(match self.word() {
            Some(word) => word.mul(&a.low_word(), &b.low_word()).into(),
            None => &a.0 * &b.0 % self.prime(),
        })
    }

    fn inv(&self, a: &LargeResidue) -> Option<LargeResidue> {
        Some(LargeResidue(match self.word() {
            Some(word) => word.inv(&a.low_word())?.into(),
            None => a.0.modinv(self.prime())?,
        }))
    }

    fn write_signed(&self, a: &LargeResidue, text: &mut String) {
        match self.word() {
            Some(word) => word.write_signed(&a.low_word(), text),
            None => Rationals.write_signed(&self.balanced(a), text),
        }
    }

    fn random(&self, rng: &mut fastrand::Rng) -> LargeResidue {
        if let Some(word) = self.word() {
            return LargeResidue(word.random(rng).into());
        }
        let bits = self.prime().bits();
        loop {
            let digits = (0..bits.div_ceil(32)).map(|_| rng.u32(..)).collect();
            let candidate = BigUint::new(digits) >> (bits.next_multiple_of(32) - bits);
            if candidate < *self.prime() {
                return LargeResidue(candidate);
            }
        }
    }

    #[inline]
    fn accumulate(&self, sum: &mut LargeSum, a: &LargeResidue, b: &LargeResidue) {
        match self.word() {
            Some(word) => word.accumulate(&mut sum.word, &a.low_word(), &b.low_word()),
            None => sum.big += &a.0 * &b.0,
        }
    }

    fn total(&self, sum: LargeSum) -> LargeResidue {
        LargeResidue(match self.word() {
            Some(word) => word.total(sum.word).into(),
            None => sum.big % self.prime(),
        })
    }

    fn kind(&self) -> FieldKind {
        match (self.0.small, self.0.word, &self.0.wide) {
            (Some(small), ..) => FieldKind::SmallPrime(small),
            (_, Some(word), _) => FieldKind::WordPrime(word),
            (.., Some(wide)) => FieldKind::WidePrime(wide.clone()),
            _ => FieldKind::LargePrime(self.clone()),
        }
    }

    fn of_kind(kind: &FieldKind) -> Option<Self> {
        let field = DynField::from(kind.clone());
        let p = field.characteristic();
        (!p.is_zero() && field.symbols().is_empty()).then(|| Self::of_prime(p))
    }

    fn erase(&self, a: LargeResidue) -> DynElement {
        match (&self.0.small, self.word(), &self.0.wide) {
            (Some(small), ..) => small.erase(small.integer(a.low_word() as i64)),
            (_, Some(word), _) => word.erase(a.low_word()),
            (.., Some(wide)) => wide.erase(wide.from_limbs(&a.0.to_u64_digits())),
            _ => Self::erased(a),
        }
    }

    fn restore(&self, a: DynElement) -> LargeResidue {
        match (&self.0.small, self.word(), &self.0.wide) {
            (Some(small), ..) => LargeResidue(small.restore(a).value().rem_euclid(small.p).unsigned_abs().into()),
            (_, Some(word), _) => LargeResidue(word.restore(a).into()),
            (.., Some(wide)) => LargeResidue(from_limbs(&wide.restore(a))),
            _ => self.take(a),
        }
    }
}

impl fmt::Display for LargePrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.prime().fmt(f)
    }
}
