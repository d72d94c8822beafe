//! Borel-fixed ideals: those that the substitutions x_j ↦ x_j + c·x_i with i < j preserve (Bayer 1982, II.3).
//!
//! Such a substitution turns x_j^t into the terms x_i^s·x_j^(t−s) whose binomial coefficient is not zero. Those with
//! i = j − 1 generate the group. In characteristic 0 the move with s = 1 generates the other moves; in characteristic
//! p, by Lucas's theorem, the moves do where s is a power of p at which t has a nonzero digit.

use super::{Listing, MonomialIdeal};
use crate::{DivisorIndex, Monomial, Result};
use escalier_arith::LargePrimeField;
use escalier_control::Arrange;
use num_bigint::BigUint;
use num_traits::Zero;
use std::collections::HashSet;

impl MonomialIdeal {
    /// Whether it is Borel-fixed over an infinite field of this characteristic, with x₀ as the greatest variable.
    /// The group acts on the variables only, so a submodule is if the ideal at each position is.
    ///
    /// ```
    /// use escalier_monomial::{Monomial, MonomialIdeal};
    ///
    /// let cubes = MonomialIdeal::new(2, [Monomial::new([3, 0])?, Monomial::new([0, 3])?])?;
    /// assert!(cubes.is_borel_fixed(3u32)? && !cubes.is_borel_fixed(0u32)?);
    /// assert_eq!(cubes.borel_closure(0u32)?.to_string(), "(x0^3, x0^2*x1, x0*x1^2, x1^3)");
    /// # Ok::<(), escalier_monomial::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotAField`](crate::ErrorKind::NotAField) unless the characteristic is 0 or prime, or if the control stops
    /// the run.
    pub fn is_borel_fixed(&self, characteristic: impl Into<BigUint>) -> Result<bool> {
        let base = base(characteristic.into())?;
        self.all_generators(|m| moves(m, base).all(|step| self.contains_product(m.position(), moved(m, step))))
    }

    /// Whether x_i·m/x_j lies in it whenever m does, x_j divides m and i < j: Borel-fixed in characteristic 0.
    ///
    /// # Errors
    /// If the control stops the run.
    pub fn is_strongly_stable(&self) -> Result<bool> {
        self.is_borel_fixed(0u32)
    }

    /// The least ideal or submodule that contains this and [`is_borel_fixed`](Self::is_borel_fixed).
    ///
    /// # Errors
    /// As [`is_borel_fixed`](Self::is_borel_fixed), [`Limit`](crate::ErrorKind::Limit), or if an exponent overflows.
    pub fn borel_closure(&self, characteristic: impl Into<BigUint>) -> Result<Self> {
        let base = base(characteristic.into())?;
        let (mut found, mut lower, mut indexed) = (Listing::new("generators"), DivisorIndex::new(), 0);
        // Moves keep the degree, so what is new in a degree is a minimal generator.
        for level in self.generators.chunk_by(|a, b| a.degree() == b.degree()) {
            found.monomials[indexed..].iter().for_each(|monomial| _ = lower.insert(monomial.clone()));
            indexed = found.monomials.len();
            let (mut open, mut seen) = (level.to_vec(), HashSet::new());
            while let Some(monomial) = open.pop() {
                self.control.check()?;
                if lower.find_divisor(&monomial).is_none() && seen.insert(monomial.clone()) {
                    for step in moves(&monomial, base) {
                        open.push(Monomial::from_powers(moved(&monomial, step))?.at(monomial.position()));
                    }
                    found.push(monomial)?;
                }
            }
        }
        Ok(self.derived(found.monomials))
    }

    pub(super) fn all_generators(&self, test: impl Fn(&Monomial) -> bool) -> Result<bool> {
        for generator in self.generators() {
            self.control.check()?;
            if !test(generator) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether it contains the product of some powers at a position. Their exponents may be out of range.
    pub(super) fn contains_product(&self, position: u32, powers: impl Iterator<Item = (usize, u32)>) -> bool {
        let mut powers: Vec<_> = powers.collect();
        powers.arrange();
        let exponent = |variable| {
            let rest = &powers[powers.partition_point(|power| power.0 < variable)..];
            rest.iter().take_while(|power| power.0 == variable).fold(0, |sum: u32, power| sum.saturating_add(power.1))
        };
        self.index().find_divisor_by(position, exponent).is_some()
    }
}

/// The base in which exponents are written. In characteristic 0, and for a large prime, each has one digit.
fn base(characteristic: BigUint) -> Result<u32> {
    let base = u32::try_from(&characteristic).ok().filter(|&p| p > 0).unwrap_or(u32::MAX);
    if characteristic.is_zero() { Ok(base) } else { LargePrimeField::new(characteristic).map(|_| base) }
}

/// The pairs (j, s) for which x_j^s may give way to the same power of the variable before it.
fn moves(monomial: &Monomial, base: u32) -> impl Iterator<Item = (usize, u32)> {
    monomial.powers().filter(|&(j, _)| j > 0).flat_map(move |(j, t)| {
        let units = std::iter::successors(Some(1u32), move |s| s.checked_mul(base)).take_while(move |&s| s <= t);
        units.filter(move |s| !(t / s).is_multiple_of(base)).map(move |s| (j, s))
    })
}

/// The powers after a move, of which two may have the same variable.
fn moved(monomial: &Monomial, (j, s): (usize, u32)) -> impl Iterator<Item = (usize, u32)> {
    monomial.powers().map(move |(v, e)| (v, if v == j { e - s } else { e })).chain([(j - 1, s)])
}
