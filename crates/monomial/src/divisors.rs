//! Finding the divisors and multiples of a monomial among many.
//!
//! For each variable and each exponent, a bit set holds the monomials that exceed it. The divisors of m are what
//! is left after striking out one set for each variable, so a query tests 512 monomials with each vector
//! instruction and has no branch that depends on them. Exponents from 64 on share a set with their neighbours,
//! and then the few candidates are tested one by one.

use crate::Monomial;
use escalier_arith::Kernel;
use smallvec::SmallVec;
use std::collections::BTreeMap;

/// A growing list of monomials that is searched by divisibility.
///
/// ```
/// use escalier_monomial::{DivisorIndex, Monomial};
///
/// let mut index = DivisorIndex::new();
/// let xy = index.insert(Monomial::new([1, 1])?);
/// let yy = index.insert(Monomial::new([0, 2])?);
/// assert_eq!(index.find_divisor(&Monomial::new([3, 1])?), Some(xy));
/// assert!(index.multiples(&Monomial::variable(1)).eq([xy, yy]));
/// # Ok::<(), escalier_monomial::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    monomials: Vec<Monomial>,
    shelves: BTreeMap<u32, Shelf>,
    kernel: Kernel,
}

/// The monomials of one position.
#[derive(Clone, Debug, Default)]
struct Shelf {
    /// By increasing variable, and then for each level, the number of the set whose exponents have a higher level.
    above: Vec<(usize, Vec<u32>)>,
    sets: usize,
    pages: Vec<Page>,
    /// Whether some exponent is so large that its level does not determine it.
    coarse: bool,
}

/// Up to 512 monomials, and their part of each set. Set 0 is empty.
#[derive(Clone, Debug, Default)]
struct Page {
    ids: Vec<usize>,
    present: Bits,
    sets: Vec<Bits>,
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Bits([u64; 8]);

type Sets = SmallVec<[u32; 64]>;

/// Room for the numbers of sets. It is filled in place, since moving it costs as much as a short search.
#[inline(always)]
fn room() -> Sets {
    Sets::from_buf([0; 64])
}

const EXACT: u32 = 64;

/// Small exponents are their own level, and larger ones keep their six leading bits.
#[inline(always)]
fn level(exponent: u32) -> usize {
    #[cold]
    fn coarse(exponent: u32) -> usize {
        let dropped = exponent.ilog2() - 5;
        (32 * dropped + (exponent >> dropped)) as usize
    }
    if exponent < EXACT { exponent as usize } else { coarse(exponent) }
}

/// The exponents of a monomial, for variables that are asked for in increasing order.
fn in_turn(monomial: &Monomial) -> impl FnMut(usize) -> u32 {
    let mut rest = monomial.powers.as_slice();
    move |variable| {
        while rest.first().is_some_and(|power| (power.0 as usize) < variable) {
            rest = &rest[1..];
        }
        rest.first().filter(|power| power.0 as usize == variable).map_or(0, |power| power.1)
    }
}

impl DivisorIndex {
    /// An empty index.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a monomial and returns its id. Ids count from 0.
    pub fn insert(&mut self, monomial: Monomial) -> usize {
        let shelf = self.shelves.entry(monomial.position()).or_default();
        if shelf.pages.last().is_none_or(|page| page.ids.len() == 512) {
            shelf.pages.push(Page { sets: vec![Bits::default(); shelf.sets + 1], ..Page::default() });
        }
        let last = shelf.pages.len() - 1;
        for (variable, exponent) in monomial.powers() {
            let place = shelf.above.binary_search_by_key(&variable, |sets| sets.0).unwrap_or_else(|place| {
                shelf.above.insert(place, (variable, Vec::new()));
                place
            });
            let sets = &mut shelf.above[place].1;
            while sets.len() < level(exponent) {
                shelf.sets += 1;
                sets.push(shelf.sets as u32);
                shelf.pages.iter_mut().for_each(|page| page.sets.push(Bits::default()));
            }
            let page = &mut shelf.pages[last];
            sets[..level(exponent)].iter().for_each(|&set| page.sets[set as usize].set(page.ids.len(), true));
            shelf.coarse |= exponent >= EXACT;
        }
        let page = &mut shelf.pages[last];
        page.present.set(page.ids.len(), true);
        page.ids.push(self.monomials.len());
        self.monomials.push(monomial);
        self.monomials.len() - 1
    }

    /// Leaves a monomial out of later searches. It keeps its id, and [`get`](Self::get) still returns it.
    pub fn remove(&mut self, id: usize) {
        if let Some(shelf) = self.monomials.get(id).and_then(|monomial| self.shelves.get_mut(&monomial.position())) {
            let place = shelf.pages.partition_point(|page| page.ids[0] <= id) - 1;
            let page = &mut shelf.pages[place];
            page.present.set(page.ids.partition_point(|&other| other < id), false);
        }
    }

    fn shelf(&self, position: u32) -> &Shelf {
        static EMPTY: Shelf = Shelf { above: Vec::new(), sets: 0, pages: Vec::new(), coarse: false };
        self.shelves.get(&position).unwrap_or(&EMPTY)
    }

    /// The monomial with this id.
    pub fn get(&self, id: usize) -> Option<&Monomial> {
        self.monomials.get(id)
    }

    /// The least id of a divisor of `monomial`.
    pub fn find_divisor(&self, monomial: &Monomial) -> Option<usize> {
        self.first_divisor(monomial.position(), in_turn(monomial), |other| other.divides(monomial))
    }

    /// The ids of the divisors of `monomial`, in increasing order.
    pub fn divisors<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = usize> + 'a {
        self.divisors_from(0, monomial)
    }

    /// The divisors with ids from `first` on.
    #[doc(hidden)]
    pub fn divisors_from<'a>(&'a self, first: usize, monomial: &'a Monomial) -> impl Iterator<Item = usize> + 'a {
        let shelf = self.shelf(monomial.position());
        let pages = &shelf.pages[shelf.pages.partition_point(|page| page.ids[page.ids.len() - 1] < first)..];
        let mut sets = room();
        let len = shelf.exceeding(in_turn(monomial), &mut sets).len();
        sets.truncate(len);
        let candidates = self.outside(pages, sets);
        candidates.filter(move |&id| id >= first && (!shelf.coarse || self.monomials[id].divides(monomial)))
    }

    /// The least id of a divisor of a monomial that is given by its position and a function for its exponents.
    #[doc(hidden)]
    #[inline]
    #[expect(clippy::redundant_closure, reason = "a call through `&exponent` is not inlined, and this is a hot loop")]
    pub fn find_divisor_by(&self, position: u32, exponent: impl Fn(usize) -> u32) -> Option<usize> {
        self.first_divisor(
            position,
            #[inline(always)]
            |variable| exponent(variable),
            |other| other.powers().all(|(v, e)| e <= exponent(v)),
        )
    }

    #[inline(always)]
    fn first_divisor(
        &self,
        position: u32,
        exponent: impl FnMut(usize) -> u32,
        divides: impl Fn(&Monomial) -> bool,
    ) -> Option<usize> {
        let (shelf, mut room) = (self.shelf(position), room());
        self.outside(&shelf.pages, shelf.exceeding(exponent, &mut room))
            .find(|&id| !shelf.coarse || divides(&self.monomials[id]))
    }

    /// The ids on some pages that are in none of the sets.
    #[inline(always)]
    fn outside<'a, S: AsRef<[u32]>>(&self, pages: &'a [Page], sets: S) -> impl Iterator<Item = usize> + use<'a, S> {
        let (kernel, mut pages, mut ids, mut left) = (self.kernel, pages.iter(), &[][..], Bits::default());
        std::iter::from_fn(move || {
            if left.is_empty() {
                (ids, left) = kernel.vectorize(
                    #[inline(always)]
                    || loop {
                        let page = pages.next()?;
                        let left = page.outside(sets.as_ref());
                        if !left.is_empty() {
                            break Some((&page.ids[..], left));
                        }
                    },
                )?;
            }
            left.pop().map(|slot| ids[slot])
        })
    }

    /// The ids of the multiples of `monomial`, in increasing order.
    pub fn multiples<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = usize> + 'a {
        let shelf = self.shelf(monomial.position());
        let reaching = shelf.reaching(monomial.powers());
        let candidates = shelf
            .pages
            .iter()
            .flat_map(move |page| page.inside(page.present, &reaching).slots().map(|slot| page.ids[slot]));
        candidates.filter(|&id| monomial.divides(&self.monomials[id]))
    }

    /// Of the ids below `end`, one for each minimal generator of the colon ideal by `monomial`: the partners of its
    /// essential pairs. Among equal quotients, one coprime to `monomial` is chosen if there is one, and else the oldest.
    #[doc(hidden)]
    pub fn minimal_quotients(&self, monomial: &Monomial, end: usize) -> Vec<usize> {
        let (shelf, mut room, mut exponent) = (self.shelf(monomial.position()), room(), in_turn(monomial));
        // A quotient is in more than one of these sets if its degree is at least 2.
        let mut twice = Sets::from_slice(shelf.exceeding(|variable| exponent(variable).saturating_add(1), &mut room));
        let exceeding = shelf.exceeding(in_turn(monomial), &mut room);
        twice.extend_from_slice(exceeding);
        let mut left: Vec<_> =
            shelf.pages.iter().take_while(|page| page.ids[0] < end).map(|page| page.present_below(end)).collect();
        let mut minimal = Vec::new();
        // Quotients of degree 1, and then those in few variables, strike out most of the others unseen.
        let rounds = [(1, &twice[..]), (1, exceeding), (2, exceeding), (usize::MAX, exceeding)];
        for (most, sets) in rounds.into_iter().skip(if shelf.coarse { 3 } else { 0 }) {
            if left.iter().all(Bits::is_empty) {
                break;
            }
            let mut candidates = Vec::new();
            for (number, page) in shelf.pages[..left.len()].iter().enumerate().filter(|page| !left[page.0].is_empty()) {
                for slot in left[number].without(page.in_more_than(most, sets)).slots() {
                    let powers = self.monomials[page.ids[slot]].powers();
                    let (degree, shared) = powers.fold((0, false), |(degree, shared), (variable, exponent)| {
                        let common = monomial.exponent(variable);
                        (degree + u64::from(exponent.saturating_sub(common)), shared || common > 0)
                    });
                    candidates.push((degree, shared, number, slot));
                }
            }
            candidates.sort_unstable();
            for (.., number, slot) in candidates {
                if left[number].0[slot / 64] >> (slot % 64) & 1 == 1 {
                    let id = shelf.pages[number].ids[slot];
                    let powers = self.monomials[id].powers().filter(|&(v, e)| e > monomial.exponent(v));
                    self.strike_multiples(shelf, &mut left, powers);
                    minimal.push(id);
                }
            }
        }
        minimal
    }

    fn strike_multiples(&self, shelf: &Shelf, left: &mut [Bits], powers: impl Iterator<Item = (usize, u32)> + Clone) {
        let reaching = shelf.reaching(powers.clone());
        for (page, left) in shelf.pages.iter().zip(left) {
            let mut struck = page.inside(*left, &reaching);
            for slot in shelf.coarse.then(|| struck.slots()).into_iter().flatten() {
                struck.set(slot, powers.clone().all(|(v, e)| self.monomials[page.ids[slot]].exponent(v) >= e));
            }
            *left = left.without(struck);
        }
    }
}

impl FromIterator<Monomial> for DivisorIndex {
    fn from_iter<I: IntoIterator<Item = Monomial>>(monomials: I) -> Self {
        let mut index = Self::new();
        monomials.into_iter().for_each(|monomial| _ = index.insert(monomial));
        index
    }
}

impl Shelf {
    /// The sets of the monomials that exceed these exponents in some variable.
    #[inline(always)]
    fn exceeding<'a>(&self, mut exponent: impl FnMut(usize) -> u32, room: &'a mut Sets) -> &'a [u32] {
        if room.len() < self.above.len() {
            *room = Sets::from_elem(0, self.above.len());
        }
        let (list, mut len) = (room.as_mut_slice(), 0);
        for (variable, sets) in &self.above {
            let level = level(exponent(*variable));
            list[len] = sets[level.min(sets.len() - 1)];
            len += usize::from(level < sets.len());
        }
        &list[..len]
    }

    /// The sets of the monomials whose levels reach those of `powers`.
    fn reaching(&self, powers: impl Iterator<Item = (usize, u32)>) -> Sets {
        let set = |(variable, exponent)| {
            let place = self.above.binary_search_by_key(&variable, |sets| sets.0).ok()?;
            self.above[place].1.get(level(exponent) - 1).copied()
        };
        powers.map(|power| set(power).unwrap_or(0)).collect()
    }
}

impl Page {
    #[inline(always)]
    fn set(&self, number: u32) -> &Bits {
        &self.sets[number as usize]
    }

    fn present_below(&self, end: usize) -> Bits {
        let count = self.ids.partition_point(|&id| id < end);
        self.present.without(Bits(std::array::from_fn(|i| u64::MAX.unbounded_shl(count.saturating_sub(64 * i) as u32))))
    }

    /// The present monomials that are in none of the sets.
    #[inline(always)]
    fn outside(&self, sets: &[u32]) -> Bits {
        // A step for a single set is so short that the loop around it would set the pace.
        let ((pairs, rest), mut left) = (sets.as_chunks(), self.present);
        for &[first, second] in pairs {
            left = left.without(*self.set(first)).without(*self.set(second));
        }
        left.without(*self.set(rest.first().copied().unwrap_or(0)))
    }

    /// Those of `among` that are in all of the sets.
    fn inside(&self, among: Bits, sets: &[u32]) -> Bits {
        sets.iter().fold(among, |left, &set| left.zip(*self.set(set), |a, b| a & b))
    }

    /// The monomials that are in more than `most` of the sets. It counts up to 3, and beyond that finds none.
    fn in_more_than(&self, most: usize, sets: &[u32]) -> Bits {
        let mut more_than = [Bits::default(); 3];
        for &set in sets.iter().filter(|_| most < 3) {
            let carry = |from: Bits, to: Bits| from.zip(*self.set(set), |a, b| a & b).zip(to, |a, b| a | b);
            let [once, twice, thrice] = more_than;
            more_than = [carry(Bits([u64::MAX; 8]), once), carry(once, twice), carry(twice, thrice)];
        }
        more_than[most.min(2)]
    }
}

impl Bits {
    fn set(&mut self, slot: usize, member: bool) {
        self.0[slot / 64] = self.0[slot / 64] & !(1 << (slot % 64)) | u64::from(member) << (slot % 64);
    }

    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Removes the least member.
    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        let words = (0..8).fold(0u32, |words, i| words | u32::from(self.0[i] != 0) << i);
        let place = words.trailing_zeros() as usize;
        let word = self.0.get_mut(place)?;
        Some(place * 64 + std::mem::replace(word, *word & (*word - 1)).trailing_zeros() as usize)
    }

    /// The members, in increasing order.
    #[inline(always)]
    fn slots(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.pop())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_agree_with_a_scan() {
        let mut rng = fastrand::Rng::with_seed(2);
        for (size, variables, bound) in [(10, 3, 4), (700, 9, 3), (1500, 5, 12), (300, 3, 300), (200, 2, 1 << 31)] {
            let mut random = || Monomial::new((0..variables).map(|_| rng.u32(..bound))).unwrap().at(rng.u32(..2));
            let monomials: Vec<_> = (0..size).map(|_| random()).collect();
            let mut index: DivisorIndex = monomials.iter().cloned().collect();
            (0..size).step_by(7).for_each(|id| index.remove(id));
            let scan = |keep: &dyn Fn(&Monomial) -> bool| -> Vec<_> {
                (0..size).filter(|&id| id % 7 != 0 && keep(&monomials[id])).collect()
            };
            for query in (0..30).map(|_| random()) {
                assert_eq!(index.divisors(&query).collect::<Vec<_>>(), scan(&|m| m.divides(&query)));
                assert!(index.divisors_from(size / 2, &query).eq(index.divisors(&query).filter(|&id| id >= size / 2)));
                assert_eq!(index.multiples(&query).collect::<Vec<_>>(), scan(&|m| query.divides(m)));
                let end = size - query.degree() as usize % size / 2;
                let lcms: Vec<_> =
                    index.minimal_quotients(&query, end).iter().map(|&id| monomials[id].lcm(&query)).collect();
                let divisors = |m: &Monomial| lcms.iter().filter(|lcm| lcm.divides(m)).count();
                assert!(lcms.iter().all(|lcm| divisors(lcm) == 1));
                let missed = scan(&|m| m.position() == query.position() && divisors(&m.lcm(&query)) == 0);
                assert!(missed.iter().all(|&id| id >= end));
                assert!(index.minimal_quotients(&query, end).iter().all(|&id| id < end));
            }
        }
    }
}
