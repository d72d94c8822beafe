//! Weighted degrees of monomials and polynomials.

use crate::{Field, Monomial, Polynomial, Ring};

/// The degree by which pairs are taken. Weights are positive.
#[derive(Clone, Debug)]
pub struct Degrees {
    /// The degree of each variable.
    pub weights: Vec<i64>,
    /// The degree of each position. Those that are missing have degree 0.
    pub shifts: Vec<i64>,
}

impl Degrees {
    /// The total degree, which counts the monomial that a Schreyer order attaches to a position.
    pub fn total<F: Field>(ring: &Ring<F>) -> Self {
        let shifts = ring.term_order().places().iter().map(|place| place.offset.degree() as i64).collect();
        Self { weights: vec![1; ring.variables().len()], shifts }
    }

    /// The greatest degree of a term.
    pub fn top<F: Field>(&self, polynomial: &Polynomial<F>) -> i128 {
        polynomial.monomials().map(|monomial| self.of(monomial)).max().unwrap_or(0)
    }

    /// The degree of a monomial.
    pub fn of(&self, monomial: &Monomial) -> i128 {
        let shift = self.shifts.get(monomial.position() as usize).map_or(0, |&shift| shift.into());
        monomial.powers().fold(shift, |sum, (v, e)| sum + i128::from(self.weights[v]) * i128::from(e))
    }
}
