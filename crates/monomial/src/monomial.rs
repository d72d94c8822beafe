//! Sparse exponent vectors. Every operation is one pass over the variables that occur.

use crate::{Error, ErrorKind, Result};
use smallvec::SmallVec;
use std::borrow::Borrow;
use std::fmt;

/// A variable and its exponent. Lists of these are sorted by variable, and have no exponent zero.
pub(crate) type Power = (u32, u32);

/// A product of powers of the variables x₀, x₁, …, which does not depend on how many variables there are.
///
/// A monomial of a free module also has a position, the index of its basis vector; in a ring that is 0.
/// `Ord` is structural, for sorted containers. To compare by a term order, see [`TermOrder`](crate::TermOrder).
///
/// ```
/// use escalier_monomial::Monomial;
///
/// let (a, b) = (Monomial::new([2, 1])?, Monomial::new([1, 0, 3])?);
/// assert_eq!(a.lcm(&b).exponents(3), [2, 1, 3]);
/// assert_eq!(a.gcd(&b), Monomial::variable(0));
/// assert_eq!(a.mul(&b)?.div(&a), Some(b));
/// # Ok::<(), escalier_monomial::Error>(())
/// ```
#[derive(Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial {
    pub(crate) powers: SmallVec<[Power; 5]>,
    position: u32,
}

impl Monomial {
    /// The greatest exponent, 2³¹ − 1.
    pub const MAX_EXPONENT: u32 = i32::MAX as u32;

    /// The monomial 1.
    pub fn one() -> Self {
        Self::default()
    }

    /// The variable with this index, counted from 0. Indices from 2³² − 1 on name one variable, which no ring has.
    pub fn variable(index: usize) -> Self {
        Self { powers: SmallVec::from_slice(&[(index.try_into().unwrap_or(u32::MAX), 1)]), position: 0 }
    }

    /// The monomial with these exponents, one for each variable in turn.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if an exponent is above [`MAX_EXPONENT`](Self::MAX_EXPONENT).
    pub fn new(exponents: impl IntoIterator<Item = impl Borrow<u32>>) -> Result<Self> {
        Self::from_powers(exponents.into_iter().map(|exponent| *exponent.borrow()).enumerate())
    }

    /// The product of powers, each a variable and its exponent. They may come in any order, and repeat.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if an exponent of the product is above [`MAX_EXPONENT`](Self::MAX_EXPONENT), and
    /// [`ErrorKind::Limit`] if an index is 2³² − 1 or more.
    pub fn from_powers(factors: impl IntoIterator<Item = (usize, u32)>) -> Result<Self> {
        let mut powers = SmallVec::<[Power; 5]>::new();
        for (variable, exponent) in factors.into_iter().filter(|&(_, exponent)| exponent > 0) {
            if variable >= u32::MAX as usize {
                return Err(Error::new(ErrorKind::Limit, format!("the variable index {variable} is too large")));
            }
            powers.push((variable as u32, exponent));
        }
        if !powers.is_sorted_by(|a, b| a.0 < b.0) {
            powers.sort_unstable();
            powers.dedup_by(|next, kept| {
                let repeat = next.0 == kept.0;
                if repeat {
                    kept.1 = kept.1.saturating_add(next.1);
                }
                repeat
            });
        }
        Self { powers, position: 0 }.checked()
    }

    /// The variables that occur, by increasing index, each with its exponent.
    #[inline]
    pub fn powers(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + ExactSizeIterator + Clone + '_ {
        self.powers.iter().map(|&(variable, exponent)| (variable as usize, exponent))
    }

    /// The exponent of a variable.
    #[inline]
    pub fn exponent(&self, variable: usize) -> u32 {
        self.powers.binary_search_by_key(&variable, |power| power.0 as usize).map_or(0, |i| self.powers[i].1)
    }

    /// The exponents of the first `n` variables.
    pub fn exponents(&self, n: usize) -> Vec<u32> {
        let mut exponents = vec![0; n];
        for (variable, exponent) in self.powers().take_while(|&(variable, _)| variable < n) {
            exponents[variable] = exponent;
        }
        exponents
    }

    /// The sum of the exponents.
    #[inline]
    pub fn degree(&self) -> u64 {
        degree(&self.powers)
    }

    /// The index of the basis vector, in a free module.
    #[inline]
    pub fn position(&self) -> u32 {
        self.position
    }

    /// The same exponents at another position.
    #[must_use]
    pub fn at(&self, position: u32) -> Self {
        Self { position, ..self.clone() }
    }

    /// Whether this is [`one`](Self::one): no variable occurs, and the position is 0.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.powers.is_empty() && self.position == 0
    }

    /// The product. Positions add, so a monomial of the ring times one of a module stays where that is.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if an exponent or the position is out of range.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let position = self.position.checked_add(other.position);
        let position = position.ok_or_else(|| Error::new(ErrorKind::Overflow, "a position is out of range"))?;
        self.combine(other, position, |a, b| a + b).checked()
    }

    /// The `n`-th power, at the same position.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if an exponent is out of range.
    pub fn pow(&self, n: u32) -> Result<Self> {
        self.combine(&Self::one(), self.position, |a, _| a.saturating_mul(n)).checked()
    }

    /// Whether `multiple` is this times a monomial of the ring. Their positions must agree.
    #[inline]
    pub fn divides(&self, multiple: &Self) -> bool {
        let mut rest = multiple.powers.iter();
        self.position == multiple.position
            && self.powers.len() <= multiple.powers.len()
            && self.powers.iter().all(|a| rest.find(|b| b.0 >= a.0).is_some_and(|b| b.0 == a.0 && b.1 >= a.1))
    }

    /// The quotient, a monomial of the ring, if `divisor` [`divides`](Self::divides) this.
    pub fn div(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.colon(divisor))
    }

    /// This divided by its gcd with `other`, as a monomial of the ring.
    #[must_use]
    pub fn colon(&self, other: &Self) -> Self {
        self.combine(other, 0, u32::saturating_sub)
    }

    /// The greatest common divisor, at the position of `self`.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, self.position, u32::min)
    }

    /// The least common multiple, at the position of `self`.
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, self.position, u32::max)
    }

    /// Whether no variable occurs in both. Positions play no part.
    pub fn is_coprime(&self, other: &Self) -> bool {
        let mut coprime = true;
        merge(&self.powers, &other.powers, |_, a, b| coprime &= a == 0 || b == 0);
        coprime
    }

    #[inline]
    fn combine(&self, other: &Self, position: u32, rule: impl Fn(u32, u32) -> u32) -> Self {
        let mut powers = SmallVec::new();
        merge(&self.powers, &other.powers, |variable, a, b| match rule(a, b) {
            0 => {}
            exponent => powers.push((variable, exponent)),
        });
        Self { powers, position }
    }

    #[inline]
    fn checked(self) -> Result<Self> {
        if self.powers.iter().any(|power| power.1 > Self::MAX_EXPONENT) {
            return Err(Error::new(ErrorKind::Overflow, "exponent overflow: the largest exponent is 2^31 - 1"));
        }
        Ok(self)
    }
}

#[inline]
pub(crate) fn degree(powers: &[Power]) -> u64 {
    powers.iter().map(|power| u64::from(power.1)).sum()
}

/// Visits each variable that occurs in either list, with its exponents in both.
#[inline]
pub(crate) fn merge(mut a: &[Power], mut b: &[Power], mut visit: impl FnMut(u32, u32, u32)) {
    while let (Some(&(u, e)), Some(&(v, f))) = (a.first(), b.first()) {
        visit(u.min(v), if u <= v { e } else { 0 }, if v <= u { f } else { 0 });
        (a, b) = (&a[usize::from(u <= v)..], &b[usize::from(v <= u)..]);
    }
    a.iter().for_each(|&(u, e)| visit(u, e, 0));
    b.iter().for_each(|&(v, f)| visit(v, 0, f));
}

// A derived clone would copy the powers one at a time.
impl Clone for Monomial {
    #[inline]
    fn clone(&self) -> Self {
        Self { powers: SmallVec::from_slice(&self.powers), position: self.position }
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut factors: Vec<_> = self.powers().map(|(variable, exponent)| format!("x{variable}^{exponent}")).collect();
        factors.extend((self.position > 0).then(|| format!("e{}", self.position)));
        f.write_str(&if factors.is_empty() { "1".into() } else { factors.join("*") })
    }
}
