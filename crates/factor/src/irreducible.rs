//! A proof of irreducibility that reads only exponents.
//!
//! The Newton polytope of a product is the Minkowski sum of those of the factors. A pyramid is no such sum of lattice
//! polytopes if the vectors from its apex to the other vertices have coprime coordinates (Gao 2001).

use crate::Terms;
use crate::shape::monomials;
use num_integer::Integer;

/// Whether a polynomial without a monomial factor is seen to be irreducible, over every field, by its Newton polytope.
pub(crate) fn is_pyramid<E>(f: &Terms<E>) -> bool {
    (0..f.variables).any(|variable| {
        let mut off_the_base = monomials(f).filter(|monomial| monomial[variable] > 0);
        let (Some(apex), None) = (off_the_base.next(), off_the_base.next()) else { return false };
        let base = || monomials(f).filter(|monomial| monomial[variable] == 0);
        // A term that is extreme in one variable, and then in lex, is a vertex.
        let vertices = (0..f.variables).flat_map(|i| [base().max_by_key(|m| m[i]), base().min_by_key(|m| m[i])]);
        let mut differences =
            vertices.flatten().flat_map(|vertex| vertex.iter().zip(apex).map(|(a, b)| a.abs_diff(*b)));
        differences
            .try_fold(0, |common: u32, difference| Some(common.gcd(&difference)).filter(|&gcd| gcd != 1))
            .is_none()
    })
}
