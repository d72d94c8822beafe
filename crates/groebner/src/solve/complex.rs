//! The complex solutions of a system over Q or a number field.

use super::multiplicity;
use super::real::{centre, check_digits};
use super::univariate::numbers;
use crate::{Error, ErrorKind, Field, Ideal, Monomial, Rational, Rationals, Result, Ring};
use escalier_arith::Univariate;
use escalier_control::Collect;
use escalier_roots::ComplexBox;
use num_traits::ToPrimitive;
use std::fmt;

/// A box with rational ends that holds exactly one complex solution. See [`Ideal::complex_solutions`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComplexSolution {
    pub(crate) intervals: ComplexBox,
    pub(crate) multiplicity: usize,
}

impl ComplexSolution {
    /// For each variable, the lower and upper end of the real part, and those of the imaginary part.
    pub fn intervals(&self) -> &[[(Rational, Rational); 2]] {
        &self.intervals
    }

    /// The dimension of the local ring at the solution.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether the solution is proved to be real. Over Q, and for a real embedding, every real solution is.
    pub fn is_real(&self) -> bool {
        self.intervals.iter().all(|[_, (lower, upper)]| lower == upper)
    }

    /// Each coordinate as text, such as `0.50 - 0.87i`. The parts are as in [`RealSolution::to_strings`](crate::RealSolution::to_strings).
    pub fn to_strings(&self) -> Vec<String> {
        let text = |[re, im]: &[(Rational, Rational); 2]| match centre(im) {
            _ if im.0 == im.1 => centre(re),
            im if im.starts_with('-') => format!("{} - {}i", centre(re), &im[1..]),
            im => format!("{} + {im}i", centre(re)),
        };
        self.intervals.iter().map(text).collect()
    }

    /// The centre of the box in the last variable.
    fn last(&self) -> [Rational; 2] {
        self.intervals[self.intervals.len() - 1].clone().map(|(lower, upper)| (lower + upper) / Rationals.integer(2))
    }
}

impl fmt::Display for ComplexSolution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({})", self.to_strings().join(", "))
    }
}

impl<F: Field> Ideal<F> {
    /// The distinct complex solutions of a system over Q, in disjoint boxes whose sides are shorter than 10^−`digits`.
    ///
    /// Rational points are exact, and so are the imaginary parts of real points. Any other side reaches one unit of the
    /// last place to each side of a correctly rounded decimal. Real points come first, and both kinds are in lexicographic order.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rational, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x"])?;
    /// let solutions = Ideal::parse(&ring, "(x - 1) * (x^2 + 2)^3")?.complex_solutions(3)?;
    /// assert_eq!(Vec::from_iter(solutions.iter().map(|x| x.multiplicity())), [1, 3, 3]);
    /// assert_eq!(solutions[0].to_string(), "(1)");
    /// let [_, imaginary] = &solutions[2].intervals()[0];
    /// assert_eq!(imaginary.0, Rational::new(14141.into(), 10000.into()));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`real_solutions`](Self::real_solutions).
    pub fn complex_solutions(&self, digits: u32) -> Result<Vec<ComplexSolution>> {
        check_digits(digits)?;
        let (field, control) = (self.ring().field(), self.control());
        if field.is_finite() || !field.symbols().is_empty() {
            let message = "complex solutions are listed only over Q, or over a number field with an embedding";
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let representation = self.rational_univariate()?;
        let f = Univariate::new(Rationals, numbers(field, representation.minimal_polynomial()));
        let multiplicities = if representation.solution_count() == representation.distinct_solution_count() {
            f.derivative().into_coefficients()
        } else {
            let ideal = self.in_grevlex()?;
            let form = representation.form().iter().cloned().zip((0..).map(Monomial::variable));
            let matrix = ideal.multiplication_matrix(&ideal.ring().polynomial(form)?)?;
            multiplicity::numerator(&f, &Vec::from_iter(matrix.into_iter().map(|row| numbers(field, &row))), control)?
        };
        let numerators: Vec<_> = representation.numerators().iter().map(|g| numbers(field, g)).collect();
        let boxes = escalier_roots::complex_points(f.coefficients(), &numerators, &multiplicities, digits, control)?;
        Ok(boxes.into_iter().map(|(intervals, multiplicity)| ComplexSolution { intervals, multiplicity }).collect())
    }

    /// As [`complex_solutions`](Self::complex_solutions), over a number field. The field's generator stands for the
    /// root of its minimal polynomial that is nearest to `generator`, which has a real and an imaginary part.
    ///
    /// The generator is solved for as one more variable over Q, so no point is exact.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] over any other field, or unless all other roots are more than twice as far from
    /// `generator`; or as for [`real_solutions`](Self::real_solutions).
    pub fn embedded_solutions(&self, generator: &[Rational; 2], digits: u32) -> Result<Vec<ComplexSolution>> {
        check_digits(digits)?;
        let (field, n) = (self.ring().field(), self.ring().variables().len());
        let Some(modulus) = field.modulus().filter(|_| !field.is_finite() && field.parameters().is_empty()) else {
            return Err(Error::new(ErrorKind::Invalid, "an embedding is chosen only for a number field"));
        };
        let ring = Ring::new(field.prime_field(), (0..=n).map(|i| format!("x{i}")))?;
        let powers = (0..modulus.len() as u32).map(|k| ring.variable(n)?.pow(k)).try_collect_vec()?;
        let minimal = ring.sum(powers.iter().zip(modulus).map(|(power, c)| power.scale(c)))?;
        let solve = |equations: Vec<_>, digits| {
            let mut ideal = Ideal::new(&ring, equations.into_iter().chain([minimal.clone()]))?;
            ideal.context = self.context.clone();
            ideal.complex_solutions(digits)
        };
        let roots = solve(ring.generators()[..n].to_vec(), digits.max(10))?;
        let centres: Vec<_> = roots.iter().map(ComplexSolution::last).collect();
        let chosen = nearest(&centres, generator).ok_or_else(|| ambiguous(&centres))?;

        let mut equations = Vec::new();
        for f in self.generators() {
            let terms = f.terms().flat_map(|(c, m)| powers.iter().zip(field.coordinates(c)).map(move |pair| (pair, m)));
            let terms = terms.map(|((power, c), m)| power.mul_term(c, m));
            equations.push(ring.sum(terms.try_collect_vec()?)?);
        }
        // A solution belongs to the one root whose box meets its own. Boxes that meet two are made smaller.
        let meets = |a: &ComplexSolution, b: &ComplexSolution| {
            a.intervals[n].iter().zip(&b.intervals[n]).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
        };
        let mut digits = digits;
        loop {
            let mut solutions = solve(equations.clone(), digits)?;
            if solutions.iter().all(|x| roots.iter().filter(|root| meets(root, x)).count() == 1) {
                solutions.retain(|x| meets(&roots[chosen], x));
                solutions.iter_mut().for_each(|x| x.intervals.truncate(n));
                return Ok(solutions);
            }
            digits = 2 * digits + 1;
        }
    }
}

/// The point that is nearest to `z`, if all others are more than twice as far.
fn nearest(points: &[[Rational; 2]], z: &[Rational; 2]) -> Option<usize> {
    let square = |w: &[Rational; 2]| (&w[0] - &z[0]).pow(2) + (&w[1] - &z[1]).pow(2);
    let squares: Vec<_> = points.iter().map(square).collect();
    let best = (0..points.len()).min_by_key(|&i| &squares[i])?;
    let bound = &squares[best] * Rationals.integer(4);
    squares.iter().enumerate().all(|(i, square)| i == best || *square > bound).then_some(best)
}

fn ambiguous(roots: &[[Rational; 2]]) -> Error {
    let float = |x: &Rational| x.to_f64().unwrap_or(f64::NAN);
    let values: Vec<_> = roots.iter().map(|[re, im]| format!("{}{:+}i", float(re), float(im))).collect();
    let message = format!("the embedding must be close to just one value of the generator: {}", values.join(", "));
    Error::new(ErrorKind::Invalid, message)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{DynField, IdealFile};

    fn ideal(text: &str) -> Ideal<DynField> {
        let file = IdealFile::parse(text).unwrap();
        let ring = file.ring().unwrap();
        Ideal::new(&ring, file.generators(&ring).unwrap()).unwrap()
    }

    /// The real and imaginary parts in hundredths, and the multiplicities.
    fn rounded(solutions: Result<Vec<ComplexSolution>>) -> Vec<(Vec<i64>, usize)> {
        let part = |(lower, upper): &(Rational, Rational)| ((lower + upper) * Rationals.integer(50)).to_i64().unwrap();
        solutions.unwrap().iter().map(|x| (x.intervals.iter().flatten().map(part).collect(), x.multiplicity)).collect()
    }

    #[test]
    fn multiplicities_are_lengths_of_local_rings() {
        // At the origin the local ring has the basis 1, x, y, although every linear form has square zero.
        let system = ideal("x, y\n0\nx^2*(x^2 + 2), x*y, y^2");
        let expected = [(vec![0; 4], 3), (vec![0, -141, 0, 0], 1), (vec![0, 141, 0, 0], 1)];
        assert_eq!(rounded(system.complex_solutions(1)), expected);
        assert_eq!(rounded(ideal("x\n0\n(x^2 - 3)^2").complex_solutions(1)), [(vec![-173, 0], 2), (vec![173, 0], 2)]);
        assert!(ideal("x\n0\n1").complex_solutions(1).unwrap().is_empty());
    }

    #[test]
    fn the_embedding_decides_the_solutions() {
        let (system, value) = (ideal("x\nQ[a]/(a^2-2)\nx^2 - a"), |n| [Rationals.integer(n), Rationals.integer(0)]);
        assert_eq!(rounded(system.embedded_solutions(&value(1), 1)), [(vec![-119, 0], 1), (vec![119, 0], 1)]);
        assert_eq!(rounded(system.embedded_solutions(&value(-1), 1)), [(vec![0, -119], 1), (vec![0, 119], 1)]);
        assert_eq!(system.embedded_solutions(&value(0), 1).unwrap_err().kind(), ErrorKind::Invalid);
        assert_eq!(system.complex_solutions(1).unwrap_err().kind(), ErrorKind::Invalid);
    }
}
