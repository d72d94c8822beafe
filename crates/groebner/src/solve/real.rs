//! The real solutions of a system over Q, from its rational univariate representation.

use crate::{BigUint, Error, ErrorKind, Field, Ideal, Rational, Result};

const MAX_DIGITS: u32 = 1_000_000;

/// A box with rational ends that holds exactly one real solution. See [`Ideal::real_solutions`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealSolution {
    pub(crate) intervals: Vec<(Rational, Rational)>,
}

impl RealSolution {
    /// The lower and upper end for each variable. They are equal if the point is rational.
    pub fn intervals(&self) -> &[(Rational, Rational)] {
        &self.intervals
    }

    /// The coordinates, if all of them are rational.
    pub fn exact(&self) -> Option<Vec<Rational>> {
        self.intervals.iter().map(|(lower, upper)| (lower == upper).then(|| lower.clone())).collect()
    }
}

impl<F: Field> Ideal<F> {
    /// The distinct real solutions of a system over Q, in disjoint boxes whose sides are shorter than 10^−`digits`.
    ///
    /// Rational points are exact. Any other box reaches one unit of the last place to each side of a decimal
    /// approximation. The list is in lexicographic order of the approximations.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rational, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let solutions = Ideal::parse(&ring, "x^3 - 2*x, y - x - 1")?.real_solutions(3)?;
    /// assert_eq!(solutions.len(), 3);
    /// assert!(solutions[1].exact().is_some());
    /// assert_eq!(solutions[2].intervals()[0].0, Rational::new(14141.into(), 10000.into()));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Infinite`] if there are infinitely many complex solutions, [`ErrorKind::Limit`] for more than a
    /// million digits, [`ErrorKind::Invalid`] over any other field, or if the control stops the work.
    pub fn real_solutions(&self, digits: u32) -> Result<Vec<RealSolution>> {
        Ok(self.distinct_count_and_real_solutions(digits)?.1)
    }

    /// The number of distinct complex solutions as well, which comes at no further cost.
    ///
    /// # Errors
    /// As for [`real_solutions`](Self::real_solutions).
    #[doc(hidden)]
    pub fn distinct_count_and_real_solutions(&self, digits: u32) -> Result<(usize, Vec<RealSolution>)> {
        check_digits(digits)?;
        let field = self.ring().field();
        if field.characteristic() != BigUint::ZERO || !field.symbols().is_empty() {
            return Err(Error::new(ErrorKind::Invalid, "real solutions are listed only over Q"));
        }
        let representation = self.rational_univariate()?;
        let numbers = |f: &[F::Element]| numbers(field, f);
        let (count, f) = (representation.distinct_solution_count(), numbers(representation.minimal_polynomial()));
        let numerators: Vec<_> = representation.numerators().iter().map(|g| numbers(g)).collect();
        drop(representation);
        let boxes = escalier_roots::real_points(&f, &numerators, digits, &self.context.control)?;
        let solutions = boxes.into_iter().map(|intervals| RealSolution { intervals });
        Ok((count, solutions.collect()))
    }
}

pub(super) fn check_digits(digits: u32) -> Result<()> {
    if digits > MAX_DIGITS {
        return Err(Error::new(ErrorKind::Limit, format!("{digits} digits are more than the limit, {MAX_DIGITS}")));
    }
    Ok(())
}

/// The coefficients, which must be rational, as numbers.
pub(super) fn numbers<F: Field>(field: &F, coefficients: &[F::Element]) -> Vec<Rational> {
    coefficients.iter().filter_map(|c| field.to_rational(c)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rationals, Ring};
    use num_traits::One;

    #[test]
    fn systems_are_solved_in_order() {
        let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
        let solve = |text| Ideal::parse(&ring, text).unwrap().real_solutions(3);
        let around =
            |n: i32| (Rational::new((n - 1).into(), 10000.into()), Rational::new((n + 1).into(), 10000.into()));
        let boxes: Vec<_> = solve("(x^2 - 2)^2, y^3 - 3*y").unwrap().iter().map(|s| s.intervals().to_vec()).collect();
        let expected = [-14142, 14142].map(|x| [-17321, 0, 17321].map(|y| vec![around(x), around(y)]));
        assert_eq!(boxes, expected.concat());
        let points: Vec<_> = solve("x^2 + y^2 - 2, x*y - 1").unwrap().iter().map(|s| s.exact().unwrap()).collect();
        assert_eq!(points, [vec![-Rational::one(); 2], vec![Rational::one(); 2]]);
        assert!(solve("x^2 + 1, y").unwrap().is_empty() && solve("1").unwrap().is_empty());
        assert_eq!(solve("x*y").unwrap_err().kind(), ErrorKind::Infinite);
    }
}
