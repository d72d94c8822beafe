//! Finitely many points on a variety of any dimension (Bayer I.3.6).
//!
//! If no leading monomial is a power of x, the ideal holds no polynomial in x alone. Then x takes all but finitely many
//! values on the variety, so a search finds one. Each such step fixes another variable.

use crate::{BigUint, Field, Ideal, Polynomial, Result};
use num_traits::ToPrimitive;

impl<F: Field> Ideal<F> {
    /// Equations that leave finitely many of the solutions over the algebraic closure, and at least one if there is any.
    ///
    /// Each sets a variable to the first of 0, 1, −1, 2, … that leaves a solution, from the last variable on. If a small
    /// prime field has no such value, the equation has a higher degree. The points need not be real, or lie in the field.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let hyperbola = Ideal::parse(&ring, "x*y - 1")?;
    /// let slice = hyperbola.slice()?;
    /// assert_eq!(slice, [ring.parse("y - 1")?]);
    /// assert_eq!(hyperbola.sum(&Ideal::new(&ring, slice)?)?.real_solutions(10)?.len(), 1);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn slice(&self) -> Result<Vec<Polynomial<F>>> {
        let (mut ideal, mut equations) = (self.in_grevlex()?.into_owned(), Vec::new());
        for x in (0..self.ring().variables().len()).rev() {
            if ideal.groebner_basis()?.leading_monomials().any(|m| m.powers().all(|(y, _)| y == x)) {
                continue;
            }
            for index in 0.. {
                let equation = candidate(&ideal.ring().variable(x)?, index)?;
                let cut = ideal.with_generators([ideal.generators(), std::slice::from_ref(&equation)].concat())?;
                if !cut.is_unit()? {
                    equations.push(self.ring().adopt(&equation)?);
                    ideal = cut;
                    break;
                }
            }
        }
        Ok(equations)
    }
}

/// The monic polynomials in `x` over the prime field, by increasing degree. In characteristic zero they stay linear.
fn candidate<F: Field>(x: &Polynomial<F>, index: u64) -> Result<Polynomial<F>> {
    let (ring, p) = (x.ring(), x.ring().field().characteristic());
    let base = p.to_u64().filter(|_| p != BigUint::ZERO).unwrap_or(u64::MAX);
    let higher = if index < base { ring.one() } else { candidate(x, index / base - 1)? };
    let (digit, half) = (index % base, (index % base).div_ceil(2) as i64);
    ring.sum([higher.times_flat(x)?, ring.integer(if digit % 2 == 1 { -half } else { half })])
}

#[cfg(test)]
mod tests {
    use crate::{DynField, Ideal, IdealFile};

    #[test]
    fn slices_are_finite_and_not_empty() {
        for (text, expected) in [
            ("x, y\n0\nx*y*(y - 1) - 1", "y + 1"),
            ("x, y, z\n0\nx*z, y*z", "z, y, x"),
            ("x, y\n0\nx*y - x, x^2 - x", "y"),
            ("x, y\n2\nx*(y^2 + y) - 1", "y^2 + y + 1"),
            ("x, y\n0\nx^2 + 1, y", ""),
            ("x, y\n0\n1", ""),
        ] {
            let file = IdealFile::parse(text).unwrap();
            let ring = file.ring::<DynField>().unwrap();
            let slice = Ideal::new(&ring, file.generators(&ring).unwrap()).unwrap().slice().unwrap();
            assert_eq!(slice, ring.parse_list(expected).unwrap(), "{text}");
        }
    }
}
