//! Monomials against dense exponent vectors, and orders against their definitions by matrices.

mod borel;
mod gradings;
mod ideals;
mod monomials;
mod orders;

use escalier_monomial::Monomial;

/// Exponents that are often zero and often equal, so that ties reach the later steps of an order.
fn random_exponents(rng: &mut fastrand::Rng, n: usize) -> Vec<u32> {
    (0..n).map(|_| rng.u32(0..4).saturating_sub(1)).collect()
}

fn monomial(exponents: &[u32]) -> Monomial {
    Monomial::new(exponents).unwrap()
}
