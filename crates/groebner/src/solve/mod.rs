//! Systems with finitely many solutions, by linear algebra in the quotient ring.

mod complex;
mod inequalities;
mod multiplicity;
mod real;
mod slice;
#[cfg(test)]
mod tests;
mod univariate;

pub use complex::ComplexSolution;
pub use real::RealSolution;
pub use univariate::RationalUnivariate;

use crate::list::same_parent;
use crate::{Error, ErrorKind, Field, Ideal, Monomial, Order, Polynomial, Result, Ring};
use escalier_control::Collect;
use escalier_engine::solve::{self, Algebra, Shape};
use num_traits::Zero;
use std::borrow::Cow;

/// Up to this many solutions a rational univariate representation tries the last variable first, even if another
/// would need no linear algebra.
const FEW_SOLUTIONS: usize = 1024;

impl<F: Field> Ideal<F> {
    /// The number of solutions over the algebraic closure, with multiplicity, or `None` if it is infinite.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let tangent = Ideal::parse(&ring, "x^2 + y^2 - 2, x*y - 1")?;
    /// assert_eq!(tangent.solution_count()?, Some(4));
    /// assert_eq!(tangent.distinct_solution_count()?, Some(2));
    /// assert!(tangent.radical()?.equals(&Ideal::parse(&ring, "x - y, y^2 - 1")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit`](ErrorKind::Limit) above 4,000,000, or as [`groebner_basis`](Self::groebner_basis).
    pub fn solution_count(&self) -> Result<Option<usize>> {
        // With fewer equations than variables there are no solutions or infinitely many (Krull), and leading monomials
        // tell which. Over Q they cost far less than the basis.
        if self.generators().len() < self.parent().variables().len() {
            return Ok(self.some_leading_monomials()?.iter().any(Monomial::is_one).then_some(0));
        }
        if let Some(shape) = self.shape()? {
            return Ok(Some(shape.count()));
        }
        finite(self.in_grevlex()?.groebner_basis()?.standard_monomials().map(|monomials| monomials.len()))
    }

    /// The number of distinct solutions over the algebraic closure, or `None` if it is infinite.
    ///
    /// # Errors
    /// As [`radical`](Self::radical).
    pub fn distinct_solution_count(&self) -> Result<Option<usize>> {
        if let Some(shape) = self.shape()? {
            return shape.distinct_count().map(Some);
        }
        if let Some(count) = self.inseparable_count()? {
            return self.plain()?.geometric_points(count).map(Some);
        }
        finite(self.algebra().and_then(solve::reduced).map(|reduced| reduced.dimension()))
    }

    /// The radical: all polynomials that vanish on the zeros of the ideal over the algebraic closure.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// let radical = Ideal::parse(&ring, "x^2*y, x*z^3")?.radical()?;
    /// assert!(radical.equals(&Ideal::parse(&ring, "x*y, x*z")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit`](ErrorKind::Limit) if there are finitely many solutions, but
    /// more than 4,000,000 with multiplicity, [`Memory`](ErrorKind::Memory) if their matrices do not fit, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn radical(&self) -> Result<Self> {
        let is_square = self.generators().len() >= self.parent().variables().len() && !self.has_monomial_generators();
        let ideal = self.in_grevlex()?;
        if is_square
            && ideal.groebner_basis()?.initial().dimension()? == Some(0)
            && ideal.inseparable_count()?.is_none()
        {
            return self.adopted(self.parent(), &solve::reduced(ideal.own_algebra()?)?.basis);
        }
        ideal.plain()?.radical_from_primes()?.transferred(self.parent())
    }

    /// The number of solutions, if the field is not perfect and they are finitely many, but enough to be inseparable.
    fn inseparable_count(&self) -> Result<Option<usize>> {
        let (field, p) = (self.parent().field(), self.parent().field().characteristic());
        let count = if field.parameters().is_empty() || p.is_zero() { None } else { self.solution_count()? };
        Ok(count.filter(|&count| p <= count.into()))
    }

    /// The matrix of multiplication by `f` in the quotient ring. Row i has the coordinates of `f` times the i-th of
    /// the [standard monomials](crate::GroebnerBasis::standard_monomials). Its eigenvalues are the values of `f` at
    /// the solutions.
    ///
    /// # Errors
    /// [`MixedRings`](ErrorKind::MixedRings), [`Infinite`](ErrorKind::Infinite) if there are infinitely many solutions,
    /// or as [`radical`](Self::radical).
    pub fn multiplication_matrix(&self, f: &Polynomial<F>) -> Result<Vec<Vec<F::Element>>> {
        same_parent::<Polynomial<F>>(self.parent(), f.ring())?;
        let algebra = self.own_algebra()?;
        algebra.require_matrix()?;
        let (ring, staircase) = (self.parent(), algebra.staircase);
        let products = staircase.iter().map(|m| f.mul_term(&ring.field().one(), m)).try_collect_vec()?;
        let row = |remainder: &Polynomial<F>| {
            let mut terms = remainder.terms().peekable();
            let mut row = vec![ring.field().zero(); staircase.len()];
            for (entry, monomial) in row.iter_mut().zip(&staircase).rev() {
                if let Some((c, _)) = terms.next_if(|(_, m)| *m == monomial) {
                    entry.clone_from(c);
                }
            }
            row
        };
        Ok(self.groebner_basis()?.normal_forms(&products)?.iter().map(row).collect())
    }

    /// The distinct solutions as the roots of one polynomial.
    ///
    /// ```
    /// use escalier_groebner::{Field, Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let solutions = Ideal::parse(&ring, "x*y - 3, y^2 - 2")?.rational_univariate()?;
    /// // At the roots of t² − 2, x is 6/2t and y is 4/2t.
    /// assert_eq!(solutions.minimal_polynomial(), [-2, 0, 1].map(|n| Rationals.integer(n)));
    /// assert_eq!(solutions.numerators(), [6, 4].map(|n| vec![Rationals.integer(n)]));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit`](ErrorKind::Limit) if the field is so small that no linear form is found to separate the solutions,
    /// [`Infinite`](ErrorKind::Infinite) if there are infinitely many, or as [`radical`](Self::radical).
    pub fn rational_univariate(&self) -> Result<RationalUnivariate<F>> {
        let field = self.ring().field();
        let representation = match self.shape()? {
            Some(shape) if shape.is_in_last_variable() || shape.count() > FEW_SOLUTIONS => shape.representation(field),
            _ => solve::representation(self.algebra()?, self.generators()),
        };
        Ok(RationalUnivariate::new(field, representation?))
    }

    /// The solutions with coordinates in a finite field, in lexicographic order. Residues count from −p/2 to p/2.
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) unless the field is finite, or as [`rational_univariate`](Self::rational_univariate).
    pub fn points(&self) -> Result<Vec<Vec<F::Element>>> {
        if !self.parent().field().is_finite() {
            let message = "points are listed only over a finite field; over Q, ask for real or complex solutions";
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        match self.shape()? {
            Some(shape) => shape.points(self.parent().field()),
            None => solve::points(self.algebra()?),
        }
    }

    /// The system as one equation in one variable, if the field is finite and substitution leads there.
    fn shape(&self) -> Result<Option<Shape>> {
        Shape::find(self.parent(), self.generators(), &self.context.control)
    }

    fn algebra(&self) -> Result<Algebra<F>> {
        self.in_grevlex()?.own_algebra()
    }

    /// The quotient on the standard monomials of the ideal's own order.
    pub(crate) fn own_algebra(&self) -> Result<Algebra<F>> {
        let basis = self.groebner_basis()?;
        if let Some(dimension @ 1..) = basis.initial().dimension()? {
            let message = format!("there are infinitely many solutions: they form a set of dimension {dimension}");
            return Err(Error::new(ErrorKind::Infinite, message));
        }
        Algebra::from_basis(self.parent(), basis.elements().to_vec(), &self.context)
    }

    fn in_grevlex(&self) -> Result<Cow<'_, Self>> {
        if *self.parent().order() == Order::grevlex() {
            return Ok(Cow::Borrowed(self));
        }
        self.adopted(&self.parent().with_order(Order::grevlex())?, self.generators()).map(Cow::Owned)
    }

    /// The ideal of these polynomials in a ring with another order, with the same control and options.
    fn adopted(&self, ring: &Ring<F>, polynomials: &[Polynomial<F>]) -> Result<Self> {
        let mut ideal = Self::new(ring, polynomials.iter().map(|f| ring.adopt(f)).try_collect_vec()?)?;
        ideal.context = self.context.clone();
        Ok(ideal)
    }
}

fn finite(count: Result<usize>) -> Result<Option<usize>> {
    match count {
        Err(error) if error.kind() == ErrorKind::Infinite => Ok(None),
        count => count.map(Some),
    }
}
