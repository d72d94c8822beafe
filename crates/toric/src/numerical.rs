//! Numerical semigroups, through the least element in each residue class of the least generator: the Apéry set.
//!
//! It is found in one or two rounds of the classes for each generator (Böcker and Lipták 2007).

use crate::{Control, Error, ErrorKind, Progress, Result};
use escalier_control::Arrange;
use num_integer::Integer;
use std::sync::{Arc, OnceLock};

/// The most residue classes or gaps that are written out.
const LIMIT: u64 = 1 << 26;

/// The sums of some natural numbers without a common factor. All but finitely many numbers, the gaps, are such sums.
///
/// ```
/// use escalier_toric::NumericalSemigroup;
///
/// assert_eq!(NumericalSemigroup::new([3, 4])?.gaps()?, [1, 2, 5]);
/// assert_eq!(NumericalSemigroup::new([6, 9, 20])?.frobenius_number()?, Some(43));
/// # Ok::<(), escalier_toric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NumericalSemigroup {
    generators: Vec<u64>,
    apery: Arc<OnceLock<Vec<u128>>>,
    control: Control,
}

impl NumericalSemigroup {
    /// The semigroup with these generators.
    ///
    /// # Errors
    /// [`ErrorKind::Infinite`] unless their greatest common divisor is 1.
    pub fn new(generators: impl IntoIterator<Item = u64>) -> Result<Self> {
        let mut generators: Vec<_> = generators.into_iter().filter(|&generator| generator > 0).collect();
        generators.arrange();
        generators.dedup();
        let divisor = generators.iter().fold(0, |divisor: u64, generator| divisor.gcd(generator));
        if divisor != 1 {
            let message = format!("the generators have the greatest common divisor {divisor}, so the gaps never end");
            return Err(Error::new(ErrorKind::Infinite, message));
        }
        Ok(Self { generators, apery: Arc::default(), control: Control::new() })
    }

    /// The same semigroup, whose computations `control` stops.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The distinct positive generators, in increasing order.
    pub fn generators(&self) -> &[u64] {
        &self.generators
    }

    /// For each residue from 0 up, modulo the least generator, the least element with that residue. It is kept.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] if the least generator is above 2²⁶, or if the control stops the run.
    pub fn apery_set(&self) -> Result<&[u128]> {
        if let Some(least) = self.apery.get() {
            return Ok(least);
        }
        let modulus = within_limit(self.generators[0].into(), "the least generator")?;
        let mut least = vec![u128::MAX; modulus];
        least[0] = 0;
        for (done, &generator) in self.generators.iter().enumerate().skip(1) {
            self.control.report(Progress::new("Apéry set", done).waiting(self.generators.len() - done))?;
            let step = (generator % self.generators[0]) as usize;
            let cycles = step.gcd(&modulus);
            for first in 0..cycles {
                let mut class = first;
                // The first round passes the cycle's least element, and the second carries it all the way.
                for done in 0..2 * modulus / cycles {
                    if done % 4096 == 0 {
                        self.control.check()?;
                    }
                    let sum = least[class].saturating_add(generator.into());
                    class = (class + step) % modulus;
                    least[class] = least[class].min(sum);
                }
            }
        }
        Ok(self.apery.get_or_init(|| least))
    }

    /// Whether `n` is a sum of generators.
    ///
    /// # Errors
    /// As [`apery_set`](Self::apery_set).
    pub fn contains(&self, n: u128) -> Result<bool> {
        let least = self.apery_set()?;
        Ok(n >= least[(n % least.len() as u128) as usize])
    }

    /// The greatest gap, if there is any.
    ///
    /// # Errors
    /// As [`apery_set`](Self::apery_set).
    pub fn frobenius_number(&self) -> Result<Option<u128>> {
        let least = self.apery_set()?;
        Ok(least.iter().max().and_then(|greatest| greatest.checked_sub(least.len() as u128)))
    }

    /// The number of gaps.
    ///
    /// # Errors
    /// As [`apery_set`](Self::apery_set).
    pub fn genus(&self) -> Result<u128> {
        let least = self.apery_set()?;
        Ok(least.iter().map(|element| element / least.len() as u128).sum())
    }

    /// The gaps, in increasing order.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] if there are more than 2²⁶, or as [`apery_set`](Self::apery_set).
    pub fn gaps(&self) -> Result<Vec<u128>> {
        let mut gaps = Vec::with_capacity(within_limit(self.genus()?, "the number of gaps")?);
        let least = self.apery_set()?;
        gaps.extend((0..).zip(least).flat_map(|(residue, &end)| (residue..end).step_by(least.len())));
        gaps.sort_unstable();
        Ok(gaps)
    }
}

fn within_limit(count: u128, subject: &str) -> Result<usize> {
    if count <= LIMIT.into() {
        return Ok(count as usize);
    }
    Err(Error::new(ErrorKind::Limit, format!("{subject} is {count}, and the limit is {LIMIT}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_generators_follow_sylvester() {
        for (a, b) in [(2, 3), (101, 1000), (7, u64::MAX)] {
            let semigroup = NumericalSemigroup::new([b, a]).unwrap();
            let conductor = u128::from(a - 1) * u128::from(b - 1);
            assert_eq!(semigroup.frobenius_number().unwrap(), Some(conductor - 1));
            assert_eq!(semigroup.genus().unwrap(), conductor / 2);
        }
    }

    #[test]
    fn gaps_are_what_a_sieve_leaves() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let generators: Vec<_> = (0..rng.usize(2..6)).map(|_| rng.u64(1..30)).collect();
            let Ok(semigroup) = NumericalSemigroup::new(generators.clone()) else { continue };
            let mut is_sum = vec![true];
            for n in 1..900 {
                is_sum.push(generators.iter().any(|&g| g <= n && is_sum[(n - g) as usize]));
            }
            let gaps: Vec<_> = (0..900).filter(|&n| !is_sum[n as usize]).collect();
            assert_eq!(semigroup.gaps().unwrap(), gaps);
            assert_eq!(semigroup.frobenius_number().unwrap(), gaps.last().copied());
            assert!((0..90).all(|n| semigroup.contains(n).unwrap() == is_sum[n as usize]));
        }
    }

    #[test]
    fn refusals() {
        for generators in [&[][..], &[0], &[4, 6]] {
            assert_eq!(NumericalSemigroup::new(generators.to_vec()).unwrap_err().kind(), ErrorKind::Infinite);
        }
        for generators in [[2, u64::MAX], [1 << 40, (1 << 40) + 1]] {
            assert_eq!(NumericalSemigroup::new(generators).unwrap().gaps().unwrap_err().kind(), ErrorKind::Limit);
        }
    }
}
