//! Proofs of irreducibility.
//!
//! Over a finite field the degrees of the factors are found outright. A factor over Q is a factor modulo every prime,
//! so its degree is a sum of degrees there, and a few primes usually leave no possible degree. For the rest, such as
//! x⁴ + 1, the factors modulo the prime that has the fewest are lifted and recombined.

use super::{Univariate, hensel};
use crate::{Control, Error, ErrorKind, Field, Rational, Result};
use crate::{DynField, FieldKind, PrimeField, Rationals};
use num_traits::Zero;

/// How many primes may rule out degrees before lifting starts.
const PATTERNS: usize = 10;

impl<F: Field> Univariate<F> {
    /// Whether the polynomial is irreducible over Q or over a finite field. Either answer is proved.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] over a number field; [`ErrorKind::Limit`] over Q if there are too many ways to combine
    /// the factors modulo a prime; or if `control` stops the work.
    pub fn is_irreducible(&self, control: &Control) -> Result<bool> {
        if self.coefficients.len() <= 2 {
            Ok(!self.is_constant())
        } else if !self.field.characteristic().is_zero() {
            self.has_one_factor(control)
        } else if self.field.degree() == 1 {
            over_rationals(&Univariate::new(Rationals, self.rational_coefficients()), control)
        } else {
            Err(Error::new(ErrorKind::Invalid, "irreducibility is decided only over Q and over finite fields"))
        }
    }

    fn has_one_factor(&self, control: &Control) -> Result<bool> {
        Ok(self.factor_degrees(control)?.is_some_and(|degrees| degrees.len() == 1))
    }

    /// The coefficients as numbers. They must lie in the prime field.
    pub(crate) fn rational_coefficients(&self) -> Vec<Rational> {
        self.coefficients.iter().filter_map(|c| self.field.to_rational(c)).collect()
    }

    /// The image of a polynomial with integer coefficients.
    pub(super) fn from_integers(field: F, integers: &[Rational]) -> Self {
        Self::new(field.clone(), integers.iter().map(|c| field.big_integer(c.numer())))
    }
}

/// Tests a polynomial of positive degree over Q or GF(p).
pub(crate) fn is_irreducible_over_prime_field(field: FieldKind, f: &[Rational]) -> Result<bool> {
    let control = &Control::new();
    match field {
        FieldKind::Rationals(field) => Univariate::new(field, f.to_vec()).is_irreducible(control),
        FieldKind::SmallPrime(field) => Univariate::from_integers(field, f).has_one_factor(control),
        other => Univariate::from_integers(DynField::from(other), f).has_one_factor(control),
    }
}

/// The multiple with coprime integer coefficients.
pub(crate) fn primitive(f: &Univariate<Rationals>) -> Univariate<Rationals> {
    let monic = f.monic();
    let widen = |common: Rational, c| Rationals.mul(&common, &Rationals.big_integer(Rationals.mul(&common, c).denom()));
    monic.scale(&monic.coefficients.iter().fold(Rationals.one(), widen))
}

/// For a degree of at least 2.
fn over_rationals(f: &Univariate<Rationals>, control: &Control) -> Result<bool> {
    let f = primitive(f);
    let degree = f.coefficients.len() - 1;
    // A prime is unusable only if it divides the resultant of f and f′, which Hadamard's inequality bounds.
    let mut spare = 2 * degree as u64 * (hensel::norm_bits(&f) + u64::from(degree.ilog2()) + 1) / 30;
    let (mut possible, mut images) = (vec![true; degree + 1], Vec::new());
    for field in (1 << 30..1 << 31).rev().filter_map(|p| PrimeField::new(p).ok()) {
        control.check()?;
        let image = Univariate::from_integers(field, &f.coefficients);
        let degrees = if image.degree() == Some(degree) { image.factor_degrees(control)? } else { None };
        let Some(degrees) = degrees else {
            // Too many unusable primes: the resultant is zero, and a factor is repeated.
            let Some(left) = spare.checked_sub(1) else { return Ok(false) };
            spare = left;
            continue;
        };
        possible.iter_mut().zip(subset_sums(&degrees)).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !possible[1..degree].contains(&true) {
            return Ok(true);
        }
        images.push((degrees.len(), image));
        if images.len() == PATTERNS {
            break;
        }
    }
    let (_, image) = images.iter().min_by_key(|(count, _)| count).ok_or_else(hensel::undecided)?;
    Ok(!hensel::has_factor(&f, image, control)?)
}

/// For each number up to the total, whether some of the parts add up to it.
fn subset_sums(parts: &[usize]) -> Vec<bool> {
    parts.iter().fold(vec![true], |sums, &part| {
        let is_sum = |n: usize| sums.get(n) == Some(&true);
        (0..sums.len() + part).map(|n| is_sum(n) || n.checked_sub(part).is_some_and(is_sum)).collect()
    })
}
