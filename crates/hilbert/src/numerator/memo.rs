//! The numerators of the ideals met so far, for all threads: with a table for each, all would find the same ones.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::{BuildHasher, Hash};
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The most terms and words that are remembered for each thread.
const MAX_SIZE: usize = 1 << 20;
/// With this many locks for each thread, two seldom want the same.
const SHARDS: usize = 16;

pub(super) struct Memo<W, N> {
    shards: Vec<Mutex<Shard<W, N>>>,
    /// The size at which a shard is emptied.
    limit: usize,
    hasher: DefaultHashBuilder,
}

/// The entries share two lists. If each had its own, threads would spend their time freeing each other's.
#[repr(align(64))]
struct Shard<W, N> {
    table: HashTable<Entry>,
    generators: Vec<W>,
    terms: Vec<(N, N)>,
}

struct Entry {
    hash: u64,
    generators: Range<usize>,
    terms: Range<usize>,
}

impl<W: Clone + Hash + Eq, N: Clone> Memo<W, N> {
    pub(super) fn new(threads: usize) -> Self {
        let count = if threads == 1 { 1 } else { SHARDS * threads };
        let shard = |_| Mutex::new(Shard { table: HashTable::new(), generators: Vec::new(), terms: Vec::new() });
        let (shards, limit) = ((0..count).map(shard).collect(), MAX_SIZE / count * threads);
        Self { shards, limit, hasher: DefaultHashBuilder::default() }
    }

    /// The table uses the lowest and the highest bits of a hash, which leaves the middle ones.
    fn shard(&self, hash: u64) -> MutexGuard<'_, Shard<W, N>> {
        let place = (usize::from((hash >> 32) as u16) * self.shards.len()) >> 16;
        self.shards[place].lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get(&self, ideal: &[W]) -> Option<Vec<(N, N)>> {
        let hash = self.hasher.hash_one(ideal);
        let shard = self.shard(hash);
        let entry = shard.table.find(hash, |entry| shard.generators[entry.generators.clone()] == *ideal)?;
        Some(shard.terms[entry.terms.clone()].to_vec())
    }

    /// Remembers the numerator of generators that have `words` words each.
    pub(super) fn insert(&self, ideal: &[W], words: usize, numerator: &[(N, N)]) {
        let hash = self.hasher.hash_one(ideal);
        let Shard { table, generators, terms } = &mut *self.shard(hash);
        if 2 * terms.len() + words * generators.len() + 8 * table.len() > self.limit {
            table.clear();
            generators.clear();
            terms.clear();
        }
        let entry = Entry { hash, generators: append(generators, ideal), terms: append(terms, numerator) };
        table.insert_unique(hash, entry, |entry| entry.hash);
    }
}

fn append<T: Clone>(list: &mut Vec<T>, items: &[T]) -> Range<usize> {
    list.extend_from_slice(items);
    list.len() - items.len()..list.len()
}
