//! Searching the positive parts of many vectors by divisibility.
//!
//! For each column and each level, a bit set holds the vectors that exceed it, as in the divisor index of
//! `escalier-monomial`. Here the entries are dense and of any width. Large ones share a level with their neighbours,
//! and then the caller tests the candidates one by one.

use crate::width::Entry;
use escalier_control::parallel;

/// A set of up to 512 vectors.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Page([u64; 8]);

pub(super) const PAGE: usize = 512;
const EXACT: u32 = 128;

impl Page {
    #[inline(always)]
    pub(super) fn keep(mut self, other: &Self, members: bool) -> Self {
        let flip = if members { 0 } else { u64::MAX };
        for i in 0..8 {
            self.0[i] &= other.0[i] ^ flip;
        }
        self
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Takes out the least member.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        if self.is_empty() {
            return None;
        }
        let word = self.0.iter().position(|&word| word != 0)?;
        let bits = self.0[word];
        self.0[word] &= bits - 1;
        Some(64 * word + bits.trailing_zeros() as usize)
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, id: usize) {
        self.0[id % PAGE / 64] |= 1 << (id % 64);
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, id: usize) {
        self.0[id % PAGE / 64] &= !(1 << (id % 64));
    }

    /// Takes out the members from `slot` on.
    pub(super) fn truncate(&mut self, slot: usize) {
        self.0[slot / 64] &= (1 << (slot % 64)) - 1;
        self.0[slot / 64 + 1..].fill(0);
    }
}

/// Small entries are their own level, and larger ones keep their leading bits.
#[inline(always)]
fn level<T: Entry>(entry: &T) -> u32 {
    let size = entry.to_i64().unwrap_or(if entry.is_positive() { i64::MAX } else { 0 }).max(0);
    if size < i64::from(EXACT) {
        return size as u32;
    }
    let dropped = size.ilog2() - 2;
    EXACT + 4 * (dropped - 5) + (size >> dropped) as u32 - 4
}

/// The sets of one column: the vectors that are negative there, and then those above each level.
struct Column {
    place: usize,
    /// The number of the set above level 0.
    first: u32,
    /// No vector is above this level.
    height: u32,
}

/// Puts a vector into the sets of its page.
fn mark<T: Entry>(columns: &[Column], sets: &mut [Page], id: usize, vector: &[T]) {
    for column in columns {
        let entry = &vector[column.place];
        let numbers = column.first - u32::from(entry.is_negative())..column.first + level(entry);
        sets[numbers.start as usize..numbers.end as usize].iter_mut().for_each(|set| set.insert(id));
    }
}

/// The sets of all columns.
pub(super) struct Leads {
    columns: Vec<Column>,
    /// Page by page, and within a page by number.
    sets: Vec<Page>,
    count: usize,
    coarse: bool,
}

impl Leads {
    /// An index of these columns, without any vector.
    pub(super) fn new(places: &[usize]) -> Self {
        let columns = places.iter().zip(0..).map(|(&place, k)| Column { place, first: 2 * k + 1, height: 0 }).collect();
        Self { columns, sets: Vec::new(), count: 2 * places.len(), coarse: false }
    }

    /// Takes in the vectors from `first` on. Each has `width` entries.
    pub(super) fn extend<T: Entry>(&mut self, entries: &[T], width: usize, mut first: usize) {
        let mut highest = vec![T::zero(); width];
        for vector in entries[first * width..].chunks(width) {
            highest.iter_mut().zip(vector).for_each(|(highest, entry)| *highest = highest.clone().max(entry.clone()));
        }
        let level = |column: &Column| level(&highest[column.place]);
        self.coarse |= self.columns.iter().any(|column| level(column) >= EXACT);
        if self.columns.iter().any(|column| level(column) > column.height) {
            (self.sets, self.count, first) = (Vec::new(), 0, 0);
            for column in &mut self.columns {
                // Some room for larger entries makes this rare.
                (column.first, column.height) = (self.count as u32 + 1, column.height.max(level(column) * 3 / 2 + 3));
                self.count += column.height as usize + 2;
            }
        }
        let len = entries.len() / width;
        self.sets.resize(len.div_ceil(PAGE) * self.count, Page::default());
        let pages = (first / PAGE..).zip(self.sets.chunks_mut(self.count.max(1)).skip(first / PAGE));
        parallel::map_into(pages.collect(), parallel::pays((len - first) * width, 1 << 12), |(page, sets)| {
            for id in first.max(page * PAGE)..len.min((page + 1) * PAGE) {
                mark(&self.columns, sets, id, &entries[id * width..][..width]);
            }
        });
    }

    /// Whether some entry is so large that its level does not determine it.
    pub(super) fn is_coarse(&self) -> bool {
        self.coarse
    }

    /// Lists the sets of the vectors that exceed the positive part of `vector` somewhere.
    #[inline(always)]
    pub(super) fn exceeding<T: Entry>(&self, vector: &[T], list: &mut Vec<u32>) {
        list.resize(self.columns.len(), 0);
        for (number, column) in list.iter_mut().zip(&self.columns) {
            *number = column.first + level(&vector[column.place]).min(column.height);
        }
    }

    /// Lists the sets of the vectors that reach `stored` where it is positive and, if given, exceeds `floor`.
    #[inline(always)]
    pub(super) fn reaching<T: Entry>(&self, stored: &[T], floor: Option<&[T]>, list: &mut Vec<u32>) {
        list.resize(self.columns.len(), 0);
        let mut len = 0;
        for column in &self.columns {
            let entry = &stored[column.place];
            list[len] = column.first + level(entry) - 1;
            len += usize::from(entry.is_positive() & floor.is_none_or(|floor| *entry > floor[column.place]));
        }
        list.truncate(len);
    }

    /// The sets of the vectors that are positive, or else negative, in the chosen columns.
    pub(super) fn signed(&self, positive: bool, chosen: impl Fn(usize) -> bool) -> Vec<u32> {
        let columns = self.columns.iter().filter(|column| chosen(column.place));
        columns.map(|column| column.first - u32::from(!positive)).collect()
    }

    /// Those of `among`, on this page, that are in all the listed sets, or else in none.
    #[inline(always)]
    pub(super) fn select(&self, page: usize, mut among: Page, list: &[u32], in_all: bool) -> Page {
        let sets = &self.sets[page * self.count..][..self.count];
        for &number in list {
            among = among.keep(&sets[number as usize], in_all);
        }
        among
    }
}
