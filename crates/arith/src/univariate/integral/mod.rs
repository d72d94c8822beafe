//! Gcds and factors over Q and over number fields, which are found over Z from images modulo primes.
//!
//! `factor` reads what it can from the shape of a polynomial, and factors the rest modulo a prime. `hensel` lifts those
//! factors, and `recombine` joins them to factors over Z, by the `knapsack` problem that `lattice` reduction solves.
//! `algebraic` brings number fields down to Q. Every result is proved.

mod algebraic;
mod cyclotomic;
mod dense;
mod factor;
mod gcd;
mod hensel;
mod knapsack;
mod lattice;
mod recombine;
#[cfg(test)]
mod tests;

use super::Univariate;
use crate::{BigInt, Control, DynField, Field, FieldKind, Rational, Result};
use algebraic::monic;
use num_traits::Zero;

type Polynomial = Univariate<DynField>;

/// The multiple with coprime integer coefficients.
pub(crate) fn primitive(f: &[Rational], control: &Control) -> Result<Vec<BigInt>> {
    Ok(dense::primitive(dense::numerators(f, control)?.0))
}

impl<F: Field> Univariate<F> {
    /// The same polynomial in the type that this module takes, if the field is Q or a number field.
    pub(super) fn over_numbers(&self) -> Option<Polynomial> {
        let kind = self.field.characteristic().is_zero().then(|| self.field.kind())?;
        let is_numeric = matches!(kind, FieldKind::Rationals(_) | FieldKind::Extension(_));
        is_numeric.then(|| Univariate { field: kind.into(), coefficients: self.erased() })
    }

    /// Polynomials from this module, over the field of this one.
    pub(super) fn restored_all(&self, factors: Vec<(Polynomial, usize)>) -> Vec<(Self, usize)> {
        factors
            .into_iter()
            .map(|(f, multiplicity)| (Self::restored(&self.field, f.coefficients), multiplicity))
            .collect()
    }
}

/// The primitive multiple of a polynomial whose coefficients are all rational.
fn integral(f: &Polynomial, control: &Control) -> Result<Option<Vec<BigInt>>> {
    let rational: Option<Vec<_>> = f.coefficients.iter().map(|c| f.field.to_rational(c)).collect();
    rational.map(|f| primitive(&f, control)).transpose()
}

/// The monic gcd of two nonzero polynomials.
pub(super) fn gcd(a: &Polynomial, b: &Polynomial, control: &Control) -> Result<Polynomial> {
    let Some((left, right)) = integral(a, control)?.zip(integral(b, control)?) else {
        return algebraic::gcd(a, b, control);
    };
    let [gcd, ..] = gcd::gcd_with_cofactors(&left, &right, control)?;
    Ok(monic(&a.field, gcd))
}

/// The squarefree factors of a polynomial, if its coefficients are all rational.
pub(super) fn squarefree_factors(f: &Polynomial, control: &Control) -> Result<Option<Vec<(Polynomial, usize)>>> {
    let Some(integral) = integral(f, control)? else { return Ok(None) };
    let parts = gcd::squarefree_factors(integral, control)?;
    Ok(Some(parts.into_iter().map(|(part, multiplicity)| (monic(&f.field, part), multiplicity)).collect()))
}

/// The monic irreducible factors of a nonzero polynomial, with their multiplicities.
pub(super) fn factors(f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, usize)>> {
    let mut factors = Vec::new();
    let Some(integral) = integral(f, control)? else {
        for (part, multiplicity) in f.squarefree_factors(control)? {
            factors.extend(algebraic::factors(&part, control)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        return Ok(factors);
    };
    for (part, multiplicity) in gcd::squarefree_factors(integral, control)? {
        for part in factor::irreducible_factors(part, control)? {
            // If the degrees are coprime, a root generates a field whose degree over Q is their product.
            let stays_irreducible = num_integer::gcd(part.len() - 1, f.field.degree()) == 1;
            let part = monic(&f.field, part);
            let parts = if stays_irreducible { vec![part] } else { algebraic::factors(&part, control)? };
            factors.extend(parts.into_iter().map(|factor| (factor, multiplicity)));
        }
    }
    Ok(factors)
}
