//! One matrix modulo eight primes at once, a prime in each lane of a vector.
//!
//! A column counts as zero only if it is zero in all lanes. So the primes must agree on where the leading entries
//! are. Where they do not, some row of the echelon form has a leading value other than [`Lanes::ONE`].

use super::accumulator::{Entries, Scalars};
use super::batched::Batched;
use super::bundles::Bundles;
use super::cell::{Cell, Entry, Factors, Moduli};
use super::coding::{Coding, Direct};
use super::dense::Dense;
use super::matrix::Matrix;
use super::scheduler::{Batches, Scheduler};
use super::{Choice, Pattern, Reduced, SparseRow, Task, batched, choice, dense_row};
use crate::kernel::{Simd, with_simd};
use crate::{Residue, Result};
use std::array::from_fn;
use std::sync::OnceLock;

/// A residue for each of eight primes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub struct Lanes([i32; 8]);

impl Lanes {
    /// The number 1.
    pub const ONE: Self = Self([1; 8]);

    /// These residues side by side.
    #[inline]
    pub fn new(residues: [Residue; 8]) -> Self {
        Self(residues.map(|residue| residue.value()))
    }

    /// The residue modulo one of the primes.
    #[inline(always)]
    pub fn lane(self, lane: usize) -> Residue {
        Residue::from_balanced(self.0[lane])
    }
}

impl Moduli {
    /// Carries out a task modulo each prime. It never takes random combinations.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn reduce_rows(
        &self,
        pattern: &Pattern,
        values: &[Vec<Lanes>],
        task: &Task,
        choice: &Choice,
    ) -> Result<Reduced<Lanes>> {
        choice::reduce(&Matrix { field: &self.with_kernel(task.kernel), pattern, values, task }, choice)
    }

    /// Whether the remainders of all rows lie in the span of a reduced echelon form, modulo each prime.
    ///
    /// It reduces two random combinations of the rows for each prime. If a row lies outside the span for some prime,
    /// the answer is wrong with probability at most q⁻², where q is the least of the primes.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn spans(
        &self,
        pattern: &Pattern,
        values: &[Vec<Lanes>],
        echelon: &[SparseRow<Lanes>],
        task: &Task,
    ) -> Result<bool> {
        let (coding, rows) = (Direct::new(*self, task.kernel), Bundles::new(pattern, &pattern.rows));
        let (least, poll) = (self.lane((0..8).min_by_key(|&lane| self.p[lane]).unwrap_or(0)), || task.control.check());
        let (dense, remainders) = (Dense::new(&coding, pattern), OnceLock::new());
        Scheduler::new(pattern, values, task, coding.layers()).run(&Batches::new(0..1, 1), &|team, _| {
            batched::load_combinations(least, task.seed, &rows, team, &poll)?;
            team.eliminate(&poll)?;
            remainders.get_or_init(|| dense.take(&mut team.workspaces[0], Lanes::ROWS));
            Ok(())
        })?;
        let moduli = self.with_kernel(task.kernel);
        let vanishes = |remainder: &Vec<Lanes>| {
            let mut sums: Vec<_> = remainder.iter().map(|value| value.0.map(i64::from)).collect();
            for SparseRow { columns, values } in echelon {
                moduli.scatter(&mut sums, &moduli.negative(&remainder[columns[0] as usize]), (columns, values), |_| {});
            }
            sums.into_iter().all(|sum| moduli.vanishes(&moduli.settle(sum)))
        };
        Ok(remainders.get().is_some_and(|remainders| remainders.iter().all(vanishes)))
    }
}

impl Batched for Moduli {
    const ROWS: usize = Lanes::ROWS;
    const COST: usize = 1;

    fn in_batches(&Matrix { field, pattern, values, task }: &Matrix<Self>) -> Result<Reduced<Lanes>> {
        let coding = Direct::new(*field, task.kernel);
        batched::in_batches(&coding, &mut Scheduler::new(pattern, values, task, coding.layers()), None)
    }
}

impl Entry for Lanes {
    const ROWS: usize = 2;

    #[inline(always)]
    fn factor<S: Simd>(&self, simd: S) -> S::Vector {
        simd.widen(&self.0)
    }
    #[inline(always)]
    fn get(factors: &Factors, row: usize) -> Self {
        Self(factors[row])
    }
    #[inline(always)]
    fn put(self, cell: &mut Cell, row: usize) {
        cell.0[row] = self.0.map(i64::from);
    }
    #[inline(always)]
    fn sub_product<S: Simd>(simd: S, moduli: &Moduli, c: Self, a: Self, b: Self) -> Self {
        Self(moduli.mul_add(simd, &moduli.negative(&a).0, &b.0, &c.0))
    }
    fn negated_inverse(self, moduli: &Moduli) -> Self {
        Self(from_fn(|i| self.lane(i).negated_inverse(&Moduli::new([moduli.lane(i); 8])).value()))
    }
}

impl Scalars for Moduli {
    type Value = Lanes;
    type Delayed = [i64; 8];

    fn unit(&self) -> Lanes {
        Lanes::ONE
    }

    #[inline(always)]
    fn negative(&self, value: &Lanes) -> Lanes {
        Lanes(value.0.map(|n| -n))
    }

    #[inline]
    fn vanishes(&self, value: &Lanes) -> bool {
        *value == Lanes::default()
    }

    #[inline]
    fn settle(&self, sums: [i64; 8]) -> Lanes {
        Lanes(with_simd!(self.kernel, |simd| self.reduce(simd, &sums)))
    }

    fn gather(&self, sums: &mut [[i64; 8]], columns: &[u32], values: &mut Vec<Lanes>) {
        with_simd!(self.kernel, |simd| for &column in columns {
            values.push(Lanes(self.reduce(simd, &std::mem::take(&mut sums[column as usize]))));
        });
    }

    fn scatter(&self, sums: &mut [[i64; 8]], factor: &Lanes, row: Entries<Self>, mark: impl FnMut(u32)) {
        with_simd!(self.kernel, |simd| scatter(simd, self, sums, factor, row, mark));
    }

    fn make_monic(&self, values: &mut [Lanes]) {
        dense_row::make_monic(self, values);
    }

    fn draw(&self, _: &mut fastrand::Rng) -> Lanes {
        Lanes::ONE
    }

    fn random_bits(&self) -> u64 {
        0
    }
}

#[inline(always)]
fn scatter<S: Simd>(
    simd: S,
    moduli: &Moduli,
    sums: &mut [[i64; 8]],
    factor: &Lanes,
    (columns, values): Entries<Moduli>,
    mut mark: impl FnMut(u32),
) {
    let factor = factor.factor(simd);
    for (&column, value) in columns.iter().zip(values) {
        mark(column);
        let sum = &mut sums[column as usize];
        *sum = simd.store(moduli.fold(simd, simd.mul_add(factor, value.factor(simd), simd.load(sum))));
    }
}
