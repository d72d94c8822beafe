//! The lex ideal with a given Hilbert function (Macaulay 1927).
//!
//! Its generators, by degree and then by lex, follow one from the other, so only their number in each degree is
//! needed and no other monomial is visited. For a series that number comes from Eliahou and Kervaire: a generator of
//! degree d whose last variable has index k takes t^d (1 − t)^k from the numerator. The lowest term by which the
//! numerator so far exceeds the wanted one gives the next degree and its count. When no term is left the two series
//! are equal, which proves that no generator is missing.

use super::representation::greatest_value;
use crate::polynomial::basis_values;
use crate::{Control, Error, ErrorKind, HilbertSeries, Progress, Result};
use escalier_control::counted;
use escalier_monomial::{Monomial, MonomialIdeal};
use num_bigint::BigInt;
use num_traits::{One, Signed};
use std::collections::BTreeMap;

/// A lex ideal with more minimal generators than this is refused.
const MAX_LEX_GENERATORS: usize = 1_000_000;

pub(super) fn limit_generators(count: &BigInt) -> Result<usize> {
    let message = || format!("the lex ideal is too large: the limit is {MAX_LEX_GENERATORS} generators");
    let count = usize::try_from(count).ok().filter(|&count| count <= MAX_LEX_GENERATORS);
    count.ok_or_else(|| Error::new(ErrorKind::Limit, message()))
}

pub(super) fn exponent(value: &BigInt) -> Result<u32> {
    u32::try_from(value).map_err(|_| Error::new(ErrorKind::Overflow, "an exponent of the lex ideal exceeds 2^31 - 1"))
}

/// The minimal generators of a lex ideal, as it grows.
struct Segments<'a> {
    variables: usize,
    generators: Vec<Monomial>,
    control: &'a Control,
}

impl Segments<'_> {
    /// Adds the `count` greatest monomials of this degree that are outside the ideal, and returns them.
    fn extend(&mut self, degree: i128, count: &BigInt) -> Result<&[Monomial]> {
        if degree < 0 || count.is_negative() {
            return Err(self.impossible(degree));
        }
        let start = self.generators.len();
        for _ in start..limit_generators(&(count + start))? {
            self.control.report(Progress::new("lex generators", self.generators.len()))?;
            self.generators.push(self.next(degree)?);
        }
        Ok(&self.generators[start..])
    }

    /// The ideal's least monomial of this degree is its last generator times a power of the last variable. This is
    /// the monomial after that one.
    fn next(&self, degree: i128) -> Result<Monomial> {
        let (mut powers, mut variable) = (Vec::new(), 0);
        if let Some(last) = self.generators.last() {
            powers.extend(last.powers().filter(|&(i, _)| i + 1 < self.variables));
            let (i, e) = powers.last_mut().ok_or_else(|| self.impossible(degree))?;
            *e -= 1;
            variable = *i + 1;
        } else if self.variables == 0 && degree > 0 {
            return Err(self.impossible(degree));
        }
        let rest = degree - powers.iter().map(|&(_, e)| i128::from(e)).sum::<i128>();
        powers.push((variable, exponent(&rest.into())?));
        Monomial::from_powers(powers.into_iter().filter(|&(_, e)| e > 0))
    }

    fn impossible(&self, degree: i128) -> Error {
        let ring = format!("a polynomial ring in {}", counted(self.variables, "variable", "variables"));
        Error::new(ErrorKind::Invalid, format!("no quotient of {ring} has this Hilbert function: see degree {degree}"))
    }

    fn finish(self) -> MonomialIdeal {
        MonomialIdeal::from_minimal(self.variables, 1, self.generators).with_control(self.control.clone())
    }
}

impl HilbertSeries {
    /// The lex ideal whose quotient has this series, in the variables of the grading.
    ///
    /// # Errors
    /// `Invalid` if the grading is not standard or no ideal has this series, `Limit` past 1,000,000 generators,
    /// `Overflow` if an exponent exceeds 2^31 - 1, and those of the control.
    pub fn lex_ideal(&self) -> Result<MonomialIdeal> {
        if !self.grading().is_standard() {
            return Err(Error::new(ErrorKind::Invalid, "a lex ideal needs the standard grading"));
        }
        let mut ideal =
            Segments { variables: self.grading().variable_count(), generators: vec![], control: &self.control };
        let mut surplus: BTreeMap<i128, BigInt> = self.numerator().map(|(degree, c)| (degree[0].into(), -c)).collect();
        *surplus.entry(0).or_default() += 1;
        while let Some((degree, count)) = surplus.pop_first() {
            let mut by_last_variable = BTreeMap::<usize, usize>::new();
            for generator in ideal.extend(degree, &count)? {
                *by_last_variable.entry(generator.powers().next_back().map_or(0, |(k, _)| k)).or_default() += 1;
            }
            for (k, count) in by_last_variable {
                self.control.check()?;
                // The coefficients of (1 − t)^k. The constant one has cancelled the term that was taken out.
                for (c, degree) in basis_values(&-(BigInt::one() + k)).take(k + 1).zip(degree..).skip(1) {
                    *surplus.entry(degree).or_default() -= c * count;
                }
            }
        }
        Ok(ideal.finish())
    }
}

/// The least lex ideal whose quotient has these dimensions in the degrees 0, 1, 2, ….
///
/// It has no generator in a later degree, so end the list with 0 for a quotient of finite dimension.
///
/// ```
/// let ideal = escalier_hilbert::lex_ideal_of_values(2, &[1, 2, 1, 0].map(Into::into))?;
/// let exponents: Vec<_> = ideal.generators().iter().map(|m| m.exponents(2)).collect();
/// assert!(exponents.len() == 3 && exponents.contains(&vec![0, 3]));
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
///
/// # Errors
/// `Invalid` if no quotient in so many variables has these values, and `Limit` past 1,000,000 generators.
pub fn lex_ideal_of_values(variables: usize, values: &[BigInt]) -> Result<MonomialIdeal> {
    let mut ideal = Segments { variables, generators: vec![], control: &Control::default() };
    for (degree, value) in values.iter().enumerate() {
        if value.is_negative() {
            return Err(ideal.impossible(degree as i128));
        }
        ideal.extend(degree as i128, &(greatest_value(&variables.into(), values, degree)? - value))?;
    }
    Ok(ideal.finish())
}
