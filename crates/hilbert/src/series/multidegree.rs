//! The multidegree (Miller and Sturmfels, *Combinatorial Commutative Algebra*, §8.5).
//!
//! Put 1 − tᵢ for zᵢ in the numerator. The terms of lowest degree then have the codimension for their degree, and are
//! the multidegree. The substitution is made in one variable after another, so that terms cancel early.

use super::{HilbertSeries, add_term, within_limit};
use crate::numerator::Terms;
use crate::{Monomial, Polynomial, Rationals, Result, Ring};
use escalier_control::Collect;
use num_traits::Zero;

impl HilbertSeries {
    /// The multidegree: a form with integer coefficients in t1, t2, …, one for each row of the grading, whose degree is
    /// the codimension. With one row the variable is t. The zero module has the multidegree 0.
    ///
    /// For a subvariety of a product of projective spaces this is its class in the Chow ring, and in the standard
    /// grading it is the degree times a power of t.
    ///
    /// ```
    /// use escalier_hilbert::{Grading, Hilbert, Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["a", "b", "c", "d"])?.with_grading(Grading::new([[1, 1, 0, 0], [0, 0, 1, 1]])?)?;
    /// let curve = Ideal::parse(&ring, "a^2*c^3 - b^2*d^3")?;
    /// assert_eq!(curve.hilbert_series()?.multidegree()?.to_string(), "2*t1 + 3*t2");
    /// # Ok::<(), escalier_hilbert::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit) if more than 2²¹ terms arise, or as [`dimension`](Self::dimension).
    pub fn multidegree(&self) -> Result<Polynomial<Rationals>> {
        let rank = self.grading.rank();
        let ring = Ring::new(Rationals, (1..=rank).map(|i| if rank == 1 { "t".into() } else { format!("t{i}") }))?;
        let Some(dimension) = self.dimension()? else { return Ok(ring.zero()) };
        let codimension = (self.grading.variable_count() - dimension) as i64;
        // The entries of a degree before `row` are exponents of t, and the others are still those of z.
        let mut terms = self.terms.clone();
        for row in 0..rank {
            let mut next = Terms::new();
            for (mut degree, mut coefficient) in terms {
                self.control.check()?;
                let (power, left) = (degree[row], codimension - degree[..row].iter().sum::<i64>());
                for exponent in 0..=left {
                    if exponent == left || row + 1 < rank {
                        degree[row] = exponent;
                        add_term(&mut next, degree.clone(), coefficient.clone());
                    }
                    coefficient = coefficient * (i128::from(exponent) - i128::from(power)) / (exponent + 1);
                    if coefficient.is_zero() {
                        break;
                    }
                }
                within_limit(next.len(), "the multidegree")?;
            }
            terms = next;
        }
        let term =
            |(degree, c): (Vec<i64>, crate::BigInt)| Ok((c.into(), Monomial::new(degree.iter().map(|&e| e as u32))?));
        ring.polynomial(terms.into_iter().map(term).try_collect_vec()?)
    }
}
