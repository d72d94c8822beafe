//! Packed monomials, each stored once and known by a 32-bit id: a hash set that many threads fill at once, without locks.
//!
//! A thread writes a new monomial under an id of its own, and then publishes the id in an empty slot. If another thread
//! filled the slot first, the slower one reads the published id and keeps its own for the next monomial. The set grows
//! only between rounds of work. Ids depend on the timing, and some stay unused, so no result may depend on them.

use super::packing::Words;
use super::plan::Halt;
use escalier_arith::prefetch;
use escalier_control::parallel;
use escalier_control::{Error, ErrorKind};
use std::ops::Range;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize};

/// How many ids a writer takes at once.
pub(super) const BLOCK: usize = 64;

/// A set of lists of words, all of one length.
pub(super) struct Table {
    words: usize,
    data: Vec<AtomicU64>,
    /// A slot is zero if it is empty, and at most a quarter are in use. Its low bits hold the id plus one, and the others
    /// a *tag*: the bits of the hash that follow those which give the first slot.
    slots: Vec<AtomicU32>,
    /// The low bits.
    id_bits: u32,
    /// How many low bits of a hash are dropped to give its first slot.
    shift: u32,
    issued: Counter,
}

/// A number that has its cache line to itself.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Counter(pub(super) AtomicUsize);

/// The state of one thread that inserts monomials.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Writer {
    spare: Range<u32>,
    /// The ids of the monomials that this writer was the first to insert.
    pub(super) fresh: Vec<u32>,
}

impl Table {
    pub(super) fn new(words: usize) -> Self {
        Self { words, data: Vec::new(), slots: Vec::new(), id_bits: 0, shift: 0, issued: Counter::default() }
    }

    /// A bound on the ids.
    pub(super) fn len(&self) -> usize {
        self.issued.0.load(Relaxed)
    }

    /// Whether this many more ids can be issued.
    pub(super) fn has_room(&self, more: usize) -> bool {
        4 * (self.len() + more) <= self.slots.len()
    }

    pub(super) fn reserve(&mut self, more: usize) -> Result<(), Halt> {
        if self.has_room(more) {
            return Ok(());
        }
        let size = (4 * check_count(self.len() + more)? as usize).next_power_of_two();
        // This leaves the zeroed memory as it is, so its pages are first touched by the threads that fill them.
        let zeros = vec![0; size / 4 * self.words].into_iter().map(AtomicU64::new).collect();
        let data = std::mem::replace(&mut self.data, zeros);
        parallel::for_each(self.len() / BLOCK, 64, |block| {
            let range = block * BLOCK * self.words..(block + 1) * BLOCK * self.words;
            range.for_each(|place| self.data[place].store(data[place].load(Relaxed), Relaxed));
        });
        drop(data);
        let slots = std::mem::replace(&mut self.slots, parallel::map(size, 1 << 15, |_| AtomicU32::new(0)));
        let id_bits = std::mem::replace(&mut self.id_bits, (size / 2 - 1) as u32);
        self.shift = 64 - size.ilog2();
        parallel::map_parts(&slots, 1 << 14, |slots| {
            let mut entries = Vec::new();
            for slots in slots.chunks(256) {
                // The monomials are loaded first, since an exchange waits for all loads before it.
                let numbers = slots.iter().map(|slot| slot.load(Relaxed) & id_bits).filter(|&number| number != 0);
                entries.extend(numbers.map(|number| (number, hash_of(self.get(number - 1)))));
                for (number, hash) in entries.drain(..) {
                    let (mut place, slot) = ((hash >> self.shift) as usize, self.tag(hash) | number);
                    while self.slots[place].compare_exchange(0, slot, Relaxed, Relaxed).is_err() {
                        place = (place + 1) & (size - 1);
                    }
                }
            }
        });
        Ok(())
    }

    #[inline(always)]
    fn tag(&self, hash: u64) -> u32 {
        (hash << (64 - self.shift) >> 32) as u32 & !self.id_bits
    }

    /// The words of a monomial. A caller that gives their number as a constant has its loops unrolled.
    #[inline(always)]
    pub(super) fn cells(&self, id: u32, words: usize) -> &[AtomicU64] {
        &self.data[id as usize * words..][..words]
    }

    #[inline(always)]
    pub(super) fn get(&self, id: u32) -> impl Iterator<Item = u64> {
        self.cells(id, self.words).iter().map(|word| word.load(Relaxed))
    }

    /// A copy of a monomial.
    pub(super) fn words(&self, id: u32) -> Words {
        self.get(id).collect()
    }

    /// Inserts one monomial, making room for it.
    pub(super) fn insert(&mut self, writer: &mut Writer, monomial: &[u64]) -> Result<u32, Halt> {
        self.reserve(BLOCK)?;
        Ok(self.settle(writer, monomial, hash(monomial)))
    }

    /// The ids of some monomials, one for each number below `len`.
    pub(super) fn insert_all<W: AsRef<[u64]>>(
        &mut self,
        writers: &mut Vec<Writer>,
        len: usize,
        monomial: impl Fn(usize) -> Result<W, Halt> + Sync,
    ) -> Result<Vec<u32>, Halt> {
        let threads = parallel::threads(len, 1024);
        writers.resize_with(writers.len().max(threads), Writer::default);
        self.reserve(len + threads * BLOCK)?;
        let batch = |writer: &mut Writer, batch: usize| {
            let mut words = Vec::with_capacity(BLOCK.min(len) * self.words);
            for number in batch * BLOCK..len.min((batch + 1) * BLOCK) {
                words.extend_from_slice(monomial(number)?.as_ref());
            }
            let monomials = words.chunks_exact(self.words);
            monomials.clone().for_each(|monomial| self.expect_slot(hash(monomial)));
            Ok::<_, Halt>(monomials.map(|monomial| self.settle(writer, monomial, hash(monomial))).collect::<Vec<_>>())
        };
        Ok(parallel::map_with(&mut writers[..threads], len.div_ceil(BLOCK), &batch)?.concat())
    }

    /// Starts loading the slot for a hash.
    #[inline(always)]
    pub(super) fn expect_slot(&self, hash: u64) {
        prefetch(&self.slots[(hash >> self.shift) as usize]);
    }

    /// Starts loading the monomial that a hash most likely belongs to.
    #[inline(always)]
    pub(super) fn expect_monomial(&self, hash: u64) {
        let id = (self.slots[(hash >> self.shift) as usize].load(Relaxed) & self.id_bits).saturating_sub(1);
        prefetch(&self.data[id as usize * self.words]);
    }

    /// Multiplies up to 64 monomials of `factors` by `shift`, and writes the id in the first slot of each product.
    /// Returns a bit for each product that does not have that id.
    #[inline(never)]
    pub(super) fn guess_products<const WORDS: usize>(
        &self,
        factors: &Self,
        ids: &[u32],
        shift: [u64; WORDS],
        found: &[AtomicU32],
    ) -> u64 {
        let (factors, monomials) = (factors.data.as_chunks::<WORDS>().0, self.data.as_chunks::<WORDS>().0);
        let (slots, dropped, id_bits, mut missed) = (&self.slots[..], self.shift, self.id_bits, 0);
        let product = |id: u32| {
            let mut product = shift;
            for (word, factor) in product.iter_mut().zip(&factors[id as usize]) {
                *word = word.wrapping_add(factor.load(Relaxed));
            }
            product
        };
        // Two short loops have more loads under way at once than one long loop. An empty slot gives no valid id.
        for (&id, found) in ids.iter().zip(found) {
            let slot = slots[(hash(&product(id)) >> dropped) as usize].load(Acquire);
            found.store((slot & id_bits).wrapping_sub(1), Relaxed);
        }
        for (&id, found) in ids.iter().zip(found).rev() {
            let guess = found.load(Relaxed);
            let mut difference = u64::from(guess == u32::MAX);
            for (word, cell) in product(id).iter().zip(&monomials[(guess as i32).max(0) as usize]) {
                difference |= word ^ cell.load(Relaxed);
            }
            missed = 2 * missed + u64::from(difference != 0);
        }
        missed
    }

    /// The id of a monomial, which is inserted if it is new. There must be room for a block of ids.
    #[inline(always)]
    pub(super) fn settle(&self, writer: &mut Writer, monomial: &[u64], hash: u64) -> u32 {
        let stored = |id: u32| self.cells(id, monomial.len()).iter().zip(monomial);
        let (tag, mut place) = (self.tag(hash), (hash >> self.shift) as usize);
        loop {
            let mut slot = self.slots[place].load(Acquire);
            if slot == 0 {
                if writer.spare.is_empty() {
                    let first = self.issued.0.fetch_add(BLOCK, Relaxed);
                    writer.spare = first as u32..(first + BLOCK) as u32;
                }
                let id = writer.spare.start;
                stored(id).for_each(|(cell, &word)| cell.store(word, Relaxed));
                let Err(other) = self.slots[place].compare_exchange(0, tag | (id + 1), AcqRel, Acquire) else {
                    writer.spare.start += 1;
                    writer.fresh.push(id);
                    return id;
                };
                slot = other;
            }
            let id = (slot & self.id_bits) - 1;
            if slot & !self.id_bits == tag
                && stored(id).fold(0, |any, (cell, word)| any | cell.load(Relaxed) ^ word) == 0
            {
                return id;
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    /// The words of all monomials, by id.
    pub(super) fn into_words(self) -> Vec<u64> {
        self.data.into_iter().map(AtomicU64::into_inner).collect()
    }
}

/// Refuses more monomials than ids can tell apart.
fn check_count(count: usize) -> Result<u32, Halt> {
    if count >> 31 != 0 {
        return Err(Error::new(ErrorKind::Limit, "the computation needs more than 2^31 monomials").into());
    }
    Ok(count as u32)
}

#[inline(always)]
pub(super) fn hash(monomial: &[u64]) -> u64 {
    hash_of(monomial.iter().copied())
}

#[inline(always)]
fn hash_of(words: impl Iterator<Item = u64>) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    words.fold(0u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(ODD))
}
