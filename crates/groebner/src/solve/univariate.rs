//! The solutions of a system as the roots of one polynomial.

#[cfg(feature = "serde")]
use crate::Result;
use crate::{Field, Rational};
use escalier_engine::solve::{Representation, Vectors};

/// The solutions of a system as the roots of one polynomial f. The root t stands for the point whose coordinates
/// are the [numerators](Self::numerators) at t, divided by f′(t).
///
/// It comes from [`Ideal::rational_univariate`](crate::Span::rational_univariate). Coefficients go from the constant
/// up to the last that is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalUnivariate<F: Field> {
    pub(crate) field: F,
    minimal_polynomial: Vec<F::Element>,
    numerators: Vectors<F>,
    form: Vec<F::Element>,
    count: usize,
}

impl<F: Field> RationalUnivariate<F> {
    pub(super) fn new(field: &F, representation: Representation<F>) -> Self {
        let Representation { minimal_polynomial, numerators, form, count } = representation;
        Self { field: field.clone(), minimal_polynomial, numerators, form, count }
    }

    /// The monic, squarefree polynomial f. It is 1 if there is no solution.
    pub fn minimal_polynomial(&self) -> &[F::Element] {
        &self.minimal_polynomial
    }

    /// For each variable, a polynomial of lower degree than f.
    pub fn numerators(&self) -> &[Vec<F::Element>] {
        &self.numerators
    }

    /// The coefficient of each variable in the linear form whose value at a solution is its root of f.
    pub fn form(&self) -> &[F::Element] {
        &self.form
    }

    /// The number of solutions over the algebraic closure, with multiplicity.
    pub fn solution_count(&self) -> usize {
        self.count
    }

    /// The number of distinct solutions over the algebraic closure: the degree of f.
    pub fn distinct_solution_count(&self) -> usize {
        self.minimal_polynomial.len() - 1
    }

    /// The representation with these stored parts, if they have the shape of one.
    #[cfg(feature = "serde")]
    pub(crate) fn checked(
        ring: &crate::Ring<F>,
        form: Vec<F::Element>,
        minimal_polynomial: Vec<F::Element>,
        numerators: Vectors<F>,
        count: usize,
    ) -> Result<Self> {
        use escalier_control::serial::require;
        let field = ring.field().clone();
        require(minimal_polynomial.last().is_some_and(|c| field.is_one(c)), "the minimal polynomial is not monic")?;
        let distinct = minimal_polynomial.len() - 1;
        let is_reduced = |g: &Vec<_>| g.len() <= distinct && g.last().is_none_or(|c| !field.is_zero(c));
        let fits = numerators.len() == form.len() && numerators.iter().all(is_reduced);
        require(fits, "the numerators do not fit the form and the minimal polynomial")?;
        require(count >= distinct && (count == 0) == (distinct == 0), "the count does not fit the minimal polynomial")?;
        Ok(Self { field, minimal_polynomial, numerators, form, count })
    }
}

/// The coefficients, which must be rational, as numbers.
pub(super) fn numbers<F: Field>(field: &F, coefficients: &[F::Element]) -> Vec<Rational> {
    coefficients.iter().filter_map(|c| field.to_rational(c)).collect()
}
