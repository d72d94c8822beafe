//! The supports of the polynomials that a run has met. Their coefficients are kept apart, in the same order.

use super::packing::Packing;
use super::plan::Halt;
use super::table::{Table, Writer};
use escalier_control::parallel;
use escalier_monomial::Monomial;
use escalier_poly::{Control, MonomialTable};
use std::sync::Arc;

/// The support of a polynomial: a leading monomial, and the last `len` monomials of a block.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) lead: u32,
    pub(super) len: u32,
    pub(super) block: Block,
}

/// A decreasing list of monomials.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) number: u32,
    pub(super) len: u32,
    /// Whether several polynomials use this block. Such polynomials may have zeros among their coefficients.
    pub(super) shared: bool,
}

pub(super) struct Store<'a> {
    pub(super) packing: Packing<'a>,
    pub(super) table: Table,
    writers: Vec<Writer>,
    blocks: Vec<Vec<u32>>,
    /// Whether some block is shared.
    pub(super) shares_blocks: bool,
    pub(super) shapes: Vec<Shape>,
    /// The words of the leading monomial of each shape.
    leads: Vec<u64>,
}

impl<'a> Store<'a> {
    pub(super) fn new(packing: Packing<'a>) -> Self {
        let (table, (blocks, shapes, leads)) = (Table::new(packing.words()), Default::default());
        Self { packing, table, writers: vec![Writer::default()], blocks, shares_blocks: false, shapes, leads }
    }

    pub(super) fn intern(&mut self, monomial: &Monomial) -> Result<u32, Halt> {
        self.writers[0].fresh.clear();
        self.table.insert(&mut self.writers[0], &self.packing.pack(monomial)?)
    }

    /// The ids of `len` packed monomials.
    pub(super) fn intern_all<W: AsRef<[u64]>>(
        &mut self,
        len: usize,
        monomial: impl Fn(&Packing, usize) -> Result<W, Halt> + Sync,
    ) -> Result<Vec<u32>, Halt> {
        self.writers.iter_mut().for_each(|writer| writer.fresh.clear());
        self.table.insert_all(&mut self.writers, len, |k| monomial(&self.packing, k))
    }

    pub(super) fn monomial(&self, id: u32) -> Result<Monomial, Halt> {
        self.packing.unpack(&self.table.words(id))
    }

    pub(super) fn lead(&self, source: u32) -> Result<Monomial, Halt> {
        self.packing.unpack(self.packed_lead(source))
    }

    #[inline]
    pub(super) fn packed_lead(&self, source: u32) -> &[u64] {
        &self.leads[source as usize * self.packing.words()..][..self.packing.words()]
    }

    #[inline]
    pub(super) fn tail(&self, source: u32) -> &[u32] {
        let Shape { len, block, .. } = self.shapes[source as usize];
        &self.blocks[block.number as usize][(block.len - len) as usize..]
    }

    pub(super) fn support(&self, source: u32) -> impl Iterator<Item = u32> {
        std::iter::once(self.shapes[source as usize].lead).chain(self.tail(source).iter().copied())
    }

    pub(super) fn add_block(&mut self, ids: Vec<u32>, shared: bool) -> Block {
        let block = Block { number: self.blocks.len() as u32, len: ids.len() as u32, shared };
        self.shares_blocks |= shared;
        self.blocks.push(ids);
        block
    }

    /// Adds a support, and returns its source.
    pub(super) fn push(&mut self, shape: Shape) -> u32 {
        self.leads.extend(self.table.get(shape.lead));
        self.shapes.push(shape);
        self.shapes.len() as u32 - 1
    }

    /// Gives a source another support, which is not empty.
    pub(super) fn replace(&mut self, source: u32, ids: &[u32]) {
        let (block, words) = (self.add_block(ids[1..].to_vec(), false), self.table.words(ids[0]));
        self.shapes[source as usize] = Shape { lead: ids[0], len: block.len, block };
        self.leads[source as usize * words.len()..][..words.len()].copy_from_slice(&words);
    }

    /// Adds a support. It shares the block of the previous support if their tails end in the same monomials.
    pub(super) fn add(&mut self, lead: u32, tail: Vec<u32>) -> u32 {
        let len = tail.len() as u32;
        let block = match self.shapes.last_mut() {
            Some(last) if len > 8 && self.blocks[last.block.number as usize].ends_with(&tail) => {
                (last.block.shared, self.shares_blocks) = (true, true);
                last.block
            }
            _ => self.add_block(tail, false),
        };
        self.push(Shape { lead, len, block })
    }

    /// The number of sources.
    pub(super) fn count(&self) -> u32 {
        self.shapes.len() as u32
    }

    /// The id of each monomial.
    pub(super) fn intern_monomials(&mut self, monomials: &[&Monomial], control: &Control) -> Result<Vec<u32>, Halt> {
        let mut ids = Vec::new();
        // The table makes room for each monomial of a batch, though many may be repeats.
        for batch in monomials.chunks((1 << 16) / self.packing.words() + 1) {
            control.check()?;
            ids.extend(self.intern_all(batch.len(), |packing, k| packing.pack(batch[k]))?);
        }
        Ok(ids)
    }

    /// For each id, whether one of these polynomials has it in its tail.
    pub(super) fn in_tails(&self, sources: &[u32]) -> Vec<bool> {
        // Tails are ends of blocks, so the longest tail in a block contains the others.
        let mut longest = vec![0; self.blocks.len()];
        for shape in sources.iter().map(|&source| self.shapes[source as usize]) {
            longest[shape.block.number as usize] = shape.len.max(longest[shape.block.number as usize]);
        }
        let tail = |number: usize| &self.blocks[number][self.blocks[number].len() - longest[number] as usize..];
        parallel::occurring(self.table.len(), longest.len(), tail)
    }

    /// The monomials that occur in some sources, and for each id its index among them.
    pub(super) fn table_of(&self, sources: &[u32]) -> Result<(Arc<MonomialTable>, Vec<u32>), Halt> {
        let mut used = self.in_tails(sources);
        sources.iter().for_each(|&source| used[self.shapes[source as usize].lead as usize] = true);
        let (ids, renamed) = numbered(&used);
        let unpack = |k: usize| self.monomial(ids[k]);
        let table = MonomialTable::new(parallel::try_map(ids.len(), parallel::pays(ids.len(), 256), unpack)?);
        Ok((table, renamed))
    }
}

/// The numbers that are marked, and for each number its place among those.
pub(super) fn numbered(marks: &[bool]) -> (Vec<u32>, Vec<u32>) {
    let mut marked = Vec::new();
    let place = |(number, &mark): (usize, &bool)| {
        let place = marked.len() as u32;
        marked.extend(mark.then_some(number as u32));
        place
    };
    let places = marks.iter().enumerate().map(place).collect();
    (marked, places)
}
