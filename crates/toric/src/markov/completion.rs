//! Buchberger's algorithm on generators of a lattice ideal, degree by degree.

use super::basis::{Basis, Setting, combine};
use crate::width::{Entry, Halt};
use crate::{BigInt, Control, Progress};
use num_traits::ToPrimitive;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// An exact degree that seldom allocates.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Degree {
    Small(u64),
    Large(BigInt),
}

/// Nonnegative weights of the columns, by which the work is scheduled.
struct Weights<'a> {
    exact: &'a [BigInt],
    small: Option<Vec<u64>>,
}

impl Weights<'_> {
    /// The degree of the least common multiple of two leading terms.
    fn degree<T: Entry>(&self, a: &[T], b: &[T]) -> Degree {
        let zero = T::zero();
        let lcm = || a.iter().zip(b).map(|(a, b)| a.max(b).max(&zero));
        let add = |sum: u64, (entry, weight): (&T, &u64)| sum.checked_add(entry.to_u64()?.checked_mul(*weight)?);
        self.small.as_ref().and_then(|small| lcm().zip(small).try_fold(0, add)).map(Degree::Small).unwrap_or_else(
            || {
                let sum: BigInt = lcm().zip(self.exact).map(|(entry, weight)| entry.clone().into() * weight).sum();
                sum.to_u64().map_or(Degree::Large(sum), Degree::Small)
            },
        )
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
    queue: BTreeMap<Degree, Batch<T>>,
    /// How many generators are in the queue.
    waiting: usize,
    control: &'a Control,
}

/// Maps chunks of this size, in parallel if there are several.
fn in_chunks<A: Sync, B: Send>(
    items: &[A],
    size: usize,
    work: impl Fn(&[A]) -> Result<Vec<B>, Halt> + Send + Sync,
) -> Result<impl Iterator<Item = B>, Halt> {
    let parts: Result<Vec<_>, Halt> = if items.len() < 4 * size {
        items.chunks(size).map(work).collect()
    } else {
        items.par_chunks(size).map(work).collect()
    };
    Ok(parts?.into_iter().flatten())
}

impl<'a, T: Entry> Completion<'a, T> {
    /// The generators must generate the whole lattice ideal, since the criteria rely on its being saturated.
    pub(super) fn new(
        setting: &'a Setting,
        weights: &'a [BigInt],
        generators: Vec<Vec<T>>,
        control: &'a Control,
    ) -> Self {
        let weights = Weights { exact: weights, small: weights.iter().map(BigInt::to_u64).collect() };
        let mut run =
            Self { basis: Basis::new(setting, control), weights, queue: BTreeMap::new(), waiting: 0, control };
        for mut vector in generators {
            if run.basis.orient(&mut vector) {
                run.queue.entry(run.weights.degree(&vector, &vector)).or_default().generators.push(vector);
                run.waiting += 1;
            }
        }
        run
    }

    /// A Gröbner basis.
    pub(super) fn finish(mut self) -> Result<Basis<'a, T>, Halt> {
        while let Some((_, batch)) = self.queue.pop_first() {
            let first = self.basis.len();
            self.absorb(batch)?;
            self.queue_pairs(first)?;
        }
        Ok(self.basis)
    }

    /// Minimal generators, if the weights are a positive grading: those that the pairs of their degree do not yield.
    pub(super) fn minimal_generators(mut self) -> Result<Vec<Vec<T>>, Halt> {
        let mut minimal = Vec::new();
        while let Some((_, batch)) = self.queue.pop_first() {
            let first = self.basis.len();
            minimal.extend(self.absorb(batch)?);
            if self.waiting == 0 {
                break;
            }
            self.queue_pairs(first)?;
        }
        Ok(minimal)
    }

    /// Adds what is new in a batch, and returns the generators that were needed.
    fn absorb(&mut self, batch: Batch<T>) -> Result<Vec<Vec<T>>, Halt> {
        self.control.report(Progress::new("lattice basis", self.basis.len()).waiting(batch.pairs.len()))?;
        let remainders = in_chunks(&batch.pairs, 128, |pairs| self.remainders(pairs))?.collect::<Vec<_>>();
        let mut list = Vec::new();
        let mut add = |mut vector: Vec<T>| -> Result<_, Halt> {
            self.control.check()?;
            let needed = self.basis.reduce(&mut vector, &mut list)?;
            Ok(needed.then(|| self.basis.push(&vector)).map(|()| vector))
        };
        remainders.into_iter().try_for_each(|vector| add(vector).map(drop))?;
        self.waiting -= batch.generators.len();
        batch.generators.into_iter().filter_map(|vector| add(vector).transpose()).collect()
    }

    fn remainders(&self, pairs: &[(usize, usize)]) -> Result<Vec<Vec<T>>, Halt> {
        self.control.check()?;
        let (mut remainders, mut vector, mut list) = (Vec::new(), Vec::new(), Vec::new());
        for &(new, old) in pairs {
            self.basis.get(new).clone_into(&mut vector);
            combine(&mut vector, self.basis.get(old), |a, b| a - b);
            if self.basis.reduce(&mut vector, &mut list)? {
                remainders.push(vector.clone());
            }
        }
        Ok(remainders)
    }

    /// Queues the pairs of the vectors from `first` on.
    fn queue_pairs(&mut self, first: usize) -> Result<(), Halt> {
        let (basis, weights, control) = (&self.basis, &self.weights, self.control);
        let ids: Vec<_> = (first..basis.len()).collect();
        let pairs = in_chunks(&ids, 8, |ids| {
            control.check()?;
            let pairs = ids.iter().flat_map(|&new| basis.partners(new).into_iter().map(move |old| (new, old)));
            Ok(pairs.map(|(new, old)| (weights.degree(basis.get(new), basis.get(old)), (new, old))).collect())
        })?;
        for (degree, pair) in pairs {
            self.queue.entry(degree).or_default().pairs.push(pair);
        }
        self.basis.retire_multiples(first);
        Ok(())
    }
}
