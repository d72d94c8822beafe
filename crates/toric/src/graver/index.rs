//! Vectors kept sideways: for each coordinate, sign and threshold, a bit set of those outside 0..=threshold.
//!
//! A question about signs and sizes is then a few unions and intersections, asked of 512 vectors at once. Thresholds
//! are exact for small entries and thin out geometrically, so an answer about large entries may err, in a known direction.

use crate::width::Entry;
use escalier_control::parallel::map_into;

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

    #[inline(always)]
    fn union(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a |= b);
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

/// The least and the greatest of 0 and the entries in each coordinate.
fn extremes<'a, T: Entry>(coordinates: usize, vectors: impl Iterator<Item = &'a [T]>) -> [Vec<T>; 2] {
    let (mut least, mut most) = (vec![T::zero(); coordinates], vec![T::zero(); coordinates]);
    for vector in vectors {
        for ((least, most), entry) in least.iter_mut().zip(&mut most).zip(vector) {
            (*least, *most) = (least.clone().min(entry.clone()), most.clone().max(entry.clone()));
        }
    }
    [least, most]
}

/// Puts vectors at their places in a block. Each entry is marked on its highest rung only, and the rest follows by unions.
fn fill<'a, T: Entry>(block: &mut [Bits], ladders: &[[Vec<u32>; 2]], vectors: impl Iterator<Item = (usize, &'a [T])>) {
    for (place, vector) in vectors {
        for (ladders, entry) in ladders.iter().zip(vector) {
            let set = ladders[usize::from(entry.is_negative())][grade(magnitude(entry)).saturating_sub(1)];
            block[set as usize].0[place / 64] |= u64::from(!entry.is_zero()) << (place % 64);
        }
    }
    for ladders in ladders {
        let signs = ladders.each_ref().map(|ladder| {
            let mut above = Bits::EMPTY;
            for &set in ladder.iter().rev() {
                above = above.union(&block[set as usize]);
                block[set as usize] = above;
            }
            above.minus(&block[ladder[ladder.len() - 1] as usize])
        });
        for (ladder, opposed) in ladders.iter().zip(signs.iter().rev()) {
            ladder.iter().for_each(|&set| block[set as usize] = block[set as usize].union(opposed));
        }
    }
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

    /// Adds the vectors with these names. Their sizes are those of their first `old` coordinates.
    pub(super) fn extend<'a, T: Entry>(
        &mut self,
        names: &[usize],
        old: usize,
        vector: impl Fn(usize) -> &'a [T] + Sync,
    ) {
        if names.is_empty() {
            return;
        }
        let (start, many) = (self.names.len(), names.len() > 2 * BLOCK);
        let extremes = |names: &[usize]| extremes(self.ladders.len(), names.iter().map(|&name| vector(name)));
        let extremes = map_into(if many { names.chunks(BLOCK).collect() } else { vec![names] }, many, extremes);
        extremes.iter().flatten().for_each(|vector| self.make_room(vector));
        self.names.extend(names);
        for &name in self.names.iter().step_by(BLOCK).skip(self.blocks.len()) {
            self.sizes.push(size(&vector(name)[..old]));
        }
        self.blocks.resize(self.sizes.len(), Vec::new());
        let fill = |(k, block): (usize, &mut Vec<Bits>)| {
            block.resize(self.sets, Bits::EMPTY);
            let places = start.max(k * BLOCK)..self.names.len().min((k + 1) * BLOCK);
            fill(block, &self.ladders, places.map(|place| (place % BLOCK, vector(self.names[place]))));
        };
        map_into(self.blocks.iter_mut().enumerate().skip(start / BLOCK).collect(), many, fill);
    }

    /// Lengthens the ladders until they reach beyond the entries of the vector.
    fn make_room<T: Entry>(&mut self, vector: &[T]) {
        for (ladders, entry) in self.ladders.iter_mut().zip(vector) {
            let ladder = &mut ladders[usize::from(entry.is_negative())];
            while ladder.len() <= grade(magnitude(entry)) {
                let last = ladder[ladder.len() - 1] as usize;
                self.blocks.iter_mut().for_each(|block| block.push(block[last]));
                ladder.push(self.sets as u32);
                self.sets += 1;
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
