//! Vectors kept sideways: for each coordinate, sign and threshold, a bit set of those outside 0..=threshold.
//!
//! A question about signs and sizes is then a few unions and intersections, asked of 512 vectors at once. Thresholds
//! are exact for small entries and thin out geometrically, so an answer about large entries may err, in a known direction.

use crate::width::Entry;

/// The vectors in a block.
pub(super) const BLOCK: usize = 512;

/// A subset of one block.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Bits([u64; BLOCK / 64]);

impl Bits {
    const EMPTY: Self = Self([0; BLOCK / 64]);

    /// The first `count` vectors, or all.
    #[inline(always)]
    pub(super) fn first(count: usize) -> Self {
        if count >= BLOCK {
            return Self([!0; BLOCK / 64]);
        }
        let mut bits = Self::EMPTY;
        bits.0[..count / 64].fill(!0);
        bits.0[count / 64] = (1 << (count % 64)) - 1;
        bits
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Removes the least member.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let (k, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(64 * k + bit)
    }

    #[inline(always)]
    pub(super) fn minus(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a &= !b);
        self
    }

    /// The members that lie in none of these sets of the block.
    #[inline(always)]
    pub(super) fn in_none(mut self, block: &[Self], sets: &[u32]) -> Self {
        for &set in sets {
            self = self.minus(&block[set as usize]);
        }
        self
    }

    /// The members that lie in all of these sets of the block.
    #[inline(always)]
    pub(super) fn in_all(mut self, block: &[Self], sets: &[u32]) -> Self {
        for &set in sets {
            self.0.iter_mut().zip(&block[set as usize].0).for_each(|(a, b)| *a &= b);
        }
        self
    }
}

/// The absolute value, or `u64::MAX` if it is greater.
#[inline(always)]
pub(super) fn magnitude<T: Entry>(entry: &T) -> u64 {
    entry.to_i64().map_or(u64::MAX, i64::unsigned_abs)
}

/// The 1-norm, or `u64::MAX` if it may be greater.
#[inline(always)]
pub(super) fn size<T: Entry>(vector: &[T]) -> u64 {
    if size_of::<T>() == 2 {
        return vector.iter().map(magnitude).fold(0, u64::wrapping_add);
    }
    vector.iter().map(magnitude).fold(0, u64::saturating_add)
}

/// A monotone scale for magnitudes: exact below 128, then 16 steps for each doubling.
#[inline(always)]
fn grade(magnitude: u64) -> usize {
    if magnitude < 128 {
        return magnitude as usize;
    }
    let shift = magnitude.ilog2() - 4;
    64 + 16 * shift as usize + (magnitude >> shift) as usize
}

/// Vectors in the order of their insertion, which is by increasing norm.
pub(super) struct Index {
    /// For each coordinate and sign, the set of each grade. The last holds just the vectors of the other sign.
    ladders: Vec<[Vec<u32>; 2]>,
    /// For each block, its part of every set.
    blocks: Vec<Vec<Bits>>,
    sets: usize,
    /// The size of the first vector of each block.
    sizes: Vec<u64>,
    names: Vec<usize>,
}

impl Index {
    pub(super) fn new(coordinates: usize) -> Self {
        let ladders = (0..coordinates as u32).map(|i| [vec![2 * i], vec![2 * i + 1]]).collect();
        Self { ladders, blocks: Vec::new(), sets: 2 * coordinates, sizes: Vec::new(), names: Vec::new() }
    }

    /// What the caller calls the vectors.
    pub(super) fn names(&self) -> &[usize] {
        &self.names
    }

    pub(super) fn blocks(&self) -> &[Vec<Bits>] {
        &self.blocks
    }

    pub(super) fn insert<T: Entry>(&mut self, name: usize, vector: &[T], size: u64) {
        let (block, place) = (self.names.len() / BLOCK, self.names.len() % BLOCK);
        if place == 0 {
            self.blocks.push(vec![Bits::EMPTY; self.sets]);
            self.sizes.push(size);
        }
        self.names.push(name);
        for (ladders, entry) in self.ladders.iter_mut().zip(vector).filter(|(_, entry)| !entry.is_zero()) {
            let (side, grade) = (usize::from(entry.is_negative()), grade(magnitude(entry)));
            while ladders[side].len() <= grade {
                let last = ladders[side][ladders[side].len() - 1] as usize;
                self.blocks.iter_mut().for_each(|block| block.push(block[last]));
                ladders[side].push(self.sets as u32);
                self.sets += 1;
            }
            let block = &mut self.blocks[block];
            for &set in ladders[side][..grade].iter().chain(&ladders[1 - side]) {
                block[set as usize].0[place / 64] |= 1 << (place % 64);
            }
        }
    }

    /// The vectors whose entry has the other sign or a higher grade than `magnitude`. So it exceeds `magnitude`, and
    /// the entries of the given sign that are left out are at most what shares its grade.
    #[inline(always)]
    pub(super) fn outside(&self, coordinate: usize, negative: bool, magnitude: u64) -> u32 {
        let ladder = &self.ladders[coordinate][usize::from(negative)];
        ladder[grade(magnitude).min(ladder.len() - 1)]
    }

    /// A set that leaves out only entries of the given sign, or zero, that are less than `magnitude`.
    #[inline(always)]
    pub(super) fn not_below(&self, coordinate: usize, negative: bool, magnitude: u64) -> Option<u32> {
        let ladder = &self.ladders[coordinate][usize::from(negative)];
        Some(ladder[grade(magnitude).checked_sub(1)?.min(ladder.len() - 1)])
    }

    /// The vectors whose entry has the other sign.
    #[inline(always)]
    pub(super) fn opposed(&self, coordinate: usize, negative: bool) -> u32 {
        let ladder = &self.ladders[coordinate][usize::from(negative)];
        ladder[ladder.len() - 1]
    }

    /// The first name that `accept` takes. It is offered every vector up to size `limit` that lies between 0 and
    /// `vector` in each coordinate, and perhaps others. `sets` is scratch space.
    #[inline(always)]
    pub(super) fn find_below<T: Entry>(
        &self,
        vector: &[T],
        limit: u64,
        sets: &mut Vec<u32>,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        sets.resize(self.ladders.len(), 0);
        for (i, (set, entry)) in sets.iter_mut().zip(vector).enumerate() {
            *set = self.outside(i, entry.is_negative(), magnitude(entry));
        }
        for (k, block) in self.blocks.iter().enumerate() {
            if self.sizes[k] > limit {
                break;
            }
            let mut found = Bits::first(self.names.len() - k * BLOCK).in_none(block, sets);
            if found.is_empty() {
                continue;
            }
            while let Some(place) = found.pop() {
                if accept(self.names[k * BLOCK + place]) {
                    return Some(self.names[k * BLOCK + place]);
                }
            }
        }
        None
    }
}
