//! The supports of the rays, as bit sets. A column with one sign has a bit, and one with both has a bit for each.

use std::cmp::Ordering;

#[derive(Clone, Default)]
pub(super) struct Supports {
    /// The sets one after the other, with `words` words each.
    sets: Vec<u64>,
    count: usize,
    pub(super) words: usize,
    /// For each bit, that of the other sign in its column, if there is one.
    pub(super) opposed: Vec<Option<usize>>,
    pub(super) columns: usize,
}

pub(super) fn contains(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 == 1
}

pub(super) fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

/// The members of a set, in increasing order.
pub(super) fn members(set: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    set.enumerate().flat_map(|(k, word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * k + rest.trailing_zeros() as usize)
    })
}

impl Supports {
    #[inline(always)]
    pub(super) fn get(&self, ray: usize) -> &[u64] {
        &self.sets[ray * self.words..][..self.words]
    }

    pub(super) fn push_empty(&mut self) {
        self.count += 1;
        self.sets.resize(self.count * self.words, 0);
    }

    /// Adds the support of a ray between two others.
    pub(super) fn push_union(&mut self, u: usize, v: usize) {
        self.count += 1;
        (0..self.words).for_each(|k| self.sets.push(self.sets[u * self.words + k] | self.sets[v * self.words + k]));
    }

    /// Adds a column in which the rays have these signs.
    pub(super) fn add_column(&mut self, has_both: bool, sign: &dyn Fn(usize) -> Ordering) {
        let first = self.opposed.len();
        self.opposed.extend(if has_both { vec![Some(first + 1), Some(first)] } else { vec![None] });
        self.columns += 1;
        if self.opposed.len() > 64 * self.words {
            self.sets = (0..self.count).flat_map(|ray| self.get(ray).iter().copied().chain([0])).collect();
            self.words += 1;
        }
        for (ray, set) in self.sets.chunks_mut(self.words).enumerate() {
            match sign(ray) {
                Ordering::Equal => {}
                side => insert(set, first + usize::from(has_both && side.is_lt())),
            }
        }
    }

    pub(super) fn retain(&mut self, keep: &dyn Fn(usize) -> bool) {
        let (count, words) = (std::mem::take(&mut self.count), self.words);
        for ray in (0..count).filter(|&ray| keep(ray)) {
            self.sets.copy_within(ray * words..(ray + 1) * words, self.count * words);
            self.count += 1;
        }
        self.sets.truncate(self.count * words);
    }
}
