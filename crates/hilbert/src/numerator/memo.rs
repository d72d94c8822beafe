//! The numerators of the ideals met so far, for all threads: with a table for each, all would find the same ones.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The most terms and words that are remembered for each thread.
const MAX_SIZE: usize = 1 << 20;
/// With this many locks for each thread, two seldom want the same.
const SHARDS: usize = 16;

/// Degrees and coefficients.
pub(super) type Numerator<N> = Arc<[(N, N)]>;

pub(super) struct Memo<W, N> {
    shards: Vec<Mutex<Shard<W, N>>>,
    /// The size at which a shard is emptied.
    limit: usize,
    hasher: DefaultHashBuilder,
}

#[repr(align(64))]
struct Shard<W, N> {
    table: HashTable<(Vec<W>, Numerator<N>)>,
    size: usize,
}

impl<W: Hash + Eq, N> Memo<W, N> {
    pub(super) fn new(threads: usize) -> Self {
        let count = if threads == 1 { 1 } else { SHARDS * threads };
        let shards = (0..count).map(|_| Mutex::new(Shard { table: HashTable::new(), size: 0 })).collect();
        Self { shards, limit: MAX_SIZE / count * threads, hasher: DefaultHashBuilder::default() }
    }

    /// The table uses the lowest and the highest bits of a hash, which leaves the middle ones.
    fn shard(&self, hash: u64) -> MutexGuard<'_, Shard<W, N>> {
        let place = (usize::from((hash >> 32) as u16) * self.shards.len()) >> 16;
        self.shards[place].lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get(&self, ideal: &[W]) -> Option<Numerator<N>> {
        let hash = self.hasher.hash_one(ideal);
        self.shard(hash).table.find(hash, |entry| entry.0 == ideal).map(|entry| entry.1.clone())
    }

    /// Remembers the numerator of generators that have `words` words each.
    pub(super) fn insert(&self, ideal: Vec<W>, words: usize, numerator: Numerator<N>) {
        let hash = self.hasher.hash_one(&ideal[..]);
        let mut shard = self.shard(hash);
        shard.size += 2 * numerator.len() + ideal.len() * words + 8;
        if shard.size > self.limit {
            shard.table.clear();
            shard.size = 0;
        }
        shard.table.insert_unique(hash, (ideal, numerator), |entry| self.hasher.hash_one(&entry.0[..]));
    }
}
