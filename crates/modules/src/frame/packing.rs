//! Monomials in one machine integer where they fit, so that a product is a sum and a division one subtraction.

use crate::{Monomial, Result};
use std::hash::Hash;

/// A way to store monomials.
pub(super) trait Packing: Sync {
    type Word: Clone + Default + Eq + Hash + Send + Sync;
    /// The word of a monomial, whatever its position. That of 1 is the default.
    fn pack(&self, monomial: &Monomial) -> Self::Word;
    fn unpack(&self, word: &Self::Word) -> Result<Monomial>;
    fn mul(&self, a: &Self::Word, b: &Self::Word) -> Result<Self::Word>;
    fn div(&self, a: &Self::Word, b: &Self::Word) -> Option<Self::Word>;
    /// The place among the factors of `variables`, which is squarefree, of the first one that divides `a`.
    fn first_divisor(&self, a: &Self::Word, variables: &Self::Word) -> Option<usize>;
    /// What [`avoids`](Self::avoids) needs to know of a set of variables.
    fn mask(&self, variables: impl Iterator<Item = usize>) -> Result<Self::Word>;
    fn avoids(&self, a: &Self::Word, mask: &Self::Word) -> bool;
}

/// A field of bits for each variable in use. The top bit of each is clear, and shows a borrow.
pub(super) struct Bits {
    offsets: Vec<u32>,
    /// The variable of each field, from the lowest bits on.
    variables: Vec<usize>,
    width: u32,
    guards: u128,
}

impl Bits {
    /// The packing for the variables marked in `used` with exponents up to `bound`, if they fit.
    pub(super) fn new(used: &[bool], bound: u128) -> Option<Self> {
        let width = u128::BITS - bound.leading_zeros() + 1;
        let (mut offsets, mut end, mut guards) = (vec![0; used.len()], 0, 0);
        let variables = Vec::from_iter((0..used.len()).filter(|&variable| used[variable]));
        for &variable in &variables {
            offsets[variable] = end;
            end += width;
            guards |= 1u128.checked_shl(end - 1)?;
        }
        Some(Self { offsets, variables, width, guards })
    }
}

impl Packing for Bits {
    type Word = u128;

    fn pack(&self, monomial: &Monomial) -> u128 {
        monomial.powers().map(|(variable, exponent)| u128::from(exponent) << self.offsets[variable]).sum()
    }
    fn unpack(&self, word: &u128) -> Result<Monomial> {
        let mut rest = *word;
        Monomial::from_powers(std::iter::from_fn(|| {
            let field = (rest != 0).then(|| rest.trailing_zeros() / self.width)?;
            let exponent = (rest >> (field * self.width)) & ((1 << (self.width - 1)) - 1);
            rest ^= exponent << (field * self.width);
            Some((self.variables[field as usize], exponent.try_into().unwrap_or(u32::MAX)))
        }))
    }
    #[inline]
    fn mul(&self, a: &u128, b: &u128) -> Result<u128> {
        Ok(a + b)
    }
    #[inline]
    fn div(&self, a: &u128, b: &u128) -> Option<u128> {
        Some(a.wrapping_sub(*b)).filter(|quotient| quotient & self.guards == 0)
    }
    #[inline]
    fn first_divisor(&self, a: &u128, variables: &u128) -> Option<usize> {
        // A guard survives the subtraction of 1 from its field unless the exponent there is zero.
        let guards = variables << (self.width - 1);
        let found = ((a | self.guards) - variables) & guards;
        (found != 0).then(|| (guards & (found - 1) & !found).count_ones() as usize)
    }
    fn mask(&self, variables: impl Iterator<Item = usize>) -> Result<u128> {
        Ok(variables.map(|variable| ((1 << (self.width - 1)) - 1) << self.offsets[variable]).sum())
    }
    #[inline]
    fn avoids(&self, a: &u128, mask: &u128) -> bool {
        a & mask == 0
    }
}

/// Monomials as they are, of any size.
pub(super) struct Plain;

impl Packing for Plain {
    type Word = Monomial;

    fn pack(&self, monomial: &Monomial) -> Monomial {
        monomial.at(0)
    }
    fn unpack(&self, word: &Monomial) -> Result<Monomial> {
        Ok(word.clone())
    }
    fn mul(&self, a: &Monomial, b: &Monomial) -> Result<Monomial> {
        a.mul(b)
    }
    fn div(&self, a: &Monomial, b: &Monomial) -> Option<Monomial> {
        a.div(b)
    }
    fn first_divisor(&self, a: &Monomial, variables: &Monomial) -> Option<usize> {
        variables.powers().position(|(variable, _)| a.exponent(variable) > 0)
    }
    fn mask(&self, variables: impl Iterator<Item = usize>) -> Result<Monomial> {
        Monomial::from_powers(variables.map(|variable| (variable, 1)))
    }
    fn avoids(&self, a: &Monomial, mask: &Monomial) -> bool {
        a.is_coprime(mask)
    }
}
