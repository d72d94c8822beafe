//! The linear systems of sparse interpolation.

use super::nodes::{inverses, times_root};
use crate::Field;
use escalier_arith::Terms;

/// The polynomials whose coefficient of each power of a variable has the monomials of `support`, and these values on
/// the lines. The monomials have the values mᵢ on the first line, and mᵢʲ on line j, so the system is a transposed
/// Vandermonde matrix. Row i of its inverse is the product of all z − mₖ with k ≠ i, up to a factor.
pub(super) fn solve<K: Field>(
    field: &K,
    support: &Terms<K::Element>,
    monomials: &[K::Element],
    variable: usize,
    sequences: &[Vec<Vec<K::Element>>],
) -> Option<Vec<Terms<K::Element>>> {
    let product = monomials.iter().fold(vec![field.one()], |f, root| times_root(field, &f, root));
    // Horner's rule for the derivative runs at all roots side by side.
    let mut slopes = vec![field.zero(); monomials.len()];
    for (power, c) in product.iter().enumerate().rev() {
        let c = field.mul(c, &field.integer(power as i64));
        slopes.iter_mut().zip(monomials).for_each(|(slope, root)| *slope = field.add(&field.mul(slope, root), &c));
    }
    let (mut found, mut row) = (vec![Terms::new(support.variables); sequences.len()], product[1..].to_vec());
    for (((monomial, _), root), scale) in support.iter().zip(monomials).zip(inverses(field, &slopes)?) {
        (1..row.len()).rev().for_each(|k| row[k - 1] = field.add(&product[k], &field.mul(root, &row[k])));
        let mut monomial = monomial.to_vec();
        for (f, sequences) in found.iter_mut().zip(sequences) {
            for (exponent, sequence) in sequences.iter().enumerate().rev() {
                let c = field.dot(&row, sequence);
                if !field.is_zero(&c) {
                    monomial[variable] = exponent as u32;
                    f.push(&monomial, field.mul(&c, &scale));
                }
            }
        }
    }
    Some(found)
}
