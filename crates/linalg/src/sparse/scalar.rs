//! Reduction one row at a time, over any field. The work is proportional to the entries of the pivots that are used.

use super::accumulator::{Accumulator, Scalars};
use super::matrix::{Cost, DENSE, Matrix};
use super::triangle::{Triangle, echelon};
use super::{Goal, Pattern, Reduced, Task, zeros_to_stop};
use crate::Result;
use escalier_control::parallel;

/// Carries out a task over any field.
pub(crate) fn reduce<F: Scalars>(
    field: &F,
    pattern: &Pattern,
    values: &[Vec<F::Value>],
    task: &Task,
) -> Result<Reduced<F::Value>> {
    let matrix = Matrix { field, pattern, values, task };
    if task.goal == Goal::InOrder {
        return super::ordered::reduce(&matrix);
    }
    if task.goal == Goal::LikelyEchelon && pattern.rows.len() > 8 && field.random_bits() > 0 {
        let zeros = zeros_to_stop(field.random_bits());
        let enough = Cost { work: pattern.entries() / 8, length: pattern.free() / DENSE };
        if pattern.rows.len() > 2 * zeros && matrix.sample(enough)?.reaches(enough) {
            return matrix.echelon_of_combinations(zeros);
        }
    }
    let rows = matrix.remainders()?;
    match task.goal {
        Goal::Remainders => Ok(Reduced { rows, productive: Vec::new() }),
        _ => echelon(field, pattern.free(), rows, task),
    }
}

impl<F: Scalars> Matrix<'_, F> {
    fn echelon_of_combinations(&self, zeros: usize) -> Result<Reduced<F::Value>> {
        let (mut rng, mut accumulators) = (fastrand::Rng::with_seed(self.task.seed), self.accumulators());
        let mut echelon = Triangle::new(self.field, self.pattern.free(), accumulators.len(), self.task);
        let mut vanished = 0;
        while vanished < zeros && echelon.rank() < self.task.max_rank {
            // Long rounds make threads wait less for each other, at the price of some needless combinations in the
            // last.
            let count = echelon.round(echelon.rank());
            let seeds: Vec<u64> = (0..count).map(|_| rng.u64(..)).collect();
            let rows = parallel::map_with(&mut accumulators, count, &|sums, k| {
                let (sums, mut rng) = (
                    sums.get_or_insert_with(|| Accumulator::new(self.pattern.width)),
                    fastrand::Rng::with_seed(seeds[k]),
                );
                self.pattern.rows.iter().for_each(|row| self.load(sums, row, &self.field.draw(&mut rng)));
                self.remainder(sums)
            })?;
            vanished += echelon.insert(rows)?.into_iter().filter(|grew| !grew).count();
        }
        Ok(Reduced { rows: echelon.finish()?, productive: Vec::new() })
    }
}
