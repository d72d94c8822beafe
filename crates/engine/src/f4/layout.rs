//! The last step in building a matrix: its columns are sorted, and numbered as the reduction wants them.

use super::parallel;
use escalier_linalg::sparse::{Pattern, Row};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A matrix whose monomials are all known. Before the layout, each column is numbered by the id of its monomial.
pub(super) struct Matrix {
    pub(super) pattern: Pattern,
    pub(super) entries: usize,
    /// The ids of the monomials of the free columns, in decreasing order once it is laid out.
    pub(super) free: Vec<u32>,
    /// A bound on the ids.
    pub(super) ids: usize,
    pub(super) words: usize,
    pub(super) monomials: Vec<u64>,
}

/// A word of a monomial, its id, and its place in the list that is being sorted.
type Key = (u64, u32, u32);

impl Matrix {
    #[inline(always)]
    pub(super) fn monomial(&self, id: u32) -> &[u64] {
        &self.monomials[id as usize * self.words..][..self.words]
    }

    /// Puts the columns of the pivots first.
    pub(super) fn pivots_first(mut self) -> Self {
        let pivots = &self.pattern.pivots;
        let (first, free) = parallel::both(
            parallel::pays(self.ids, 1024),
            || self.decreasing(pivots.len(), |place| pivots[place].lead),
            || self.decreasing(self.free.len(), |place| self.free[place]),
        );
        self.pattern.pivots = parallel::map(first.len(), 4096, |place| pivots[first[place].2 as usize]);
        self.pattern.sorted = true;
        self.number(&first, &free)
    }

    /// Counts all columns as free. The pivots are put in the order of their columns, in which a reduction meets them.
    pub(super) fn by_monomial(mut self) -> Self {
        let (pivots, first) = (&self.pattern.pivots, self.free.len());
        self.free.extend(pivots.iter().map(|row| row.lead));
        let free = self.decreasing(self.free.len(), |place| self.free[place]);
        let mut sorted = Vec::with_capacity(pivots.len());
        sorted.extend(free.iter().filter_map(|key| pivots.get((key.2 as usize).wrapping_sub(first))));
        self.pattern.pivots = sorted;
        self.number(&[], &free)
    }

    fn number(mut self, first: &[Key], free: &[Key]) -> Self {
        self.free = parallel::map(free.len(), 1 << 14, |place| free[place].1);
        let renamed = parallel::map(self.ids, 1 << 14, |_| AtomicU32::new(0));
        for (keys, start) in [(first, 0), (free, first.len())] {
            parallel::for_each(keys.len(), 1 << 13, |k| renamed[keys[k].1 as usize].store((start + k) as u32, Relaxed));
        }
        let Pattern { indices, pivots, rows, width, .. } = &mut self.pattern;
        let rename = |id: &mut u32| *id = renamed.get(*id as usize).map_or(Row::NO_LEAD, |column| column.load(Relaxed));
        for rows in [pivots, rows] {
            parallel::for_parts(rows, 1 << 13, |rows| rows.iter_mut().for_each(|row| rename(&mut row.lead)));
        }
        parallel::for_parts(indices, 1 << 15, |ids| ids.iter_mut().for_each(rename));
        *width = first.len() + self.free.len();
        self
    }

    /// The keys of a list of ids, by decreasing monomial.
    fn decreasing(&self, len: usize, id: impl Fn(usize) -> u32 + Sync) -> Vec<Key> {
        let mut keys = parallel::map(len, 4096, |place| (!self.monomial(id(place))[0], id(place), place as u32));
        self.sort(&mut keys, 0);
        keys
    }

    /// Sorts by one word of the monomials at a time, so that a comparison reads only the keys. The monomials must agree
    /// in all earlier words.
    fn sort(&self, keys: &mut [Key], word: usize) {
        // Short runs, and monomials of very many words, are compared whole.
        if word > 0 && (keys.len() < 8 || word > 16) {
            return keys.sort_unstable_by(|a, b| self.monomial(b.1)[word..].cmp(&self.monomial(a.1)[word..]));
        }
        if word > 0 {
            parallel::for_parts(keys, 4096, |keys| keys.iter_mut().for_each(|key| key.0 = !self.monomial(key.1)[word]));
        }
        let (threads, last) = (parallel::pays(keys.len(), 2048), word + 1 == self.words);
        parallel::sort_by(keys, 2048, |a, b| a.0.cmp(&b.0));
        let (ties, refine) = (|a: &Key, b: &Key| a.0 == b.0, |run: &mut [Key]| self.sort(run, word + 1));
        match (last, threads) {
            (true, _) => {}
            (_, true) => {
                // Each thread takes a part of the keys that cuts no run of ties.
                let (mut parts, mut rest) = (Vec::new(), keys);
                while !rest.is_empty() {
                    let end = (2048..rest.len()).find(|&place| !ties(&rest[place - 1], &rest[place]));
                    parts.extend(rest.split_off_mut(..end.unwrap_or(rest.len())));
                }
                parallel::map_into(parts, true, |part| part.chunk_by_mut(ties).for_each(refine));
            }
            _ => keys.chunk_by_mut(ties).for_each(refine),
        }
    }
}
