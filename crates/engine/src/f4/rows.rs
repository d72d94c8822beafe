//! Giving each multiple of a polynomial its place among the indices of a matrix, on many threads at once.
//!
//! Polynomials that share a block of monomials share its multiples too, so a block is multiplied and looked up
//! once for each multiplier and not once for each row. On dense systems that saves most of the time and memory.

use super::plan::Halt;
use super::products::Products;
use super::store::Store;
use super::table::{BLOCK, Counter, Table, Writer, hash};
use escalier_linalg::sparse::Row;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

/// The allocator of ranges in the indices of a matrix, where the tails of the rows are kept.
pub(super) struct Allotment<'a> {
    store: &'a Store<'a>,
    len: Counter,
    /// The multiples of shared blocks so far. A key is the packed multiplier followed by the number of the block.
    multiples: Table,
    /// For each of those multiples: where its columns end, and how many are filled in.
    groups: Vec<(OnceLock<usize>, AtomicU32)>,
}

/// What one thread has added to a matrix.
#[derive(Default)]
pub(super) struct Part {
    pub(super) pivots: Vec<Row>,
    pub(super) rows: Vec<Row>,
    /// The columns that have no pivot.
    pub(super) free: Vec<u32>,
    pub(super) entries: usize,
    /// The products that will fill in the indices of this thread's latest rows.
    pub(super) products: Products,
    writer: Writer,
    key: Vec<u64>,
    spare: Range<usize>,
}

impl<'a> Allotment<'a> {
    pub(super) fn new(store: &'a Store<'a>) -> Self {
        Self { store, len: Counter::default(), multiples: Table::new(store.packing.words() + 1), groups: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.len.0.load(Relaxed)
    }

    /// Makes room for so many threads to add so many rows.
    pub(super) fn reserve(&mut self, rows: usize, threads: usize) -> Result<(), Halt> {
        if self.store.shares_blocks {
            let more = rows + threads * BLOCK;
            self.multiples.reserve(more)?;
            self.groups.resize_with(self.groups.len().max(self.multiples.len() + more), Default::default);
        }
        Ok(())
    }

    /// The row for the multiple of the polynomial `source` that has this leading `monomial`, whose column is `lead`.
    pub(super) fn row(&self, part: &mut Part, source: u32, lead: u32, monomial: impl Iterator<Item = u64>) -> Row {
        let shape = self.store.shapes[source as usize];
        let (end, filled) = if shape.block.shared && shape.len > 0 {
            part.key.clear();
            part.key.extend(monomial.zip(self.store.packed_lead(source)).map(|(a, b)| a.wrapping_sub(*b)));
            part.key.push(shape.block.number.into());
            let (end, filled) =
                &self.groups[self.multiples.settle(&mut part.writer, &part.key, hash(&part.key)) as usize];
            part.writer.fresh.clear();
            // A plain load comes first, since a write would take the cache line away from the other threads.
            let known = Some(filled.load(Relaxed)).filter(|&filled| filled >= shape.len);
            let end = *end.get_or_init(|| self.allot(part, shape.block.len as usize));
            (end, known.unwrap_or_else(|| filled.fetch_max(shape.len, Relaxed)))
        } else {
            (self.allot(part, shape.len as usize), 0)
        };
        let row = Row { lead, source, end, len: shape.len };
        part.products.push(&row, shape.len.saturating_sub(filled) as usize);
        part.entries += shape.len as usize + 1;
        row
    }

    /// Allocates a range of indices, and returns its end. Short ranges come from a reserve of the thread's own, whose
    /// size grows with the matrix.
    fn allot(&self, part: &mut Part, len: usize) -> usize {
        let supply = (part.entries / 32).min(1 << 13);
        if 16 * len >= supply {
            return self.len.0.fetch_add(len, Relaxed) + len;
        }
        if part.spare.len() < len {
            let start = self.len.0.fetch_add(supply, Relaxed);
            part.spare = start..start + supply;
        }
        part.spare.start += len;
        part.spare.start
    }
}
