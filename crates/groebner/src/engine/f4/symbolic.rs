//! Symbolic preprocessing: from some multiples of polynomials to a matrix with a pivot for each reducible monomial.
//!
//! It goes in waves. All threads look for the reducers of the monomials that the last wave has brought, and then all
//! multiply those reducers, which brings the next.
//!
//! Polynomials that share a block of monomials share its multiples too, so a block is multiplied and looked up
//! once for each multiplier and not once for each row. On dense systems that saves most of the time and memory.

use super::columns::{BLOCK, Columns, Writer};
use super::layout::Matrix;
use super::packing::Words;
use super::products::Products;
use super::store::Store;
use super::table::{Table, hash};
use super::{Halt, parallel};
use escalier_arith::sparse::{Pattern, Row};
use escalier_control::Control;
use std::sync::atomic::AtomicU32;

/// The most monomials in a wave.
const WAVE: usize = 1 << 15;

/// Gives the source of a polynomial that can reduce a packed monomial.
pub(super) type Reducers<'a> = &'a (dyn Fn(&[u64]) -> Option<u32> + Sync);

/// A matrix under construction. Its columns are the ids of their monomials.
pub(super) struct Builder<'a> {
    store: &'a Store<'a>,
    columns: Columns,
    writers: Vec<Writer>,
    products: Products,
    pattern: Pattern,
    /// How many indices have been given to rows.
    allotted: usize,
    /// Multipliers, each followed by a shared block.
    multiples: Table,
    /// For each of those: where its columns end, and how many are filled in.
    groups: Vec<(usize, u32)>,
    entries: usize,
}

impl<'a> Builder<'a> {
    /// A builder with room for this many columns.
    pub(super) fn new(store: &'a Store<'a>, width: usize) -> Result<Self, Halt> {
        let words = store.packing.words();
        let mut columns = Columns::new(words);
        columns.reserve(width.max(2 * BLOCK))?;
        Ok(Self {
            store,
            columns,
            writers: vec![Writer::default()],
            products: Products::default(),
            pattern: Pattern::default(),
            allotted: 0,
            multiples: Table::new(words + 1),
            groups: Vec::new(),
            entries: 0,
        })
    }

    /// Adds the halves of pairs, before anything else. For each lcm one half is the pivot, and the others are rows.
    pub(super) fn add_pairs(&mut self, pairs: Vec<(Words, [u32; 2])>) -> Result<(), Halt> {
        let mut halves = Vec::with_capacity(2 * pairs.len());
        for batch in pairs.chunks(BLOCK) {
            batch.iter().for_each(|(lcm, _)| self.columns.expect_slot(hash(lcm)));
            for (lcm, sources) in batch {
                let column = self.columns.insert(&mut self.writers[0], lcm)?;
                halves.extend(sources.map(|source| u64::from(column) << 32 | u64::from(source)));
            }
        }
        self.writers[0].fresh.clear();
        halves.sort_unstable();
        halves.dedup();
        for half in halves {
            let row = self.row(half as u32, (half >> 32) as u32)?;
            let has_pivot = self.pattern.pivots.len() > row.lead as usize;
            if has_pivot { &mut self.pattern.rows } else { &mut self.pattern.pivots }.push(row);
        }
        Ok(())
    }

    /// Adds the multiple of a polynomial that has this leading monomial, to be reduced.
    pub(super) fn add_multiple(&mut self, source: u32, lead: &[u64]) -> Result<(), Halt> {
        let column = self.columns.insert(&mut self.writers[0], lead)?;
        self.row(source, column).map(|row| self.pattern.rows.push(row))
    }

    /// Adds a polynomial to be reduced.
    pub(super) fn add(&mut self, source: u32) -> Result<(), Halt> {
        self.add_multiple(source, self.store.packed_lead(source))
    }

    /// Adds the tail of a polynomial to be reduced.
    pub(super) fn add_tail(&mut self, source: u32) -> Result<(), Halt> {
        self.row(source, Row::NO_LEAD).map(|row| self.pattern.rows.push(row))
    }

    /// The multiple of a polynomial that leads in a column, or its tail. The indices are filled in by the next wave.
    fn row(&mut self, source: u32, lead: u32) -> Result<Row, Halt> {
        let shape = self.store.shapes[source as usize];
        let mut allot = |len: u32| {
            self.allotted += len as usize;
            (self.allotted, 0)
        };
        let (end, filled) = if shape.block.shared && shape.len > 0 {
            let own = self.store.packed_lead(source);
            let mut key: Words = match lead {
                Row::NO_LEAD => own.iter().map(|_| 0).collect(),
                _ => self.columns.get(lead).zip(own).map(|(a, b)| a.wrapping_sub(*b)).collect(),
            };
            key.push(shape.block.end as u64);
            let number = self.multiples.insert(&key)? as usize;
            if number == self.groups.len() {
                self.groups.push(allot(shape.block.len));
            }
            let group = &mut self.groups[number];
            std::mem::replace(group, (group.0, group.1.max(shape.len)))
        } else {
            allot(shape.len)
        };
        let row = Row { lead, source, end, len: shape.len };
        self.products.push(self.store, &row, shape.len.saturating_sub(filled) as usize);
        self.entries += shape.len as usize + 1;
        Ok(row)
    }

    /// Finds all monomials and their pivots. It stops if there are more entries than `budget`.
    pub(super) fn finish(mut self, reducers: Reducers, budget: usize, control: &Control) -> Result<Matrix, Halt> {
        let (mut indices, mut waiting, mut free) = (Vec::new(), Vec::new(), Vec::new());
        let words = self.store.packing.words();
        loop {
            if self.entries > budget {
                return Err(Halt::Budget);
            }
            control.check()?;
            indices.resize_with(self.allotted, AtomicU32::default);
            self.products.make(self.store, &mut self.columns, &mut self.writers, &indices, control)?;
            self.writers.iter_mut().for_each(|writer| waiting.append(&mut writer.fresh));
            if waiting.is_empty() {
                break;
            }
            let wave = waiting.split_off(waiting.len().saturating_sub(WAVE));
            let search = |part: &[u32]| -> Vec<_> {
                let mut monomials = Vec::with_capacity(part.len() * words);
                part.iter().for_each(|&column| monomials.extend(self.columns.get(column)));
                monomials.chunks_exact(words).map(reducers).collect()
            };
            for (source, column) in parallel::map_parts(&wave, 64, search).into_iter().flatten().zip(wave) {
                match source {
                    Some(source) => self.row(source, column).map(|row| self.pattern.pivots.push(row))?,
                    None => free.push(column),
                }
            }
        }
        // A group is filled from its end, and what no row has reached holds the id 0.
        let pattern = Pattern { indices: indices.into_iter().map(AtomicU32::into_inner).collect(), ..self.pattern };
        Ok(Matrix { pattern, free, words, monomials: self.columns.into_words() })
    }
}
