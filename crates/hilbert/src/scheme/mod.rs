//! The Hilbert scheme as a subscheme of a Grassmannian (Bayer's thesis, chapter VI).
//!
//! From the Gotzmann number on, a saturated ideal I with Hilbert polynomial p is determined by the subspace I_d of
//! S_d, of codimension p(d). A subspace of that codimension arises so just when S_1·I_d has codimension at least
//! p(d + 1).

mod bayer;
mod borel;
mod chart;
mod plucker;
#[cfg(test)]
mod tests;

use crate::{Control, Error, ErrorKind, Hilbert, IntegerPolynomial, Monomial, MonomialIdeal, Result};
use escalier_control::Arrange;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The most monomials of degree d + 1.
const MAX_MONOMIALS: usize = 2_000;
/// The most Plücker coordinates, or coordinates of a chart.
const MAX_COORDINATES: usize = 10_000;
/// The most terms that are formed for one set of equations.
const MAX_TERMS: usize = 20_000_000;

/// The scheme of all subschemes of a projective space that have a given Hilbert polynomial.
///
/// It is embedded through a degree d, by default the Gotzmann number. The monomials of degree d are numbered from 1,
/// in decreasing lex order. Equations grow very fast, so these are refused: more than 2,000 monomials of degree d + 1,
/// more than 10,000 coordinates, and equations that may take more than 20,000,000 terms to form.
///
/// ```
/// let twisted_cubics = escalier_hilbert::HilbertScheme::new("3*t + 1".parse()?, 4)?;
/// assert_eq!(twisted_cubics.borel_ideals()?.len(), 3);
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HilbertScheme {
    pub(crate) polynomial: IntegerPolynomial,
    pub(crate) variables: usize,
    degree: u32,
    control: Control,
}

impl HilbertScheme {
    /// The Hilbert scheme of the projective space with so many variables, which is one more than its dimension.
    ///
    /// # Errors
    /// `Invalid` if no subscheme has this polynomial, and `Limit` if the Gotzmann number exceeds 1,000,000 or as in
    /// [`IntegerPolynomial::saturated_lex_ideal`].
    pub fn new(polynomial: IntegerPolynomial, variables: usize) -> Result<Self> {
        if variables == 0 {
            return Err(Error::new(ErrorKind::Invalid, "a projective space needs at least one variable"));
        }
        let degree = within(polynomial.gotzmann_number()?, 1_000_000, "the Gotzmann number")? as u32;
        polynomial.saturated_lex_ideal(variables)?;
        Ok(Self { polynomial, variables, degree, control: Control::new() })
    }

    /// The same scheme, embedded through another degree.
    ///
    /// # Errors
    /// `Invalid` if the degree is below the Gotzmann number.
    pub fn with_degree(self, degree: u32) -> Result<Self> {
        let least = self.polynomial.gotzmann_number()?;
        if BigInt::from(degree) < least {
            let message = format!("the degree {degree} is below the Gotzmann number, {least}");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Self { degree, ..self })
    }

    /// The same scheme, whose computations and results obey `control`.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The Hilbert polynomial.
    pub fn polynomial(&self) -> &IntegerPolynomial {
        &self.polynomial
    }

    /// The number of variables, which is one more than the dimension of the projective space.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The degree of the embedding.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// The monomials of the embedding's degree, in the order in which coordinates number them.
    ///
    /// # Errors
    /// `Limit` if there are too many, or `Overflow` if the degree is not an exponent.
    pub fn monomials(&self) -> Result<Vec<Monomial>> {
        Ok(self.piece(self.degree)?.monomials)
    }

    fn piece(&self, degree: u32) -> Result<Piece> {
        // The count is built up factor by factor, so that a huge one is refused before it is known.
        let (n, d) = (self.variables as u128 - 1, u128::from(degree));
        let mut count = 1;
        for i in 1..=n.min(d) {
            count = count * (n.max(d) + i) / i;
            if count > MAX_MONOMIALS as u128 {
                let message = format!("degree {degree} has more monomials than the limit of {MAX_MONOMIALS}");
                return Err(Error::new(ErrorKind::Limit, message));
            }
        }
        let mut monomials = MonomialIdeal::lex_segment(self.variables, degree, count as usize)?.generators().to_vec();
        monomials.arrange_by_key(|m| std::cmp::Reverse(m.exponents(self.variables)));
        let rank = within(BigInt::from(count) - self.polynomial.value(&degree.into()), MAX_MONOMIALS, "the rank")?;
        Ok(Piece { monomials, rank })
    }

    /// The pieces of degrees d and d + 1.
    fn pieces(&self) -> Result<(Piece, Piece)> {
        Ok((self.piece(self.degree)?, self.piece(self.degree.saturating_add(1))?))
    }

    /// The indices of the monomials of `piece` in an ideal, which must be a point of the scheme.
    fn locate(&self, ideal: &MonomialIdeal, piece: &Piece) -> Result<Vec<usize>> {
        ideal.check_shape(self.variables, 1)?;
        let polynomial = ideal.clone().with_control(self.control.clone()).hilbert_series()?.polynomial()?;
        if polynomial != self.polynomial {
            let message = format!("the ideal has the Hilbert polynomial {polynomial}, not {}", self.polynomial);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let inside: Vec<_> = (0..piece.monomials.len()).filter(|&i| ideal.contains(&piece.monomials[i])).collect();
        if inside.len() != piece.rank {
            let message = format!("the ideal is not saturated in degree {}", self.degree);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(inside)
    }
}

/// One degree of the polynomial ring.
struct Piece {
    /// Its basis, in decreasing lex order.
    monomials: Vec<Monomial>,
    /// The dimension that the ideals of the scheme have in it.
    rank: usize,
}

/// For each monomial of `high`, the ways to write it as a variable times a monomial of `low`, by increasing variable.
fn factorizations(low: &Piece, high: &Piece) -> Vec<Vec<(usize, usize)>> {
    let index: hashbrown::HashMap<_, _> = low.monomials.iter().zip(0..).collect();
    let ways =
        |m: &Monomial| m.powers().filter_map(|(x, _)| Some((x, index[&m.div(&Monomial::variable(x))?]))).collect();
    high.monomials.iter().map(ways).collect()
}

/// A size, unless it is past its limit.
fn within(size: impl Into<BigInt>, limit: usize, what: &str) -> Result<usize> {
    let size = size.into();
    size.to_usize().filter(|&size| size <= limit).ok_or_else(|| {
        let digits = size.to_string();
        let size = if digits.len() > 20 { format!("at least 10^{}", digits.len() - 1) } else { digits };
        Error::new(ErrorKind::Limit, format!("{what} is {size}, past the limit of {limit}"))
    })
}

fn binomial(n: usize, k: usize) -> BigInt {
    if k > n { BigInt::ZERO } else { num_integer::binomial(n.into(), k.into()) }
}
