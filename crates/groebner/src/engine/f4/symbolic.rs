//! Symbolic preprocessing: from some multiples of polynomials to a matrix with a pivot for each reducible monomial.
//!
//! Polynomials that share a block of monomials share its multiples too, so a block is multiplied and looked up
//! once for each multiplier and not once for each row. On dense systems that saves most of the time and memory.

use super::Halt;
use super::basis::Basis;
use super::store::Store;
use super::table::Table;
use escalier_arith::sparse::{Pattern, Row};
use escalier_control::Control;
use escalier_monomial::Monomial;
use hashbrown::HashMap;

/// A matrix under construction. Until the end, its columns are the ids of a table of its own.
pub(super) struct Builder<'a> {
    store: &'a Store<'a>,
    table: Table,
    pattern: Pattern,
    /// For a shared block and the multiple of its last monomial: where its columns end, and how many are filled in.
    groups: HashMap<(usize, u32), (usize, u32)>,
    shift: Vec<u64>,
    /// The number of entries.
    entries: usize,
}

pub(super) struct Matrix {
    pub(super) pattern: Pattern,
    pub(super) table: Table,
    /// The ids of the monomials of the free columns, in decreasing order.
    pub(super) free: Vec<u32>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(store: &'a Store<'a>) -> Self {
        let table = Table::new(store.packing.words());
        Self { store, table, pattern: Pattern::default(), groups: HashMap::new(), shift: Vec::new(), entries: 0 }
    }

    /// Adds the halves of pairs. For each lcm one half is the pivot, and the others are to be reduced.
    pub(super) fn add_pairs(
        &mut self,
        pairs: impl Iterator<Item = (Monomial, [u32; 2])>,
        control: &Control,
    ) -> Result<(), Halt> {
        let (mut halves, mut words) = (Vec::new(), Vec::new());
        for (lcm, sources) in pairs {
            control.check()?;
            self.store.packing.pack(&lcm, &mut words)?;
            let column = self.table.insert(&words)?;
            halves.extend(sources.map(|source| (column, source)));
        }
        halves.sort_unstable();
        halves.dedup();
        for (column, source) in halves {
            control.check()?;
            let row = self.multiple(source, column)?;
            let has_pivot = self.pattern.pivots.len() > column as usize;
            if has_pivot { &mut self.pattern.rows } else { &mut self.pattern.pivots }.push(row);
        }
        Ok(())
    }

    /// Adds a polynomial to be reduced.
    pub(super) fn add(&mut self, source: u32) -> Result<(), Halt> {
        let column = self.table.insert(self.store.table.get(self.store.shapes[source as usize].lead))?;
        let row = self.multiple(source, column)?;
        self.pattern.rows.push(row);
        Ok(())
    }

    /// Adds the tail of a polynomial to be reduced.
    pub(super) fn add_tail(&mut self, source: u32) -> Result<(), Halt> {
        self.shift = vec![0; self.store.packing.words()];
        let row = self.shifted(source, Row::NO_LEAD)?;
        self.pattern.rows.push(row);
        Ok(())
    }

    /// The multiple of a polynomial that leads in `column`.
    fn multiple(&mut self, source: u32, column: u32) -> Result<Row, Halt> {
        let lead = self.store.table.get(self.store.shapes[source as usize].lead);
        self.shift.clear();
        self.shift.extend(self.table.get(column).iter().zip(lead).map(|(a, b)| a.wrapping_sub(*b)));
        self.shifted(source, column)
    }

    fn shifted(&mut self, source: u32, lead: u32) -> Result<Row, Halt> {
        let Self { store, table, pattern: Pattern { indices, .. }, groups, shift, entries } = self;
        let (shape, tail) = (store.shapes[source as usize], store.tail(source));
        let mut multiply = |ids: &[u32], products: &mut [u32]| {
            table.insert_products((&store.table, ids), shift, &store.packing.guard, products)
        };
        let mut allot = |len: u32| {
            indices.resize(indices.len() + len as usize, 0);
            (indices.len(), 0)
        };
        let (end, filled) = if shape.block.shared && shape.len > 0 {
            let mut last = [0];
            multiply(&tail[tail.len() - 1..], &mut last)?;
            let group = groups.entry((shape.block.end, last[0])).or_insert_with(|| allot(shape.block.len));
            std::mem::replace(group, (group.0, group.1.max(shape.len)))
        } else {
            allot(shape.len)
        };
        let missing = shape.len.saturating_sub(filled) as usize;
        multiply(&tail[..missing], &mut indices[end - tail.len()..][..missing])?;
        *entries += tail.len() + 1;
        Ok(Row { lead, source, end, len: shape.len })
    }

    /// Finds the pivots and sorts the columns. The entries are taken from `budget`.
    pub(super) fn finish(mut self, basis: &Basis, budget: &mut usize, control: &Control) -> Result<Matrix, Halt> {
        let (mut column, mut free) = (self.pattern.pivots.len() as u32, Vec::new());
        while (column as usize) < self.table.len() {
            if self.entries > *budget {
                return Err(Halt::Budget);
            }
            if column % 256 == 0 {
                control.check()?;
            }
            let reducer = basis.reducer(self.store.packing.view(self.table.get(column)));
            if let Some(source) = reducer {
                let row = self.multiple(source, column)?;
                self.pattern.pivots.push(row);
            } else {
                free.push(column);
            }
            column += 1;
        }
        *budget = budget.saturating_sub(self.entries);

        let Self { table, mut pattern, .. } = self;
        let pivots = decreasing(&table, pattern.pivots.iter().map(|row| row.lead));
        pattern.pivots = pivots.into_iter().map(|place| pattern.pivots[place]).collect();
        let free: Vec<_> = decreasing(&table, free.iter().copied()).into_iter().map(|place| free[place]).collect();
        let mut renamed = vec![0; table.len()];
        let ids = pattern.pivots.iter().map(|row| &row.lead).chain(&free);
        (0..).zip(ids).for_each(|(column, &id)| renamed[id as usize] = column);
        let leads = pattern.pivots.iter_mut().chain(&mut pattern.rows).map(|row| &mut row.lead);
        leads.filter(|lead| **lead != Row::NO_LEAD).for_each(|lead| *lead = renamed[*lead as usize]);
        pattern.indices.iter_mut().for_each(|id| *id = renamed[*id as usize]);
        pattern.width = table.len();
        Ok(Matrix { pattern, table, free })
    }
}

/// The places of `ids`, by decreasing monomial. Two words travel with each, and nearly always decide.
fn decreasing(table: &Table, ids: impl Iterator<Item = u32>) -> Vec<usize> {
    let key = |words: &[u64]| u128::from(words[0]) << 64 | u128::from(*words.get(1).unwrap_or(&0));
    let mut keys: Vec<_> = (0u32..).zip(ids).map(|(place, id)| (key(table.get(id)), id, place)).collect();
    keys.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| table.get(b.1).cmp(table.get(a.1))));
    keys.into_iter().map(|key| key.2 as usize).collect()
}
