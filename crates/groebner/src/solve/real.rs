//! The real solutions of a system over Q, from its rational univariate representation.

use super::inequalities::condition;
use super::univariate::numbers;
use crate::list::same_parent;
use crate::{BigInt, BigUint, Error, ErrorKind, Field, Ideal, Inequality, Polynomial, Rational, Rationals, Result};
use escalier_control::Collect;
use std::cmp::Ordering;
use std::fmt;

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

    /// Each coordinate as text: a fraction if the point is rational, and otherwise a correctly rounded decimal.
    pub fn to_strings(&self) -> Vec<String> {
        self.intervals.iter().map(centre).collect()
    }
}

impl fmt::Display for RealSolution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({})", self.to_strings().join(", "))
    }
}

/// The centre of a side of a box, to the decimal place of its radius.
pub(super) fn centre((lower, upper): &(Rational, Rational)) -> String {
    if lower == upper {
        return lower.to_string();
    }
    let width = Rationals.sub(upper, lower);
    let places = (width.denom() * 2u8 / width.numer()).to_string().len() - 1;
    let unit = BigInt::from(10).pow(places as u32);
    let scaled = |x: &Rational| x.numer() * &unit / x.denom();
    let centre: BigInt = (scaled(lower) + scaled(upper)) / 2;
    let (sign, digits) = (if centre < BigInt::ZERO { "-" } else { "" }, centre.magnitude().to_string());
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}.{fraction}")
}

impl<F: Field> Ideal<F> {
    /// The distinct real solutions of a system over Q, in disjoint boxes whose sides are shorter than 10^−`digits`.
    ///
    /// Rational points are exact. Any other box reaches one unit of the last place to each side of a correctly
    /// rounded decimal. The list is in lexicographic order of those decimals.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rational, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let solutions = Ideal::parse(&ring, "x^3 - 2*x, y - x - 1")?.real_solutions(3)?;
    /// assert_eq!(solutions.len(), 3);
    /// assert!(solutions[1].exact().is_some());
    /// assert_eq!(solutions[2].to_string(), "(1.4142, 2.4142)");
    /// assert_eq!(solutions[2].intervals()[0].0, Rational::new(14141.into(), 10000.into()));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Infinite`] if there are infinitely many complex solutions, [`ErrorKind::Limit`] for more than a
    /// million digits, [`ErrorKind::Invalid`] over any other field, or if the control stops the work.
    pub fn real_solutions(&self, digits: u32) -> Result<Vec<RealSolution>> {
        Ok(self.distinct_count_and_solutions_where(&[], digits)?.1)
    }

    /// Those of the [`real_solutions`](Self::real_solutions) that satisfy all the inequalities. This is decided
    /// exactly, also where a polynomial vanishes.
    ///
    /// The equations may have infinitely many solutions on the boundary of a strict inequality.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let (equations, inequalities) = ring.parse_system("x^2 = 2, y^2 = 2, x >= y")?;
    /// assert_eq!(Ideal::new(&ring, equations)?.real_solutions_where(&inequalities, 10)?.len(), 3);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`], [`ErrorKind::Limit`] if the degree of an inequality times the number of solutions
    /// exceeds 4,000,000, or as for [`real_solutions`](Self::real_solutions).
    pub fn real_solutions_where(&self, inequalities: &[Inequality<F>], digits: u32) -> Result<Vec<RealSolution>> {
        inequalities.iter().try_for_each(|g| same_parent::<Polynomial<F>>(self.parent(), g.polynomial().ring()))?;
        let mut ideal = self.clone();
        for strict in inequalities.iter().filter(|g| !g.signs().contains(&Ordering::Equal)) {
            if ideal.solution_count()?.is_none() {
                ideal = ideal.saturation(&ideal.with_generators(vec![strict.polynomial().clone()])?)?;
            }
        }
        Ok(ideal.distinct_count_and_solutions_where(inequalities, digits)?.1)
    }

    /// The number of distinct complex solutions, which comes at no further cost, and the real ones that satisfy
    /// inequalities from the ideal's ring.
    ///
    /// # Errors
    /// As for [`real_solutions_where`](Self::real_solutions_where).
    #[doc(hidden)]
    pub fn distinct_count_and_solutions_where(
        &self,
        inequalities: &[Inequality<F>],
        digits: u32,
    ) -> Result<(usize, Vec<RealSolution>)> {
        check_digits(digits)?;
        let field = self.ring().field();
        if field.characteristic() != BigUint::ZERO || !field.symbols().is_empty() {
            return Err(Error::new(ErrorKind::Invalid, "real solutions are listed only over Q"));
        }
        let representation = self.rational_univariate()?;
        let numbers = |f: &[F::Element]| numbers(field, f);
        let (count, f) = (representation.distinct_solution_count(), numbers(representation.minimal_polynomial()));
        let numerators: Vec<_> = representation.numerators().iter().map(|g| numbers(g)).collect();
        let conditions = inequalities.iter().map(|g| condition(g, &representation, self.control()));
        let conditions = conditions.try_collect_vec()?;
        drop(representation);
        let boxes = escalier_roots::real_points_where(&f, &numerators, &conditions, digits, &self.context.control)?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ring;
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

    #[test]
    fn the_last_digit_is_rounded_correctly() {
        let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
        for (x, expected) in [
            ("0.12345", "0.1235"),
            ("0.12345 - 10^-10*y^2", "0.1234"),
            ("0.12345 - 10^-70*y", "0.1234"),
            ("0.12345 + 10^-70*y", "0.1235"),
            ("-0.12345 - 10^-70*y", "-0.1235"),
        ] {
            let ideal = Ideal::parse(&ring, &format!("x - ({x}), y^3 - 2")).unwrap();
            assert_eq!(ideal.real_solutions(3).unwrap()[0].to_strings(), [expected, "1.2599"], "{x}");
        }
        // Complex solutions get more places where the rounding is in doubt.
        let first = |text| Ideal::parse(&ring, text).unwrap().complex_solutions(3).unwrap()[0].to_strings().remove(0);
        assert_eq!(first("(x - 0.12345 + 10^-10)^2 + 2, y"), "0.1234 - 1.4142i");
        assert_eq!(first("(x - 0.12345)^2 + 2, y"), "0.12345000 - 1.41421356i");
    }

    #[test]
    fn signs_are_exact() {
        let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
        for (text, count) in [
            ("x^2 = 2, y^2 = 2, x*y > 2", 0),
            ("x^2 = 2, y^2 = 2, x*y ≥ 2", 2),
            ("x^2 = 2, y^2 = 2, x*y > 2 - 10^-80", 2),
            ("x^2 = 2, y^2 = 2, x^2 <= y^2", 4),
            ("x^3 = 2*x, y = 1, x != 0", 2),
            ("x^3 = 2*x, y = 1, -1 < x <= 2", 2),
            ("x^2 = 2, y, 1 < 0", 0),
            ("x^2 = 2, y, 0 <= 0", 2),
            ("x*(x^2 - 2), x*(y - 1), x > 0", 1),
            ("1, x > 0", 0),
        ] {
            let (equations, inequalities) = ring.parse_system(text).unwrap();
            let solutions = Ideal::new(&ring, equations).unwrap().real_solutions_where(&inequalities, 3);
            assert_eq!(solutions.unwrap().len(), count, "{text}");
        }
    }
}
