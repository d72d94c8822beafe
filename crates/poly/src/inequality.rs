//! Conditions on the sign of a polynomial.

use crate::{Field, Polynomial};
use std::cmp::Ordering;

/// Equations and inequalities.
pub(crate) type Conditions<F> = (Vec<Polynomial<F>>, Vec<Inequality<F>>);

/// A condition such as f > 0, f ≤ 0 or f ≠ 0. [`Ring::parse_system`](crate::Ring::parse_system) reads them from text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality<F: Field> {
    polynomial: Polynomial<F>,
    signs: Vec<Ordering>,
}

impl<F: Field> Inequality<F> {
    /// The condition that `polynomial` compares to zero in one of these ways. So `[Greater, Equal]` stands for f ≥ 0.
    pub fn new(polynomial: Polynomial<F>, signs: &[Ordering]) -> Self {
        Self { polynomial, signs: signs.to_vec() }
    }

    /// The polynomial that is compared to zero.
    pub fn polynomial(&self) -> &Polynomial<F> {
        &self.polynomial
    }

    /// The results of the comparison that satisfy the condition.
    pub fn signs(&self) -> &[Ordering] {
        &self.signs
    }
}
