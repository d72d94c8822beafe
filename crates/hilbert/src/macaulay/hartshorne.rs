//! The Macaulay–Hartshorne form of a polynomial (Bayer's thesis, II.1 and II.7).
//!
//! Every integer-valued polynomial is g(m₀, …, mₛ) = Σ C(t + i, i + 1) − C(t + i − mᵢ, i + 1) for unique integers
//! with mₛ ≠ 0. It is a Hilbert polynomial just when m₀ ≥ ⋯ ≥ mₛ > 0.

use super::lex::{exponent, limit_generators};
use crate::{Error, ErrorKind, IntegerPolynomial, Result};
use escalier_control::{Collect, counted};
use escalier_monomial::{Monomial, MonomialIdeal};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// Each mᵢ is about the square of the next, so a short polynomial can have a form that no memory holds.
const MAX_BITS: u64 = 1 << 20;

/// The i-th summand of g. Its degree is i, and its last binomial coefficient is m.
fn summand(i: usize, m: &BigInt) -> IntegerPolynomial {
    &IntegerPolynomial::binomial(&i.into(), i + 1) - &IntegerPolynomial::binomial(&(i - m), i + 1)
}

impl IntegerPolynomial {
    /// The polynomial g(m₀, …, mₛ) = Σ C(t + i, i + 1) − C(t + i − mᵢ, i + 1).
    pub fn from_macaulay_hartshorne(form: &[BigInt]) -> Self {
        form.iter().enumerate().fold(Self::default(), |sum, (i, m)| &sum + &summand(i, m))
    }

    /// The integers m₀, …, mₛ for which this is g(m₀, …, mₛ), where s is the degree.
    ///
    /// # Errors
    /// `Limit` if that takes integers of more than 2^20 bits.
    pub fn macaulay_hartshorne(&self) -> Result<Vec<BigInt>> {
        Ok(self.form_while(|_, _| true)?.unwrap_or_default())
    }

    /// The form, found from its end, unless `accept` refuses an entry and the one after it.
    fn form_while(&self, accept: impl Fn(&BigInt, &BigInt) -> bool) -> Result<Option<Vec<BigInt>>> {
        let length = self.binomial_coefficients().len();
        let (mut rest, mut form) = (self.clone(), vec![BigInt::zero(); length + 1]);
        for i in (0..length).rev() {
            form[i] = rest.binomial_coefficients().get(i).cloned().unwrap_or_default();
            if !accept(&form[i], &form[i + 1]) {
                return Ok(None);
            }
            if form[i].bits().saturating_mul(i as u64 + 1) > MAX_BITS {
                let message = "the Macaulay–Hartshorne form needs integers of more than 2^20 bits";
                return Err(Error::new(ErrorKind::Limit, message));
            }
            rest = &rest - &summand(i, &form[i]);
        }
        form.pop();
        Ok(Some(form))
    }

    /// The form, if this is a Hilbert polynomial.
    fn hilbert_form(&self) -> Result<Option<Vec<BigInt>>> {
        self.form_while(|m, next| m.is_positive() && m >= next)
    }

    fn require_hilbert_form(&self) -> Result<Vec<BigInt>> {
        let message = || format!("{self} is not the Hilbert polynomial of a standard graded algebra");
        self.hilbert_form()?.ok_or_else(|| Error::new(ErrorKind::Invalid, message()))
    }

    /// Whether this is the Hilbert polynomial of a standard graded algebra. Zero is.
    ///
    /// # Errors
    /// Those of [`Self::macaulay_hartshorne`].
    pub fn is_hilbert_polynomial(&self) -> Result<bool> {
        Ok(self.hilbert_form()?.is_some())
    }

    /// The Gotzmann number m₀. It bounds the regularity of every saturated ideal with this Hilbert polynomial.
    ///
    /// ```
    /// let twisted_cubic: escalier_hilbert::IntegerPolynomial = "3*t + 1".parse()?;
    /// assert_eq!(twisted_cubic.gotzmann_number()?, 4.into());
    /// # Ok::<(), escalier_hilbert::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` if this is not a Hilbert polynomial, and those of [`Self::macaulay_hartshorne`].
    pub fn gotzmann_number(&self) -> Result<BigInt> {
        Ok(self.require_hilbert_form()?.into_iter().next().unwrap_or_default())
    }

    /// The saturated lex ideal in so many variables whose quotient has this Hilbert polynomial.
    ///
    /// # Errors
    /// `Invalid` if there is none, `Overflow` if an exponent exceeds 2^31 - 1, and `Limit` for more variables than
    /// 1,000,000 generators or as in [`Self::macaulay_hartshorne`].
    pub fn saturated_lex_ideal(&self, variables: usize) -> Result<MonomialIdeal> {
        limit_generators(&variables.into())?;
        let form = self.require_hilbert_form()?;
        if form.is_empty() {
            return MonomialIdeal::new(variables, [Monomial::one()]);
        }
        // Only a linear space has m₀ = 1, and only it can fill the ambient space.
        if form.len() == variables && form[0].is_one() {
            return MonomialIdeal::new(variables, []);
        }
        let Some(first) = variables.checked_sub(form.len() + 1) else {
            let needed = form.len() + usize::from(!form[0].is_one());
            let message =
                format!("the Hilbert polynomial {self} needs at least {}", counted(needed, "variable", "variables"));
            return Err(Error::new(ErrorKind::Invalid, message));
        };
        // With aᵢ = mᵢ − mᵢ₊₁, the ideal is the saturation of the lex segment that ends at x^aₛ ⋯ y^a₀.
        let mut generators = (0..first).map(|i| Monomial::from_powers([(i, 1)])).try_collect_vec()?;
        let (mut prefix, mut previous) = (Monomial::one(), &BigInt::zero());
        for (m, variable) in form.iter().rev().zip(first..) {
            let power = |e: BigInt| prefix.mul(&Monomial::from_powers([(variable, exponent(&e)?)])?);
            generators.push(power(m - previous + u8::from(variable + 2 < variables))?);
            (prefix, previous) = (power(m - previous)?, m);
        }
        MonomialIdeal::new(variables, generators)
    }
}
