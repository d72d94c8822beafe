//! The supports of the polynomials that a run has met. Their coefficients are kept apart, in the same order.

use super::Halt;
use super::packing::Packing;
use super::table::Table;
use escalier_arith::Field;
use escalier_monomial::Monomial;
use escalier_poly::{MonomialTable, Polynomial, Ring};

/// The support of a polynomial: a leading monomial, and the last `len` monomials of a block.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) lead: u32,
    pub(super) len: u32,
    pub(super) block: Block,
}

/// A decreasing list of monomials in [`Store::tails`].
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) end: usize,
    pub(super) len: u32,
    /// Whether several polynomials have it. These may have zeros among their coefficients.
    pub(super) shared: bool,
}

pub(super) struct Store<'a> {
    pub(super) packing: Packing<'a>,
    pub(super) table: Table,
    pub(super) tails: Vec<u32>,
    pub(super) shapes: Vec<Shape>,
}

impl<'a> Store<'a> {
    pub(super) fn new(packing: Packing<'a>) -> Self {
        Self { table: Table::new(packing.words()), packing, tails: Vec::new(), shapes: Vec::new() }
    }

    pub(super) fn intern(&mut self, monomial: &Monomial) -> Result<u32, Halt> {
        self.table.insert(&self.packing.pack(monomial)?)
    }

    pub(super) fn monomial(&self, id: u32) -> Result<Monomial, Halt> {
        self.packing.unpack(self.table.get(id))
    }

    pub(super) fn lead(&self, source: u32) -> Result<Monomial, Halt> {
        self.monomial(self.shapes[source as usize].lead)
    }

    #[inline]
    pub(super) fn packed_lead(&self, source: u32) -> &[u64] {
        self.table.get(self.shapes[source as usize].lead)
    }

    pub(super) fn tail(&self, source: u32) -> &[u32] {
        let shape = &self.shapes[source as usize];
        &self.tails[shape.block.end - shape.len as usize..shape.block.end]
    }

    pub(super) fn support(&self, source: u32) -> impl Iterator<Item = u32> {
        std::iter::once(self.shapes[source as usize].lead).chain(self.tail(source).iter().copied())
    }

    pub(super) fn add_block(&mut self, ids: &[u32], shared: bool) -> Block {
        self.tails.extend(ids);
        Block { end: self.tails.len(), len: ids.len() as u32, shared }
    }

    /// Adds a support that is not empty. It shares the block of the one before if their tails end alike.
    pub(super) fn add(&mut self, ids: &[u32]) -> u32 {
        let (lead, tail) = (ids[0], &ids[1..]);
        let block = match self.shapes.last_mut() {
            Some(last)
                if tail.len() > 8
                    && last.block.len as usize >= tail.len()
                    && self.tails[..last.block.end].ends_with(tail) =>
            {
                last.block.shared = true;
                last.block
            }
            _ => self.add_block(tail, false),
        };
        self.shapes.push(Shape { lead, len: tail.len() as u32, block });
        self.shapes.len() as u32 - 1
    }

    /// Adds the support of a polynomial that is not zero.
    pub(super) fn import<F: Field>(&mut self, polynomial: &Polynomial<F>) -> Result<u32, Halt> {
        let ids: Result<Vec<_>, _> = polynomial.monomials().map(|monomial| self.intern(monomial)).collect();
        Ok(self.add(&ids?))
    }

    /// The polynomials with these supports and coefficients. They share one table of monomials.
    pub(super) fn export<F: Field>(
        &self,
        ring: &Ring<F>,
        polynomials: impl Iterator<Item = (u32, Vec<F::Element>)>,
    ) -> Result<Vec<Polynomial<F>>, Halt> {
        let (mut renamed, mut monomials, mut parts) = (vec![u32::MAX; self.table.len()], Vec::new(), Vec::new());
        let mut ids = Vec::new();
        for (source, mut values) in polynomials {
            ids.clear();
            for (id, _) in self.support(source).zip(&values).filter(|(_, value)| !ring.field().is_zero(value)) {
                if renamed[id as usize] == u32::MAX {
                    renamed[id as usize] = monomials.len() as u32;
                    monomials.push(self.monomial(id)?);
                }
                ids.push(renamed[id as usize]);
            }
            if ids.len() < values.len() {
                values.retain(|value| !ring.field().is_zero(value));
                values.shrink_to_fit();
            }
            parts.push((ids.as_slice().into(), values));
        }
        let table = MonomialTable::new(monomials);
        Ok(parts.into_iter().map(|(ids, values)| Polynomial::from_table(ring, table.clone(), ids, values)).collect())
    }
}
