//! What the pole at z = 1 tells: dimension, multiplicity and the Hilbert polynomial.
//!
//! Write the numerator Σ cₖ zᵏ as Σ eᵣ (1 − z)ʳ. Then eᵣ = (−1)ʳ Σ cₖ C(k, r), which costs one product for each term,
//! whatever its degree. The first eᵣ that is not zero is the multiplicity, and its index the codimension.

use super::{HilbertSeries, narrow};
use crate::{BigInt, Error, ErrorKind, IntegerPolynomial, Result};
use escalier_control::Collect;
use num_traits::{One, Zero};

impl HilbertSeries {
    /// The Krull dimension of the module, in any grading. The zero module has none.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if a degree in positive weights needs more than 64 bits.
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok((!self.is_zero()).then_some(self.pole()?.0))
    }

    /// The multiplicity, or degree: the cancelled numerator at 1. In dimension 0 it is the length of the module.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading is standard.
    pub fn multiplicity(&self) -> Result<BigInt> {
        self.check_standard("the multiplicity")?;
        Ok(self.pole()?.1)
    }

    /// The Hilbert polynomial, which has the values of the Hilbert function from the regularity index on.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading is standard: for weights, see
    /// [`quasi_polynomial`](Self::quasi_polynomial).
    pub fn polynomial(&self) -> Result<IntegerPolynomial> {
        self.check_standard("the Hilbert polynomial")?;
        self.polynomial_of(self.taylor()?.take(self.grading.variable_count()).try_collect_vec()?)
    }

    /// The dimension, the multiplicity and the polynomial, from one expansion.
    #[doc(hidden)]
    pub fn standard_invariants(&self) -> Result<(Option<usize>, BigInt, IntegerPolynomial)> {
        self.check_standard("the Hilbert polynomial")?;
        let mut taylor = self.taylor()?;
        let principal = taylor.by_ref().take(self.grading.variable_count()).try_collect_vec()?;
        let (order, multiplicity) = self.pole_of(principal.iter().cloned().map(Ok).chain(taylor))?;
        Ok(((!self.is_zero()).then_some(order), multiplicity, self.polynomial_of(principal)?))
    }

    /// The polynomial from the eᵣ with r less than the number of variables.
    fn polynomial_of(&self, mut principal: Vec<BigInt>) -> Result<IntegerPolynomial> {
        self.control.check()?;
        // The principal part is Σ eᵣ / (1 − z)ⁿ⁻ʳ over r < n, and 1 / (1 − z)ᵏ⁺¹ is the series of C(t + k, k).
        principal.reverse();
        Ok(IntegerPolynomial::from_binomial_coefficients(principal))
    }

    /// The arithmetic genus (−1)ʳ (P(0) − 1) of a projective scheme of dimension r with Hilbert polynomial P.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading is standard and the scheme is not empty.
    pub fn genus(&self) -> Result<BigInt> {
        self.check_standard("the genus")?;
        let Some(dimension @ 1..) = self.dimension()? else {
            return Err(Error::new(ErrorKind::Invalid, "an empty projective scheme has no genus"));
        };
        let excess = self.taylor()?.take(self.grading.variable_count()).sum::<Result<BigInt>>()? - 1u32;
        Ok(if dimension % 2 == 1 { excess } else { -excess })
    }

    /// The least degree from which the Hilbert function agrees with its polynomial or quasi-polynomial. For the zero
    /// module there is no least.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading is one row of positive weights, and [`ErrorKind::Overflow`].
    pub fn regularity_index(&self) -> Result<Option<i64>> {
        let denominator: i128 = self.weights("the regularity index")?.iter().map(|&weight| i128::from(weight)).sum();
        self.extent().map(|(_, high)| narrow(i128::from(high) - denominator + 1)).transpose()
    }

    /// The least degree in which the module is not zero, if there is one.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the grading is one row of positive weights.
    pub fn initial_degree(&self) -> Result<Option<i64>> {
        self.weights("the initial degree")?;
        Ok(self.extent().map(|(low, _)| low))
    }

    /// The order of the pole and the first eᵣ.
    fn pole(&self) -> Result<(usize, BigInt)> {
        self.pole_of(self.taylor()?)
    }

    fn pole_of(&self, taylor: impl Iterator<Item = Result<BigInt>>) -> Result<(usize, BigInt)> {
        for (order, coefficient) in (0..=self.grading.variable_count()).rev().zip(taylor) {
            let coefficient = coefficient?;
            if !coefficient.is_zero() {
                return Ok((order, coefficient));
            }
        }
        Ok((0, BigInt::zero()))
    }

    /// e₀, e₁, … for the numerator in positive weights.
    fn taylor(&self) -> Result<impl Iterator<Item = Result<BigInt>>> {
        let plain = matches!(&self.witness[..], [factor] if factor.is_one());
        let height = |degree: &[i64]| if plain { Ok(degree[0]) } else { narrow(self.height(degree)) };
        let terms = self.terms.iter().map(|(degree, coefficient)| Ok((height(degree)?, coefficient.clone())));
        // Each term holds cₖ·k(k − 1)…(k − r + 1), so that one division by (−1)ʳ r! serves them all.
        let (mut terms, mut divisor) = (terms.try_collect_vec()?, BigInt::one());
        Ok((0i128..).map(move |r| {
            self.control.check()?;
            if r > 0 {
                terms.retain(|&(k, _)| i128::from(k) != r - 1);
                terms.iter_mut().for_each(|(k, product)| *product *= i128::from(*k) - (r - 1));
                divisor *= if terms.is_empty() { 1 } else { -r };
            }
            // Adding magnitudes never changes a sign, so it works in place.
            let mut sums = [BigInt::zero(), BigInt::zero()];
            terms.iter().for_each(|(_, product)| sums[usize::from(*product < BigInt::ZERO)] += product);
            Ok(sums.into_iter().sum::<BigInt>() / &divisor)
        }))
    }
}
