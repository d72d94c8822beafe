//! Exact linear programming by the simplex method, with Bland's rule (1977) so that it cannot cycle.
//!
//! Each constraint gets a slack variable. Slacks of equations leave the basis for good and free variables enter it
//! for good. Dual steps then reach a feasible point, and primal steps an optimal one.

mod dictionary;
mod program;
#[cfg(test)]
mod tests;

pub use program::{Domain, Program, Relation};

use crate::{BigInt, Control, Error, ErrorKind, Rational, Result};
use dictionary::Dictionary;
use escalier_control::counted;
use num_integer::Integer;
use num_traits::Zero;

/// The answer to a [`Program`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The cost has a minimum.
    Optimal {
        /// A feasible point of least cost.
        point: Vec<Rational>,
        /// Its cost.
        value: Rational,
    },
    /// No point meets the constraints.
    Infeasible,
    /// The cost has no lower bound.
    Unbounded {
        /// A feasible point.
        point: Vec<Rational>,
        /// A primitive direction in which points stay feasible and the cost falls.
        ray: Vec<BigInt>,
    },
}

impl Program {
    /// A variable for each domain, and no constraints.
    pub fn new(domains: Vec<Domain>) -> Self {
        Self { domains, constraints: Vec::new() }
    }

    /// Adds a constraint, with a coefficient for each variable.
    pub fn constrain(
        &mut self,
        coefficients: impl IntoIterator<Item = impl Into<BigInt>>,
        relation: Relation,
        bound: impl Into<BigInt>,
    ) {
        self.constraints.push((coefficients.into_iter().map(Into::into).collect(), relation, bound.into()));
    }

    /// Minimises the scalar product with `cost`.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the cost or a constraint has the wrong length, or if `control` stops the work.
    pub fn minimize(&self, cost: &[BigInt], control: &Control) -> Result<Outcome> {
        let n = self.domains.len();
        let mut lengths = self.constraints.iter().map(|constraint| constraint.0.len()).chain([cost.len()]);
        if let Some(length) = lengths.find(|&length| length != n) {
            let message = format!(
                "a linear program in {} has a row of {}",
                counted(n, "variable", "variables"),
                counted(length, "coefficient", "coefficients")
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let mut dictionary = Dictionary::new(self, cost, control);
        if !dictionary.eliminate()? || !dictionary.make_feasible()? {
            return Ok(Outcome::Infeasible);
        }
        let ray = dictionary.optimize()?;
        let point = dictionary.point();
        Ok(match ray {
            Some(ray) => Outcome::Unbounded { point, ray: primitive(ray) },
            None => Outcome::Optimal { point, value: dictionary.value() },
        })
    }

    /// A point that meets the constraints, if there is one.
    ///
    /// # Errors
    /// As for [`minimize`](Self::minimize).
    pub fn feasible_point(&self, control: &Control) -> Result<Option<Vec<Rational>>> {
        Ok(match self.minimize(&vec![BigInt::zero(); self.domains.len()], control)? {
            Outcome::Optimal { point, .. } | Outcome::Unbounded { point, .. } => Some(point),
            Outcome::Infeasible => None,
        })
    }
}

/// The shortest integer vector in the direction of `point`.
pub fn direction(point: &[Rational]) -> Vec<BigInt> {
    let denominator = point.iter().fold(BigInt::from(1), |lcm, q| lcm.lcm(q.denom()));
    primitive(point.iter().map(|q| q.numer() * (&denominator / q.denom())).collect())
}

/// Divides a vector by the gcd of its entries.
pub fn primitive(mut vector: Vec<BigInt>) -> Vec<BigInt> {
    let content = vector.iter().fold(BigInt::zero(), |gcd, entry| gcd.gcd(entry));
    if !content.is_zero() {
        vector.iter_mut().for_each(|entry| *entry /= &content);
    }
    vector
}
