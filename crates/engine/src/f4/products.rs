//! Multiplying tails by monomials, and looking the products up among the columns. Sparse systems spend their time here.
//!
//! Most products are columns already, and a short loop without branches finds nearly all of those. The table of columns
//! may be larger than the cache. So the other products are gathered in batches, and the memory for all products of a
//! batch is prefetched before the first is looked up.

use super::parallel::{self, Shares};
use super::plan::Halt;
use super::store::Store;
use super::table::{BLOCK, Table, Writer, hash};
use escalier_control::Control;
use escalier_linalg::sparse::Row;
use smallvec::{SmallVec, smallvec};
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

/// The products that are looked up together.
const BATCH: usize = 32;
/// The fewest products of a row for which the loop without branches pays.
const FEW: usize = 8;
/// About how many products are in a *share*, the work that a thread claims at once. A share never has twice as many.
const SHARE: usize = 1024;

/// A piece of a row.
struct Segment {
    /// The leading column and the source of the row, which determine the multiplier.
    lead: u32,
    source: u32,
    /// Where the piece is in the tail, and where its columns go.
    from: u32,
    len: u32,
    to: usize,
}

impl Segment {
    /// The monomials that are to be multiplied.
    #[inline(always)]
    fn ids<'a>(&self, store: &'a Store) -> &'a [u32] {
        &store.tail(self.source)[self.from as usize..][..self.len as usize]
    }
}

/// The products of monomials that are yet to be computed.
#[derive(Default)]
pub(super) struct Products {
    segments: Vec<Segment>,
    /// The first segment of each share.
    shares: Vec<usize>,
    count: usize,
}

impl Products {
    /// Queues the products for the first `len` columns of a row's tail.
    pub(super) fn push(&mut self, row: &Row, len: usize) {
        for from in (0..len).step_by(SHARE) {
            if self.count >= self.shares.len() * SHARE {
                self.shares.push(self.segments.len());
            }
            let (len, to) = (SHARE.min(len - from), row.end - row.len as usize + from);
            self.segments.push(Segment { lead: row.lead, source: row.source, from: from as u32, len: len as u32, to });
            self.count += len;
        }
    }

    /// Writes products whose multiplier is 1 into `indices`, given the column of each monomial of the store.
    pub(super) fn copy(self, store: &Store, columns: &[u32], indices: &[AtomicU32]) {
        parallel::for_each(self.shares.len(), 16, |number| {
            for segment in self.share(number) {
                let pairs = segment.ids(store).iter().zip(&indices[segment.to..]);
                pairs.for_each(|(&id, index)| index.store(columns[id as usize], Relaxed));
            }
        });
    }

    fn share(&self, number: usize) -> &[Segment] {
        &self.segments[self.shares[number]..self.shares.get(number + 1).map_or(self.segments.len(), |&end| end)]
    }
}

/// Writes the columns of all products into `indices`. It adds writers if the work deserves more threads.
pub(super) fn make(
    lists: Vec<&mut Products>,
    store: &Store,
    columns: &mut Table,
    writers: &mut Vec<Writer>,
    indices: &[AtomicU32],
    control: &Control,
) -> Result<(), Halt> {
    let count = lists.iter().map(|list| list.count).sum::<usize>();
    let threads = parallel::threads(count, SHARE);
    writers.resize_with(writers.len().max(threads), Writer::default);
    let queues: Vec<_> = lists.iter().map(|list| (&**list, Shares::new(0..list.shares.len(), 1))).collect();
    // All threads may pass the test for room at the same time, so there must be room for a share of each.
    let room = threads * (count.min(2 * SHARE) + BLOCK);
    while queues.iter().any(|queue| queue.1.remain()) {
        columns.reserve(room + room / 2)?;
        let mut states: Vec<_> = writers[..threads].iter_mut().enumerate().collect();
        parallel::with_each(&mut states, &|(thread, writer)| {
            // Each thread begins with its own list, which is likely to be in its cache.
            for (list, shares) in queues.iter().cycle().skip(*thread).take(queues.len()) {
                let mut shares = shares;
                while columns.has_room(room)
                    && let Some(share) = shares.next()
                {
                    control.check()?;
                    Share { store, columns, indices, segments: list.share(share.start) }.make(writer)?;
                }
            }
            Ok::<_, Halt>(())
        })?;
    }
    for list in lists {
        list.segments.clear();
        list.shares.clear();
        list.count = 0;
    }
    Ok(())
}

struct Share<'a> {
    store: &'a Store<'a>,
    columns: &'a Table,
    indices: &'a [AtomicU32],
    segments: &'a [Segment],
}

impl Share<'_> {
    fn make(&self, writer: &mut Writer) -> Result<(), Halt> {
        // A constant length unrolls the loops.
        let overflow = match self.store.packing.words() {
            1 => self.multiply(writer, 1),
            2 => self.multiply(writer, 2),
            3 => self.multiply(writer, 3),
            4 => self.multiply(writer, 4),
            words => self.multiply(writer, words),
        };
        if overflow == 0 { Ok(()) } else { Err(Halt::ExponentOverflow) }
    }

    /// Returns the guard bits that were set, which are zero unless an exponent overflowed.
    #[inline(always)]
    fn multiply(&self, writer: &mut Writer, words: usize) -> u64 {
        let Self { store, columns, .. } = *self;
        let mut scratch: SmallVec<[u64; 4 * (BATCH + 1)]> = smallvec![0; words * (BATCH + 1)];
        let (shift, products) = scratch.split_at_mut(words);
        let (guard, mut overflow) = (&store.packing.guard[..words], 0);
        let (mut waiting, mut count) = ([(0, 0); BATCH], 0);
        for segment in self.segments {
            let ends = columns.get(segment.lead).zip(store.packed_lead(segment.source));
            shift.iter_mut().zip(ends).for_each(|(shift, (column, lead))| *shift = column.wrapping_sub(*lead));
            for (ids, first) in segment.ids(store).chunks(64).zip((segment.to..).step_by(64)) {
                let found = &self.indices[first..][..ids.len()];
                let mut missed = match *shift {
                    _ if ids.len() < FEW => (1 << ids.len()) - 1,
                    [a] => columns.guess_products(&store.table, ids, [a], found),
                    [a, b] => columns.guess_products(&store.table, ids, [a, b], found),
                    [a, b, c] => columns.guess_products(&store.table, ids, [a, b, c], found),
                    _ => u64::MAX >> (64 - ids.len()),
                };
                while missed != 0 {
                    let k = missed.trailing_zeros() as usize;
                    missed &= missed - 1;
                    let (factor, product) = (store.table.cells(ids[k], words), &mut products[count * words..][..words]);
                    for i in 0..words {
                        product[i] = factor[i].load(Relaxed).wrapping_add(shift[i]);
                        overflow |= product[i] & guard[i];
                    }
                    waiting[count] = (hash(product), first + k);
                    columns.expect_slot(waiting[count].0);
                    count += 1;
                    if count == BATCH {
                        self.look_up(writer, products, words, &waiting);
                        count = 0;
                    }
                }
            }
        }
        self.look_up(writer, products, words, &waiting[..count]);
        overflow
    }

    /// Finds the columns of products, given the hash of each and its place in the indices.
    #[inline(always)]
    fn look_up(&self, writer: &mut Writer, products: &[u64], words: usize, waiting: &[(u64, usize)]) {
        waiting.iter().for_each(|&(hash, _)| self.columns.expect_monomial(hash));
        for (product, &(hash, to)) in products.chunks_exact(words).zip(waiting) {
            self.indices[to].store(self.columns.settle(writer, product, hash), Relaxed);
        }
    }
}
