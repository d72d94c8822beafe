//! Conditions on the signs of rational functions at the real roots of a polynomial f.
//!
//! Enough digits show the sign of a value that is not zero. If g vanishes at some roots, the cofactor f / gcd(f, g)
//! vanishes at just the others. So at each root one of the two is nonzero, and digits are added until it shows.

use crate::polynomial::multiple;
use crate::rational::homogeneous_value;
use crate::root::Root;
use crate::{BigInt, Control, Rational, Rationals, Result};
use escalier_arith::Univariate;
use escalier_arith::integer::common_denominator;
use num_traits::Signed;
use std::cmp::Ordering;

/// A condition on the sign of a quotient of polynomials at a root. Coefficients go from the constant up.
#[derive(Clone, Debug)]
pub struct SignCondition {
    /// Any polynomial.
    pub numerator: Vec<Rational>,
    /// A polynomial that vanishes at no root.
    pub denominator: Vec<Rational>,
    /// The ways in which the quotient may compare to zero.
    pub signs: Vec<Ordering>,
}

impl SignCondition {
    /// The condition that `numerator`/f′ is at least `bound`.
    pub(crate) fn at_least(numerator: &[Rational], f: &[Rational], bound: &Rational) -> Self {
        let denominator = Univariate::new(Rationals, f.iter().cloned()).derivative().into_coefficients();
        let mut numerator = numerator.to_vec();
        numerator.resize(numerator.len().max(denominator.len()), Rational::default());
        numerator.iter_mut().zip(&denominator).for_each(|(c, d)| *c -= d * bound);
        Self { numerator, denominator, signs: vec![Ordering::Equal, Ordering::Greater] }
    }
}

/// A condition that is prepared for the roots of one polynomial.
pub(crate) struct Test<'a> {
    /// The numerator, and the cofactor if there are common roots.
    numerators: Vec<Vec<BigInt>>,
    /// Zeros at the end make it as long as the numerators.
    denominator: Vec<BigInt>,
    signs: &'a [Ordering],
}

impl<'a> Test<'a> {
    pub(crate) fn new(condition: &'a SignCondition, f: &[Rational], control: &Control) -> Result<Self> {
        let integral = |g: &[Rational]| common_denominator(g, control).map(|common| multiple(g, &common));
        let [f, g] = [f, &condition.numerator].map(|g| Univariate::new(Rationals, g.iter().cloned()));
        let (common, mut numerators) = (f.gcd(&g, control)?, vec![integral(g.coefficients())?]);
        if !common.is_constant() {
            numerators.push(integral(f.quotient(&common).coefficients())?);
        }
        let mut denominator = integral(&condition.denominator)?;
        denominator.resize(numerators.iter().map(Vec::len).fold(denominator.len(), usize::max), BigInt::ZERO);
        Ok(Self { numerators, denominator, signs: &condition.signs })
    }

    pub(crate) fn holds_at_rational(&self, t: &Rational) -> bool {
        let sign = |g: &[BigInt]| homogeneous_value(g, t, g.len()).signum();
        self.signs.contains(&(sign(&self.numerators[0]) * sign(&self.denominator)).cmp(&BigInt::ZERO))
    }

    pub(crate) fn holds_at(&self, root: &mut Root, control: &Control) -> Result<bool> {
        let mut accuracy = 32;
        loop {
            let values = root.quotients(&self.numerators, &self.denominator, accuracy, control)?;
            match values.iter().position(|value| value.bits() > 2) {
                Some(0) => return Ok(self.signs.contains(&values[0].cmp(&BigInt::ZERO))),
                Some(_) => return Ok(self.signs.contains(&Ordering::Equal)),
                None => accuracy *= 2,
            }
        }
    }
}
