//! Integers of any size that allocate only when they outgrow a word.

use crate::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::cmp::Ordering;

/// An entry of a simplex tableau. It is `Long` only if no word holds it.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Number {
    Word(i64),
    Long(Box<BigInt>),
}

use Number::{Long, Word};

impl From<BigInt> for Number {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Long(Box::new(n)), Word)
    }
}

impl Number {
    pub(crate) const ZERO: Self = Word(0);
    pub(crate) const ONE: Self = Word(1);

    pub(crate) fn big(&self) -> BigInt {
        match self {
            Word(n) => (*n).into(),
            Long(n) => (**n).clone(),
        }
    }

    /// How this compares to zero.
    #[inline]
    pub(crate) fn sign(&self) -> Ordering {
        match self {
            Word(n) => n.cmp(&0),
            Long(n) if n.is_negative() => Ordering::Less,
            Long(_) => Ordering::Greater,
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Word(0))
    }

    /// (ab − cd) / e, where e is positive and divides the difference.
    #[inline]
    pub(crate) fn cross([a, b, c, d]: [&Self; 4], e: &Self) -> Self {
        if let (Word(a), Word(b), Word(c), Word(d), Word(e)) = (a, b, c, d, e) {
            let difference = i128::from(*a) * i128::from(*b) - i128::from(*c) * i128::from(*d);
            if let Ok(short) = i64::try_from(difference) {
                return Word(short / e);
            }
            if let Ok(quotient) = i64::try_from(difference / i128::from(*e)) {
                return Word(quotient);
            }
        }
        Self::long_cross([a, b, c, d], e)
    }

    #[cold]
    fn long_cross([a, b, c, d]: [&Self; 4], e: &Self) -> Self {
        ((a.big() * b.big() - c.big() * d.big()) / e.big()).into()
    }

    /// This minus the product cd.
    pub(crate) fn minus(&self, c: &Self, d: &Self) -> Self {
        Self::cross([self, &Self::ONE, c, d], &Self::ONE)
    }

    pub(crate) fn negated(&self) -> Self {
        Self::ZERO.minus(self, &Self::ONE)
    }

    /// The quotient by a positive number, rounded up, and whether it is exact.
    pub(crate) fn ceiling(&self, divisor: &Self) -> (Self, bool) {
        if let (Word(n), Word(divisor)) = (self, divisor) {
            let rest = n % divisor;
            return (Word(n / divisor + i64::from(rest > 0)), rest == 0);
        }
        let (n, divisor) = (self.big(), divisor.big());
        (n.div_ceil(&divisor).into(), n.is_multiple_of(&divisor))
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Word(a), Word(b)) = (self, other) { a.cmp(b) } else { self.big().cmp(&other.big()) }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
