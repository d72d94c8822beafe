//! The Hilbert function, which gives the coefficients of the series.
//!
//! One coefficient at a great degree is found by halving (Bostan and Mori, 2021). As 1/(1 − z^w) is
//! (1 + z^w)/(1 − z^2w), the denominator becomes a function of z². Only the terms of the numerator that have the
//! parity of the wanted degree then matter, and all degrees can be halved. This works in any rank, and on sparse terms.

use super::{HilbertSeries, narrow, within_limit};
use crate::{BigInt, Progress, Result};
use escalier_control::Collect;
use hashbrown::HashMap;
use num_traits::{One, Zero};
use smallvec::SmallVec;

/// A degree, after its height.
type Point = SmallVec<[i128; 3]>;

impl HilbertSeries {
    /// The Hilbert function at a degree, which has an entry for each row of the grading. The time grows with the
    /// number of its digits, not with its size.
    ///
    /// ```
    /// use escalier_hilbert::HilbertSeries;
    ///
    /// let coins = HilbertSeries::new("1 2 5".parse()?, [([0], 1)])?;
    /// assert_eq!(coins.value(&[100])?, 541.into());
    /// assert_eq!(coins.value(&[10_i64.pow(18)])?.to_string(), "50000000000000000400000000000000001");
    /// # Ok::<(), escalier_hilbert::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) if the degree has the wrong length, and
    /// [`Limit`](crate::ErrorKind::Limit) if large weights or many rows need more than 2²¹ terms on the way.
    pub fn value(&self, degree: &[i64]) -> Result<BigInt> {
        self.check_degree(degree)?;
        match self.grading.variable_count() {
            n @ 1.. if self.grading.is_standard() => self.sum_of_binomials(degree[0], n as u64 - 1),
            _ => self.halve(degree),
        }
    }

    /// The Hilbert function at `count` consecutive degrees from `first` on.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless the grading is one row of positive weights,
    /// [`Limit`](crate::ErrorKind::Limit) if `count` is above 2²¹, or as [`value`](Self::value).
    pub fn values(&self, first: i64, count: usize) -> Result<Vec<BigInt>> {
        self.sample(first, 1, within_limit(count, "the list of values")?)
    }

    /// The values at `first`, `first + step`, …
    pub(super) fn sample(&self, first: i64, step: i64, count: usize) -> Result<Vec<BigInt>> {
        let weights = self.weights("a list of values")?;
        let degrees = (0..count as i128).map(|k| narrow(i128::from(first) + k * i128::from(step)));
        let degrees = degrees.try_collect_vec()?;
        let (Some(&last), Some((low, _))) = (degrees.last(), self.extent()) else { return Ok(vec![0.into(); count]) };
        match within_limit((i128::from(last) - i128::from(low) + 1).max(0), "the expansion") {
            // A value on its own costs as much as some hundred in a row.
            Ok(length) if length <= 256 * count => {
                let mut all = self.expand(weights, low, length)?;
                let mut take = |d: i64| if d < low { 0.into() } else { std::mem::take(&mut all[(d - low) as usize]) };
                Ok(degrees.into_iter().map(&mut take).collect())
            }
            _ => degrees.into_iter().map(|degree| self.value(&[degree])).try_collect_vec(),
        }
    }

    /// The first coefficients of the numerator over ∏(1 − z^weight), from its least degree `low` on.
    pub(super) fn expand(&self, weights: &[i64], low: i64, length: usize) -> Result<Vec<BigInt>> {
        let mut values = vec![BigInt::zero(); length];
        for (degree, coefficient) in self.terms.iter().take_while(|(degree, _)| degree[0].abs_diff(low) < length as u64)
        {
            values[(degree[0] - low) as usize].clone_from(coefficient);
        }
        for &weight in weights {
            self.control.check()?;
            divide(&mut values, weight.try_into().unwrap_or(usize::MAX));
        }
        Ok(values)
    }

    /// In m + 1 variables of degree 1 there are C(d + m, m) monomials of degree d.
    fn sum_of_binomials(&self, degree: i64, m: u64) -> Result<BigInt> {
        let mut sum = BigInt::zero();
        for (k, coefficient) in self.terms.iter().take_while(|(k, _)| k[0] <= degree) {
            self.control.check()?;
            let d = degree.abs_diff(k[0]);
            let binomial = (1..=d.min(m)).fold(BigInt::one(), |c, i| c * (u128::from(d.max(m)) + u128::from(i)) / i);
            sum += binomial * coefficient;
        }
        Ok(sum)
    }

    fn halve(&self, degree: &[i64]) -> Result<BigInt> {
        let mut columns = self.columns().iter().map(|column| self.point(column)).try_collect_vec()?;
        let (target, rows) = (self.point(degree)?, 0..=degree.len());
        // In these rows, which include the height, what is left of the degree can only fall.
        let falling: Vec<_> = rows.clone().filter(|&i| columns.iter().all(|column| column[i] >= 0)).collect();
        let subtract = |a: &Point, b: &Point| {
            let rest: Point = a.iter().zip(b).map(|(a, b)| a - b).collect();
            falling.iter().all(|&i| rest[i] >= 0).then_some(rest)
        };
        // For each term, the coefficient under what it lacks to the wanted degree.
        let mut rests = HashMap::<Point, BigInt>::new();
        for (degree, coefficient) in &self.terms {
            rests.extend(subtract(&target, &self.point(degree)?).map(|rest| (rest, coefficient.clone())));
        }
        while rests.keys().any(|rest| rest[0] > 0) {
            // A row's parity is settled by its last odd column. Sifting then keeps fine gradings cheap.
            let settled: Vec<_> = rows.clone().map(|i| columns.iter().rposition(|w| w[i] % 2 != 0)).collect();
            let sift = |rests: &mut HashMap<Point, BigInt>, j| {
                rests.retain(|rest, c| !c.is_zero() && rest.iter().zip(&settled).all(|(a, &s)| s != j || a % 2 == 0));
            };
            sift(&mut rests, None);
            for (j, column) in columns.iter_mut().enumerate() {
                if column.iter().all(|entry| entry % 2 == 0) {
                    column.iter_mut().for_each(|entry| *entry /= 2);
                    continue;
                }
                self.control.report(Progress::new("Hilbert function", rests.len()))?;
                let moved: Vec<_> = rests.iter().filter_map(|(r, c)| Some((subtract(r, column)?, c.clone()))).collect();
                moved.into_iter().for_each(|(rest, coefficient)| *rests.entry(rest).or_default() += coefficient);
                sift(&mut rests, Some(j));
                within_limit(rests.len(), "this value of the Hilbert function")?;
            }
            rests = rests.into_iter().map(|(rest, c)| (rest.iter().map(|entry| entry / 2).collect(), c)).collect();
        }
        Ok(rests.remove(&rows.map(|_| 0).collect::<Point>()).unwrap_or_default())
    }

    fn point(&self, degree: &[i64]) -> Result<Point> {
        Ok([narrow(self.height(degree))?].iter().chain(degree).map(|&entry| entry.into()).collect())
    }
}

/// Divides the beginning of a power series by 1 − z^weight.
pub(super) fn divide(values: &mut [BigInt], weight: usize) {
    for i in weight..values.len() {
        let (before, after) = values.split_at_mut(i);
        after[0] += &before[i - weight];
    }
}
