//! The standard monomials of one degree, by a search that fixes one exponent after another.
//!
//! The degree still missing must lie in the cone that the later variables span. Its projections to the planes of
//! one row and the positive weight give a range for each exponent, which leaves few dead ends.

use super::{POLL, StandardMonomials, push};
use crate::{Control, Error, ErrorKind, Grading, Monomial, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::ops::RangeInclusive;

/// The search may try this many exponents for each monomial that it may return.
const PATIENCE: usize = 16;

/// A range of exponents of this length is worth a look at whether its start is a dead end.
const LONG_RANGE: u32 = 1024;

/// A degree and its positive weight.
#[derive(Clone)]
struct Degree {
    entries: Vec<BigInt>,
    weight: BigInt,
}

impl Degree {
    fn new(entries: Vec<BigInt>, witness: &[BigInt]) -> Self {
        Self { weight: entries.iter().zip(witness).map(|(a, b)| a * b).sum(), entries }
    }

    fn minus(&self, times: u32, other: &Self) -> Self {
        let entries = self.entries.iter().zip(&other.entries).map(|(a, b)| a - b * times).collect();
        Self { entries, weight: &self.weight - &other.weight * times }
    }

    /// Has the sign of the difference of the slopes, which are the entry in `row` over the weight.
    fn above(&self, other: &Self, row: usize) -> BigInt {
        &self.entries[row] * &other.weight - &other.entries[row] * &self.weight
    }
}

/// The degrees of the variables, and what those after each can add up to.
struct Cones {
    columns: Vec<Degree>,
    /// For each variable but the last and each row, the later variables of least and of greatest slope.
    edges: Vec<Vec<[usize; 2]>>,
}

impl Cones {
    fn new(grading: &Grading, witness: &[BigInt]) -> Self {
        let column = |j: usize| Degree::new(grading.rows().iter().map(|row| row[j].into()).collect(), witness);
        let columns: Vec<_> = (0..grading.variable_count()).map(column).collect();
        let mut edges = vec![Vec::new(); columns.len()];
        for j in (1..columns.len()).rev() {
            let widened = (0..grading.rank()).map(|row| {
                let [low, high] = edges[j].get(row).copied().unwrap_or([j, j]);
                let gap = |k: usize| columns[j].above(&columns[k], row);
                [if gap(low).is_negative() { j } else { low }, if gap(high).is_positive() { j } else { high }]
            });
            edges[j - 1] = widened.collect();
        }
        Self { columns, edges }
    }

    /// For each variable, the most weight that the later ones can have, if their exponents are bounded.
    fn capacities(&self, bounds: &[Option<u32>]) -> Vec<Option<BigInt>> {
        let mut capacities = vec![Some(BigInt::zero()); bounds.len()];
        for j in (1..bounds.len()).rev() {
            capacities[j - 1] = capacities[j].as_ref().zip(bounds[j]).map(|(c, e)| c + &self.columns[j].weight * e);
        }
        capacities
    }

    /// The exponents of variable `j` that may leave a degree which the later variables can make up.
    fn exponents(&self, j: usize, missing: &Degree, capacity: Option<&BigInt>) -> Option<RangeInclusive<u32>> {
        let column = &self.columns[j];
        let mut high = missing.weight.div_floor(&column.weight);
        let mut low = capacity.map_or_else(BigInt::zero, |c| (&missing.weight - c).div_ceil(&column.weight));
        for (row, edges) in self.edges[j].iter().enumerate() {
            for (&edge, sign) in edges.iter().zip([1, -1]) {
                // The exponent e must keep room − e·step nonnegative.
                let [room, step]: [BigInt; 2] = [missing, column].map(|d| d.above(&self.columns[edge], row) * sign);
                if step.is_positive() {
                    high = high.min(room.div_floor(&step));
                } else if step.is_negative() {
                    low = low.max(room.div_ceil(&step));
                } else if room.is_negative() {
                    return None;
                }
            }
        }
        // An exponent cut down to this is still too large for a monomial, so it is reported if it is reached.
        let clamp = |e: BigInt| u32::try_from(e.max(BigInt::zero())).unwrap_or(u32::MAX);
        (low <= high && !high.is_negative()).then(|| clamp(low)..=clamp(high))
    }
}

impl StandardMonomials {
    /// Those of one degree, in no promised order. There is a shift for each position.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the grading is of positive type, [`ErrorKind::Invalid`] if the sizes do not
    /// fit, [`ErrorKind::Limit`] if there are more than `cap` or the search takes 16 times as many steps,
    /// [`ErrorKind::Overflow`] if an exponent is too large, or if `control` stops the work.
    pub fn in_degree(
        &self,
        grading: &Grading,
        shifts: &[Vec<i64>],
        degree: &[i64],
        cap: usize,
        control: &Control,
    ) -> Result<Vec<Monomial>> {
        self.check_sizes(grading, shifts, degree)?;
        let witness = grading.required_witness(control)?;
        let cones = Cones::new(grading, &witness);
        let (mut found, mut steps) = (Vec::new(), 0);
        for &(position, ref bounds) in &self.positions {
            let entries = degree.iter().zip(&shifts[position as usize]).map(|(&d, shift)| BigInt::from(d) - shift);
            let (capacities, mut exponents) = (cones.capacities(bounds), vec![0; self.variables]);
            // For each variable in turn, the degree missing before it and the exponents yet to be tried.
            let mut path: Vec<(Degree, RangeInclusive<u32>)> = Vec::new();
            let mut reached = Some(Degree::new(entries.collect(), &witness));
            loop {
                if let Some(missing) = reached.take() {
                    let j = path.len();
                    if missing.entries.iter().all(Zero::is_zero) {
                        push(&mut found, Monomial::new(&exponents[..j])?.at(position), cap)?;
                    } else if j < self.variables && missing.weight.is_positive() {
                        path.extend(cones.exponents(j, &missing, capacities[j].as_ref()).map(|range| (missing, range)));
                    }
                }
                let Some(j) = path.len().checked_sub(1) else { break };
                steps += 1;
                poll(steps, cap, control)?;
                if steps.is_multiple_of(LONG_RANGE as usize) {
                    self.skip_dead_ends(position, &cones, &mut path, &exponents);
                }
                let standard = path[j].1.next().filter(|&e| {
                    exponents[j] = e;
                    e == 0 || self.leads.find_divisor_by(position, |v| exponents.get(v).map_or(0, |&e| e)).is_none()
                });
                reached = standard.map(|e| path[j].0.minus(e, &cones.columns[j]));
                if standard.is_none() {
                    exponents[j] = 0;
                    path.pop();
                }
            }
        }
        Ok(found)
    }

    /// Raises the next exponent of each variable on the path that has many left to try. The exponents so far bound
    /// those of the later variables, and if these cannot make up the missing degree, no small exponent leads anywhere.
    fn skip_dead_ends(
        &self,
        position: u32,
        cones: &Cones,
        path: &mut [(Degree, RangeInclusive<u32>)],
        exponents: &[u32],
    ) {
        for (j, (missing, range)) in path.iter_mut().enumerate() {
            let (next, end) = (*range.start(), *range.end());
            if range.is_empty() || end - next < LONG_RANGE {
                continue;
            }
            let bound = |k: usize| {
                let is_standard = |e: u32| {
                    let exponent = |v: usize| {
                        if v < j {
                            exponents[v]
                        } else if v == j {
                            next
                        } else {
                            u32::from(v == k) * e
                        }
                    };
                    self.leads.find_divisor_by(position, exponent).is_none()
                };
                let greatest = (0..31).rev().fold(0, |e, bit| if is_standard(e | 1 << bit) { e | 1 << bit } else { e });
                (greatest < Monomial::MAX_EXPONENT).then(|| &cones.columns[k].weight * greatest)
            };
            let Some(capacity) = (j + 1..self.variables).map(bound).sum::<Option<BigInt>>() else { continue };
            let least = (&missing.weight - capacity).div_ceil(&cones.columns[j].weight);
            *range = u32::try_from(least.max(next.into())).map_or(end, |least| least.min(end))..=end;
        }
    }

    fn check_sizes(&self, grading: &Grading, shifts: &[Vec<i64>], degree: &[i64]) -> Result<()> {
        let rank = grading.rank();
        let has_shift = |i: u32| shifts.get(i as usize).is_some_and(|shift| shift.len() == rank);
        let message = if degree.len() != rank {
            format!("a degree has one entry for each row of the grading: expected {rank}, found {}", degree.len())
        } else if grading.variable_count() != self.variables || !self.positions.iter().all(|place| has_shift(place.0)) {
            "the grading or the shifts do not fit the monomials".into()
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Invalid, message))
    }
}

fn poll(steps: usize, cap: usize, control: &Control) -> Result<()> {
    if !steps.is_multiple_of(POLL) {
        return Ok(());
    }
    if steps / PATIENCE > cap {
        let message = format!("the search for standard monomials passes the limit of {} steps", cap * PATIENCE);
        return Err(Error::new(ErrorKind::Limit, message));
    }
    control.check()
}
