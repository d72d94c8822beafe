//! One step of project-and-lift: from the minimal vectors on the old coordinates to those on one more.
//!
//! A new minimal vector is the sum of two of smaller norm on the old coordinates, which agree in sign there and oppose
//! each other on the new one. So vectors are taken by increasing norm, and a reducible sum is simply dropped.

use super::index::{Index, size};
use super::{Range, sieve};
use crate::parallel::{MANY_ROWS, map_chunks};
use crate::width::{Degree, Entry, Halt};
use crate::{BigInt, Control, Error, ErrorKind};
use escalier_arith::Kernel;
use hashbrown::{DefaultHashBuilder, HashTable};
use std::collections::BTreeMap;
use std::hash::BuildHasher;

/// The pairs that are worth sharing between threads.
const PARALLEL_PAIRS: usize = 1 << 14;
/// For each thread, the vectors whose sums are gathered before repeats are dropped.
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

/// What it takes to file a vector. Any thread can work it out, which leaves little for the one that does the filing.
struct Label {
    /// Those of the vector and of its negative, up to the new coordinate.
    hashes: [u32; 2],
    /// The norm on the old coordinates.
    norm: Degree,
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
    waiting: BTreeMap<Degree, Vec<usize>>,
    /// The name and the hash of each vector.
    known: HashTable<(u32, u32)>,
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
            vectors: Vectors { width: seeds.width, entries: Vec::with_capacity(seeds.entries.len()) },
            reducers: Index::new(new + 1),
            sides: [Index::new(new + 1), Index::new(new + 1)],
            symmetric: ranges[..new].iter().all(|range| range.below == range.above),
            waiting: BTreeMap::new(),
            known: HashTable::with_capacity(seeds.iter().len()),
            hasher: DefaultHashBuilder::default(),
        };
        let labels = map_chunks(&seeds.entries, MANY_ROWS / 4 * seeds.width, |part| {
            control.check().map(|()| lift.labels(part))
        })?;
        lift.add(&seeds.entries, labels.into_iter().flatten())?;
        let least = lift.waiting.keys().next().and_then(Degree::small).unwrap_or(0);
        while let Some(names) = lift.take_ready(least) {
            let tasks = lift.enter(&names);
            let threads = if tasks.len() > BATCH { escalier_control::parallel::thread_count() } else { 1 };
            for batch in tasks.chunks(BATCH * threads) {
                lift.sums(batch)?.into_iter().try_for_each(|(sums, labels)| lift.add(&sums, labels))?;
            }
        }
        Ok(lift.vectors)
    }

    #[inline(always)]
    fn hash(&self, lifted: &[T]) -> u32 {
        self.hasher.hash_one(lifted) as u32
    }

    #[inline(always)]
    fn contains(&self, lifted: &[T], hash: u32) -> bool {
        let same =
            |&(name, other): &(u32, u32)| other == hash && self.vectors.get(name as usize)[..=self.new] == *lifted;
        self.known.find(spread(hash), same).is_some()
    }

    #[inline(always)]
    pub(super) fn knows(&self, lifted: &[T]) -> bool {
        self.contains(lifted, self.hash(lifted))
    }

    /// Whether the old coordinates are in range.
    pub(super) fn admits(&self, vector: &[T]) -> bool {
        self.ranges[..self.new].iter().zip(vector).all(|(range, entry)| range.contains(entry))
    }

    fn labels(&self, entries: &[T]) -> Vec<Label> {
        let mut negative = Vec::new();
        let label = |vector: &[T]| {
            let (old, lifted) = (&vector[..self.new], &vector[..=self.new]);
            negative.clear();
            if self.symmetric {
                negative.extend(lifted.iter().map(|entry| -entry.clone()));
            }
            let norm = match size(old) {
                u64::MAX => old.iter().map(|entry| -> BigInt { entry.abs().into() }).sum::<BigInt>().into(),
                size => Degree::Small(size),
            };
            Label { hashes: [self.hash(lifted), self.hash(&negative)], norm }
        };
        entries.chunks_exact(self.vectors.width).map(label).collect()
    }

    /// Files the vectors that are not known yet.
    fn add(&mut self, entries: &[T], labels: impl IntoIterator<Item = Label>) -> Result<(), Halt> {
        for (vector, Label { hashes, norm }) in entries.chunks_exact(self.vectors.width).zip(labels) {
            if self.contains(&vector[..=self.new], hashes[0]) {
                continue;
            }
            self.vectors.entries.extend_from_slice(vector);
            if self.symmetric {
                self.vectors.entries.extend(vector.iter().map(|entry| -entry.clone()));
            }
            let waiting = self.waiting.entry(norm).or_default();
            for &hash in &hashes[..=usize::from(self.symmetric)] {
                let too_many = |_| Error::new(ErrorKind::Limit, "a basis has more than 2^32 vectors");
                let name = u32::try_from(self.known.len()).map_err(too_many)?;
                self.known.insert_unique(spread(hash), (name, hash), |&(_, hash)| spread(hash));
                waiting.push(name as usize);
            }
        }
        Ok(())
    }

    /// The vectors of the next norms. A sum exceeds its parts by the `least` norm, so none of them waits for another.
    fn take_ready(&mut self, least: u64) -> Option<Vec<usize>> {
        let (norm, mut names) = self.waiting.pop_first()?;
        let end = Degree::Small(norm.small().map_or(0, |norm| norm.saturating_add(least)));
        while let Some(next) = self.waiting.first_entry().filter(|next| *next.key() < end) {
            names.extend(next.remove());
        }
        Some(names)
    }

    /// Indexes the vectors of the next norms, and returns their tasks for [`sieve::sums`].
    fn enter(&mut self, names: &[usize]) -> Vec<(usize, usize)> {
        let (mut tasks, mut sides) = (Vec::new(), [Vec::new(), Vec::new()]);
        let vector = |name| self.vectors.get(name);
        for &name in names.iter().filter(|&&name| !vector(name)[self.new].is_zero()) {
            let side = usize::from(vector(name)[self.new].is_negative());
            if !self.symmetric || side == 1 {
                sides[side].push(name);
            }
            if !self.symmetric || side == 0 {
                tasks.push((name, self.sides[1 - side].names().len() + sides[1 - side].len()));
            }
        }
        self.reducers.extend(names, self.new, vector);
        self.sides.iter_mut().zip(&sides).for_each(|(index, names)| index.extend(names, self.new, vector));
        tasks
    }

    fn sums(&self, tasks: &[(usize, usize)]) -> Result<Vec<Sums<T>>, Halt> {
        let kernel = Kernel::best();
        let run = |tasks: &[(usize, usize)]| {
            let sums = T::vectorize(
                kernel,
                #[inline(always)]
                || sieve::sums(self, tasks),
            )?;
            let labels = self.labels(&sums);
            Ok((sums, labels))
        };
        if tasks.iter().map(|&(_, partners)| partners).sum::<usize>() < PARALLEL_PAIRS {
            return Ok(vec![run(tasks)?]);
        }
        let size = tasks.len().div_ceil(64 * escalier_control::parallel::thread_count());
        escalier_control::parallel::try_map_into(tasks.chunks(size).collect(), true, run)
    }
}

/// The entries of some vectors, and their labels.
type Sums<T> = (Vec<T>, Vec<Label>);

/// A hash for the table, which reads both the lowest and the highest bits.
#[inline(always)]
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
