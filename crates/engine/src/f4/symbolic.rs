//! Symbolic preprocessing: from some multiples of polynomials to a matrix with a pivot for each reducible monomial.
//!
//! The work goes in rounds. All threads look for reducers of the monomials that the last round added, and then all
//! multiply those reducers, which adds the monomials of the next round.

use super::layout::Matrix;
use super::plan::Halt;
use super::products;
use super::rows::{Allotment, Part};
use super::store::{Store, numbered};
use super::table::{BLOCK, Table, Writer};
use escalier_control::Control;
use escalier_control::parallel;
use escalier_linalg::sparse::{Pattern, Row};
use hashbrown::HashMap;
use std::ops::Range;
use std::sync::atomic::AtomicU32;

/// The most monomials in a round.
const ROUND: usize = 1 << 15;

/// Gives the source of a polynomial that can reduce a packed monomial.
pub(super) type Reducers<'a> = &'a (dyn Fn(&[u64]) -> Option<u32> + Sync);

/// The guess for the next matrix: about the greatest width of the last few, and the most indices of any.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) width: usize,
    pub(super) indices: usize,
}

/// A matrix under construction. Its columns are the ids of their monomials.
pub(super) struct Builder<'a> {
    store: &'a Store<'a>,
    columns: Table,
    writers: Vec<Writer>,
    allotment: Allotment<'a>,
    indices: Vec<AtomicU32>,
    parts: Vec<Part>,
    /// The rows to be reduced.
    rows: Vec<Row>,
    /// The rows that are tails of polynomials, by source. A polynomial that is also a pivot has the same indices there.
    tails: HashMap<u32, Row>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(store: &'a Store<'a>, size: Size) -> Result<Self, Halt> {
        let mut columns = Table::new(store.packing.words());
        columns.reserve(size.width.max(2 * BLOCK))?;
        let (allotment, indices) = (Allotment::new(store), Vec::with_capacity(2 * size.indices));
        let (writers, parts, rows, tails) = Default::default();
        Ok(Self { store, columns, writers, allotment, indices, parts, rows, tails })
    }

    /// Adds the two multiples that make up each S-polynomial. This must come before other rows are added. Of the
    /// multiples with the same leading monomial, one becomes the pivot and the others become rows.
    pub(super) fn add_pairs(&mut self, sources: &[[u32; 2]], lcms: &[u64]) -> Result<(), Halt> {
        let words = self.store.packing.words();
        let lcm = |pair: usize| Ok(&lcms[pair * words..][..words]);
        let columns = self.columns.insert_all(&mut self.writers, sources.len(), lcm)?;
        self.writers.iter_mut().for_each(|writer| writer.fresh.clear());
        let half = |k: usize| u64::from(columns[k / 2]) << 32 | u64::from(sources[k / 2][k % 2]);
        let mut halves = parallel::map(2 * sources.len(), 1 << 13, half);
        parallel::sort(&mut halves, 1 << 11);
        halves.dedup();
        let column = |k: usize| (halves[k] >> 32) as u32;
        self.in_parts(halves.len(), |allotment, columns, part, share| {
            for k in share {
                let row = allotment.row(part, halves[k] as u32, column(k), columns.get(column(k)));
                if k > 0 && column(k - 1) == column(k) { &mut part.rows } else { &mut part.pivots }.push(row);
            }
        })?;
        self.rows = parallel::concat(self.parts.iter_mut().map(|part| std::mem::take(&mut part.rows)).collect());
        Ok(())
    }

    /// Adds multiples of polynomials to be reduced, each given by its source and its leading monomial.
    pub(super) fn add_multiples(&mut self, multiples: &[(u32, &[u64])]) -> Result<(), Halt> {
        let leads = self.columns.insert_all(&mut self.writers, multiples.len(), |k| Ok(multiples[k].1))?;
        self.add_rows(multiples, |k| leads[k])
    }

    /// Some polynomials, as their own multiples by 1.
    fn unmultiplied(&self, sources: &[u32]) -> Vec<(u32, &'a [u64])> {
        sources.iter().map(|&source| (source, self.store.packed_lead(source))).collect()
    }

    /// Adds polynomials to be reduced.
    pub(super) fn add(&mut self, sources: &[u32]) -> Result<(), Halt> {
        self.add_multiples(&self.unmultiplied(sources))
    }

    /// Adds polynomials to be reduced without their leading terms. No other rows may be added.
    pub(super) fn add_tails(&mut self, sources: &[u32]) -> Result<(), Halt> {
        self.add_rows(&self.unmultiplied(sources), |_| Row::NO_LEAD)?;
        self.tails = self.rows.iter().map(|row| (row.source, *row)).collect();
        // These tails are not multiplied, so each of their monomials has to be looked up only once.
        let (ids, places) = numbered(&self.store.in_tails(sources));
        let columns = self.columns.insert_all(&mut self.writers, ids.len(), |k| Ok(self.store.table.words(ids[k])))?;
        let columns = Vec::from_iter(places.iter().map(|&place| columns.get(place as usize).copied().unwrap_or(0)));
        self.grow_indices();
        std::mem::take(&mut self.parts[0].products).copy(self.store, &columns, &self.indices);
        Ok(())
    }

    fn add_rows(&mut self, multiples: &[(u32, &[u64])], column: impl Fn(usize) -> u32) -> Result<(), Halt> {
        self.prepare(multiples.len(), 1)?;
        for (k, &(source, lead)) in multiples.iter().enumerate() {
            self.rows.push(self.allotment.row(&mut self.parts[0], source, column(k), lead.iter().copied()));
        }
        Ok(())
    }

    fn prepare(&mut self, rows: usize, threads: usize) -> Result<(), Halt> {
        self.parts.resize_with(self.parts.len().max(threads), Part::default);
        self.allotment.reserve(rows, threads)
    }

    /// Makes room for all indices that have been allotted.
    fn grow_indices(&mut self) {
        if let Some(more @ 1..) = self.allotment.len().checked_sub(self.indices.len()) {
            parallel::extend(&mut self.indices, more, 1 << 14, |_| AtomicU32::new(0));
        }
    }

    /// Shares out the work on `len` possible rows.
    fn in_parts(
        &mut self,
        len: usize,
        work: impl Fn(&Allotment, &Table, &mut Part, Range<usize>) + Sync,
    ) -> Result<(), Halt> {
        let threads = parallel::threads(len, 64);
        self.prepare(len, threads)?;
        parallel::for_shares(&mut self.parts[..threads], len, (len / (16 * threads)).clamp(32, 256), |part, share| {
            work(&self.allotment, &self.columns, part, share);
            Ok(())
        })
    }

    /// Finds all monomials and their pivots. It stops if there are more entries than `budget`.
    pub(super) fn finish(mut self, reducers: Reducers, budget: usize, control: &Control) -> Result<Matrix, Halt> {
        let (mut waiting, store, tails) = (Vec::new(), self.store, std::mem::take(&mut self.tails));
        let words = store.packing.words();
        loop {
            if self.parts.iter().map(|part| part.entries).sum::<usize>() > budget {
                return Err(Halt::Budget);
            }
            control.check()?;
            self.grow_indices();
            let products = self.parts.iter_mut().map(|part| &mut part.products).collect();
            products::make(products, self.store, &mut self.columns, &mut self.writers, &self.indices, control)?;
            self.writers.iter_mut().for_each(|writer| waiting.append(&mut writer.fresh));
            if waiting.is_empty() {
                break;
            }
            let start = waiting.len().saturating_sub(ROUND);
            self.in_parts(waiting.len() - start, |allotment, columns, part, share| {
                let (ids, mut monomials) = (&waiting[start..][share.clone()], Vec::with_capacity(share.len() * words));
                ids.iter().for_each(|&id| monomials.extend(columns.get(id)));
                for (monomial, &id) in monomials.chunks_exact(words).zip(ids) {
                    let Some(source) = reducers(monomial) else {
                        part.free.push(id);
                        continue;
                    };
                    let row = match tails.get(&source).filter(|_| store.packed_lead(source) == monomial) {
                        Some(&tail) => Row { lead: id, ..tail },
                        None => allotment.row(part, source, id, monomial.iter().copied()),
                    };
                    part.pivots.push(row);
                }
            })?;
            waiting.truncate(start);
        }
        let entries = self.parts.iter().map(|part| part.entries).sum();
        let (pivots, free) = self.parts.into_iter().map(|part| (part.pivots, part.free)).unzip();
        self.indices.truncate(self.allotment.len());
        // An index that no row uses holds the id 0.
        let indices = self.indices.into_iter().map(AtomicU32::into_inner).collect();
        let pattern = Pattern { indices, pivots: parallel::concat(pivots), rows: self.rows, ..Pattern::default() };
        let ids = self.columns.len();
        Ok(Matrix { pattern, entries, free: parallel::concat(free), ids, words, monomials: self.columns.into_words() })
    }
}
