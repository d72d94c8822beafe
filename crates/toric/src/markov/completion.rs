//! Buchberger's algorithm on generators of a lattice ideal, degree by degree.
//!
//! Degrees that differ by less than the weight of any variable have no bearing on each other, for no monomial of one
//! divides a monomial of the other. So they are taken together, which gives the threads more to share.

use super::basis::{Basis, Setting};
use crate::parallel::{MANY_ROWS, map_chunks};
use crate::width::{Degree, Entry, Halt};
use crate::{BigInt, Control, Progress};
use escalier_control::parallel;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;
use std::ops::Range;

/// The pairs, and the generators, that are reduced in parallel before the survivors join the basis.
const PAIRS: usize = 1 << 14;
const GENERATORS: usize = 1 << 11;

/// Fewer survivors than this join one by one.
const CROWD: usize = 256;

/// Hears how many pairs are about to be reduced, weighted by the size of the basis. Its error ends the run.
pub(super) type Pace<'a> = &'a dyn Fn(usize) -> crate::Result<()>;

/// Nonnegative weights of the columns, by which the work is scheduled.
struct Weights<'a> {
    exact: &'a [BigInt],
    small: Option<Vec<u64>>,
    /// The least weight of a variable. Degrees are counted in these units, and rounded down.
    unit: u64,
}

impl<'a> Weights<'a> {
    fn new(exact: &'a [BigInt], unit: u64) -> Self {
        Self { exact, small: exact.iter().map(BigInt::to_u64).collect(), unit }
    }

    /// The degree of the least common multiple of two leading terms.
    fn degree<T: Entry>(&self, a: &[T], b: &[T]) -> Degree {
        let zero = T::zero();
        let lcm = || a.iter().zip(b).map(|(a, b)| a.max(b).max(&zero));
        let add = |sum: u64, (entry, weight): (&T, &u64)| sum.checked_add(entry.to_u64()?.checked_mul(*weight)?);
        if let Some(sum) = self.small.as_ref().and_then(|small| lcm().zip(small).try_fold(0, add)) {
            return Degree::Small(sum / self.unit);
        }
        (lcm().zip(self.exact).map(|(entry, weight)| entry.clone().into() * weight).sum::<BigInt>() / self.unit).into()
    }
}

/// What waits in one degree.
struct Batch<T> {
    pairs: Vec<(usize, usize)>,
    generators: Vec<Vec<T>>,
}

impl<T> Default for Batch<T> {
    fn default() -> Self {
        Self { pairs: Vec::new(), generators: Vec::new() }
    }
}

/// A run of the algorithm.
pub(super) struct Completion<'a, T> {
    basis: Basis<'a, T>,
    weights: Weights<'a>,
    limits: Vec<(Weights<'a>, Degree)>,
    queue: BTreeMap<Degree, Batch<T>>,
    /// How many generators are in the queue.
    waiting: usize,
    control: &'a Control,
}

impl<'a, T: Entry> Completion<'a, T> {
    /// The generators must generate the lattice ideal up to the limits, since the criteria rely on its being saturated.
    pub(super) fn new(
        setting: &'a Setting,
        weights: &'a [BigInt],
        generators: Vec<Vec<T>>,
        control: &'a Control,
    ) -> Self {
        let unit = setting.variables.iter().filter_map(|&j| weights[j].to_u64()).min().unwrap_or(1).max(1);
        let (basis, weights) = (Basis::new(setting, control), Weights::new(weights, unit));
        let limits = setting.limits.iter().map(|limit| (Weights::new(&limit.weights, 1), limit.most.clone().into()));
        let mut run = Self { basis, weights, limits: limits.collect(), queue: BTreeMap::new(), waiting: 0, control };
        let threads = generators.len() >= MANY_ROWS;
        let grade = |mut vector: Vec<T>| {
            let is_wanted = run.basis.orient(&mut vector) && run.is_within_limits(&vector, &vector);
            is_wanted.then(|| (run.weights.degree(&vector, &vector), vector))
        };
        for (degree, vector) in parallel::map_into(generators, threads, grade).into_iter().flatten() {
            run.queue.entry(degree).or_default().generators.push(vector);
            run.waiting += 1;
        }
        run
    }

    /// Whether the least common multiple of two leading terms is within the limits.
    fn is_within_limits(&self, a: &[T], b: &[T]) -> bool {
        self.limits.iter().all(|(weights, most)| weights.degree(a, b) <= *most)
    }

    /// A Gröbner basis.
    pub(super) fn finish(mut self, pace: Pace) -> Result<Basis<'a, T>, Halt> {
        let mut paired = 0;
        while let Some((_, batch)) = self.queue.pop_first() {
            pace((batch.pairs.len() + batch.generators.len()).saturating_mul(1 + self.basis.len() / 2048))?;
            self.absorb(batch)?;
            // The last degrees bring a few vectors each. Their pairs wait until there are enough to share out.
            if self.queue.is_empty() || self.basis.len() - paired > paired / 256 {
                self.queue_pairs(paired)?;
                paired = self.basis.len();
            }
        }
        Ok(self.basis)
    }

    /// Minimal generators, if the weights are a positive grading: those that the pairs of their degree do not yield.
    pub(super) fn minimal_generators(mut self) -> Result<Vec<Vec<T>>, Halt> {
        let mut minimal = Vec::new();
        while let Some((_, batch)) = self.queue.pop_first() {
            let first = self.basis.len();
            minimal.extend(self.absorb(batch)?.map(|id| self.basis.get(id).to_vec()));
            if self.waiting == 0 {
                break;
            }
            self.queue_pairs(first)?;
        }
        Ok(minimal)
    }

    /// Adds what is new in a batch, and returns the places of the generators that were needed.
    fn absorb(&mut self, batch: Batch<T>) -> Result<Range<usize>, Halt> {
        self.control.report(Progress::new("lattice basis", self.basis.len()).waiting(batch.pairs.len()))?;
        for pairs in batch.pairs.chunks(PAIRS) {
            self.add(self.remainders(pairs, |&(new, old)| (self.basis.get(new), Some(old)))?)?;
        }
        let first = self.basis.len();
        for generators in batch.generators.chunks(GENERATORS) {
            self.add(self.remainders(generators, |vector| (vector, None))?)?;
        }
        self.waiting -= batch.generators.len();
        Ok(first..self.basis.len())
    }

    /// The remainders of some binomials, each given as a vector and perhaps one of the basis to subtract from it.
    fn remainders<'b, A: Sync>(
        &self,
        items: &'b [A],
        binomial: impl Fn(&'b A) -> (&'b [T], Option<usize>) + Sync,
    ) -> Result<Vec<Vec<T>>, Halt> {
        let parts = map_chunks(items, self.chunk(1 << 17), |items| -> Result<_, Halt> {
            self.control.check()?;
            let (mut remainders, mut vector, mut list) = (Vec::new(), Vec::new(), Vec::new());
            for (plus, minus) in items.iter().map(&binomial) {
                plus.clone_into(&mut vector);
                if self.basis.reduce(&mut vector, minus, &mut list)? {
                    remainders.push(vector.clone());
                }
            }
            Ok(remainders)
        })?;
        Ok(parts.into_iter().flatten().collect())
    }

    /// Adds remainders, as far as they do not reduce each other.
    ///
    /// Of many, those that no earlier one reduces join together, and the others are reduced again.
    fn add(&mut self, mut remainders: Vec<Vec<T>>) -> Result<(), Halt> {
        while remainders.len() >= CROWD {
            let crowd = self.basis.beside(&remainders);
            let parts = map_chunks(&Vec::from_iter(0..crowd.len()), 64, |ids| {
                let mut list = Vec::new();
                let reducers: Vec<_> =
                    ids.iter().map(|&id| (crowd.get(id), crowd.earlier_reducer(id, &mut list))).collect();
                self.control.check().map(|()| reducers)
            })?;
            let distinct = parts.into_iter().flatten().filter(|&(vector, reducer)| reducer != Some(vector));
            let (free, reducible): (Vec<_>, Vec<_>) = distinct.partition(|(_, reducer)| reducer.is_none());
            self.basis.extend(free.iter().map(|free| free.0));
            remainders = self.remainders(&reducible, |&(vector, _)| (vector, None))?;
        }
        let (first, mut list) = (self.basis.len(), Vec::new());
        for mut vector in remainders {
            self.control.check()?;
            let reducer = self.basis.late_reducer(&mut vector, first, &mut list);
            if reducer.is_none() || reducer != Some(&vector) && self.basis.reduce(&mut vector, None, &mut list)? {
                self.basis.extend([&vector[..]]);
            }
        }
        Ok(())
    }

    /// How many steps make a task, if `work` of them would on a basis of one vector. Each scans the basis.
    fn chunk(&self, work: usize) -> usize {
        (work / (self.basis.len() + 512)).max(work >> 14).max(1)
    }

    /// Queues the pairs of the vectors from `first` on.
    fn queue_pairs(&mut self, first: usize) -> Result<(), Halt> {
        let (basis, weights, control) = (&self.basis, &self.weights, self.control);
        let parts = map_chunks(&Vec::from_iter(first..basis.len()), self.chunk(1 << 13), |ids| {
            let mut pairs: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for &new in ids {
                let is_wanted = |&old: &usize| self.is_within_limits(basis.get(new), basis.get(old));
                for old in basis.partners(new).into_iter().filter(is_wanted) {
                    pairs.entry(weights.degree(basis.get(new), basis.get(old))).or_default().push((new, old));
                }
            }
            control.check().map(|()| pairs)
        })?;
        for (degree, pairs) in parts.into_iter().flatten() {
            self.queue.entry(degree).or_default().pairs.extend(pairs);
        }
        self.basis.retire_multiples(first)
    }
}
