//! One step of project-and-lift: from the minimal vectors on the old coordinates to those on one more.
//!
//! A new minimal vector is the sum of two of smaller norm on the old coordinates, which agree in sign there and oppose
//! each other on the new one. So vectors are taken by increasing norm, and a reducible sum is simply dropped.

use super::index::{Index, size};
use super::{Range, sieve};
use crate::width::{Entry, Halt};
use crate::{BigInt, Control};
use escalier_arith::Kernel;
use hashbrown::{DefaultHashBuilder, HashTable};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::hash::BuildHasher;

/// The pairs of one norm that are worth sharing between threads.
const PARALLEL_PAIRS: usize = 1 << 15;
/// The vectors whose sums are gathered before repeats are dropped.
const BATCH: usize = 2048;

/// Vectors of one positive length, named by their place.
pub(super) struct Vectors<T> {
    pub(super) width: usize,
    pub(super) entries: Vec<T>,
}

impl<T> Vectors<T> {
    #[inline(always)]
    pub(super) fn get(&self, name: usize) -> &[T] {
        &self.entries[name * self.width..][..self.width]
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        self.entries.chunks_exact(self.width)
    }
}

/// The state of a step. The coordinates before `new` are old; those after it are only carried along.
pub(super) struct Lift<'a, T> {
    pub(super) new: usize,
    pub(super) ranges: &'a [Range<T>],
    pub(super) control: &'a Control,
    pub(super) vectors: Vectors<T>,
    /// The vectors up to the current norm.
    pub(super) reducers: Index,
    /// Those of them that are positive, and negative, on the new coordinate.
    pub(super) sides: [Index; 2],
    /// Whether the old ranges admit −v with v. Then half of the sums give the others.
    symmetric: bool,
    waiting: BTreeMap<BigInt, Vec<usize>>,
    known: HashTable<usize>,
    hasher: DefaultHashBuilder,
}

impl<'a, T: Entry> Lift<'a, T> {
    /// Completes `seeds`, which are minimal, and which hold every lift of an old minimal vector that is. The range of
    /// the new coordinate is not looked at.
    pub(super) fn complete(
        seeds: &Vectors<T>,
        new: usize,
        ranges: &'a [Range<T>],
        control: &'a Control,
    ) -> Result<Vectors<T>, Halt> {
        let mut lift = Self {
            new,
            ranges,
            control,
            vectors: Vectors { width: seeds.width, entries: Vec::new() },
            reducers: Index::new(new + 1),
            sides: [Index::new(new + 1), Index::new(new + 1)],
            symmetric: ranges[..new].iter().all(|range| range.below == range.above),
            waiting: BTreeMap::new(),
            known: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        };
        seeds.iter().for_each(|seed| lift.add(seed));
        while let Some((_, names)) = lift.waiting.pop_first() {
            for batch in lift.enter(&names).chunks(BATCH) {
                lift.sums(batch)?.iter().flat_map(|sums| sums.chunks_exact(seeds.width)).for_each(|sum| lift.add(sum));
            }
        }
        Ok(lift.vectors)
    }

    #[inline(always)]
    pub(super) fn knows(&self, lifted: &[T]) -> bool {
        self.known.find(self.hasher.hash_one(lifted), |&name| self.vectors.get(name)[..=self.new] == *lifted).is_some()
    }

    /// Whether the old coordinates are in range.
    pub(super) fn admits(&self, vector: &[T]) -> bool {
        self.ranges[..self.new].iter().zip(vector).all(|(range, entry)| range.contains(entry))
    }

    fn add(&mut self, vector: &[T]) {
        if !self.knows(&vector[..=self.new]) {
            self.push(vector.iter().cloned());
            if self.symmetric {
                self.push(vector.iter().map(|entry| -entry.clone()));
            }
        }
    }

    fn push(&mut self, vector: impl Iterator<Item = T>) {
        let name = self.known.len();
        self.vectors.entries.extend(vector);
        let hash = |&name: &usize| self.hasher.hash_one(&self.vectors.get(name)[..=self.new]);
        self.known.insert_unique(hash(&name), name, hash);
        let old = &self.vectors.get(name)[..self.new];
        let norm = match size(old) {
            u64::MAX => old.iter().map(|entry| -> BigInt { entry.abs().into() }).sum(),
            size => size.into(),
        };
        self.waiting.entry(norm).or_default().push(name);
    }

    /// Indexes the vectors of the next norm, and returns their tasks for [`sieve::sums`].
    fn enter(&mut self, names: &[usize]) -> Vec<(usize, usize)> {
        let mut tasks = Vec::new();
        for &name in names {
            let vector = self.vectors.get(name);
            let (size, entry) = (size(&vector[..self.new]), &vector[self.new]);
            self.reducers.insert(name, vector, size);
            if entry.is_zero() {
                continue;
            }
            let side = usize::from(entry.is_negative());
            if !self.symmetric || side == 1 {
                self.sides[side].insert(name, vector, size);
            }
            if !self.symmetric || side == 0 {
                tasks.push((name, self.sides[1 - side].names().len()));
            }
        }
        tasks
    }

    fn sums(&self, tasks: &[(usize, usize)]) -> Result<Vec<Vec<T>>, Halt> {
        let kernel = Kernel::best();
        let run = |tasks: &[(usize, usize)]| {
            kernel.vectorize(
                #[inline(always)]
                || sieve::sums(self, tasks),
            )
        };
        if tasks.iter().map(|&(_, partners)| partners).sum::<usize>() < PARALLEL_PAIRS {
            return Ok(vec![run(tasks)?]);
        }
        tasks.par_chunks(tasks.len().div_ceil(8 * rayon::current_num_threads())).map(run).collect()
    }
}
