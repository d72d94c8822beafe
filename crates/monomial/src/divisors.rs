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
    ids: Vec<usize>,
    present: Set,
    /// By increasing variable, and then for each level, the monomials whose exponent has a higher level.
    above: Vec<(usize, Vec<Set>)>,
    /// Whether some exponent is so large that its level does not determine it.
    coarse: bool,
}

type Block = [u64; 8];
type Set = SmallVec<[Block; 1]>;

const EXACT: u32 = 64;

/// Small exponents are their own level, and larger ones keep their six leading bits.
#[inline(always)]
fn level(exponent: u32) -> usize {
    let dropped = (exponent | (EXACT - 1)).ilog2() - 5;
    (32 * dropped + (exponent >> dropped)) as usize
}

impl DivisorIndex {
    /// An empty index.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a monomial and returns its id. Ids count from 0.
    pub fn insert(&mut self, monomial: Monomial) -> usize {
        let shelf = self.shelves.entry(monomial.position()).or_default();
        let slot = shelf.ids.len();
        let mark = |set: &mut Set| {
            set.resize(slot / 512 + 1, Block::default());
            set.as_flattened_mut()[slot / 64] |= 1 << (slot % 64);
        };
        mark(&mut shelf.present);
        for (variable, exponent) in monomial.powers() {
            let place = shelf.above.binary_search_by_key(&variable, |sets| sets.0).unwrap_or_else(|place| {
                shelf.above.insert(place, (variable, Vec::new()));
                place
            });
            let sets = &mut shelf.above[place].1;
            sets.resize(sets.len().max(level(exponent)), Set::new());
            sets[..level(exponent)].iter_mut().for_each(mark);
            shelf.coarse |= exponent >= EXACT;
        }
        shelf.ids.push(self.monomials.len());
        self.monomials.push(monomial);
        self.monomials.len() - 1
    }

    /// Leaves a monomial out of later searches. It keeps its id, and [`get`](Self::get) still returns it.
    pub fn remove(&mut self, id: usize) {
        if let Some(shelf) = self.monomials.get(id).and_then(|monomial| self.shelves.get_mut(&monomial.position())) {
            let slot = shelf.ids.partition_point(|&other| other < id);
            shelf.present.as_flattened_mut()[slot / 64] &= !(1 << (slot % 64));
        }
    }

    /// The monomial with this id.
    pub fn get(&self, id: usize) -> Option<&Monomial> {
        self.monomials.get(id)
    }

    /// The least id of a divisor of `monomial`.
    pub fn find_divisor(&self, monomial: &Monomial) -> Option<usize> {
        self.divisors(monomial).next()
    }

    /// The ids of the divisors of `monomial`, in increasing order.
    pub fn divisors<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = usize> + 'a {
        self.divisors_by(monomial.position(), |variable| monomial.exponent(variable))
    }

    /// The divisors of a monomial that is given by its position and a function for its exponents.
    #[doc(hidden)]
    #[inline]
    pub fn divisors_by(&self, position: u32, exponent: impl Fn(usize) -> u32) -> impl Iterator<Item = usize> {
        let shelf = self.shelves.get(&position);
        let mut left = shelf.map_or_else(Set::new, |shelf| Set::from_slice(&shelf.present));
        self.kernel.vectorize(
            #[inline(always)]
            || {
                let left = left.as_mut_slice();
                for (variable, sets) in shelf.map_or(&[][..], |shelf| &shelf.above) {
                    if let Some(set) = sets.get(level(exponent(*variable))) {
                        combine(left, set, |left, set| left & !set);
                    }
                }
            },
        );
        let (ids, coarse) = shelf.map_or((&[][..], false), |shelf| (&shelf.ids, shelf.coarse));
        let divides = move |&id: &usize| !coarse || self.monomials[id].powers().all(|(v, e)| e <= exponent(v));
        slots(left).map(|slot| ids[slot]).filter(divides)
    }

    /// The ids of the multiples of `monomial`, in increasing order.
    pub fn multiples<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = usize> + 'a {
        let shelf = self.shelves.get(&monomial.position());
        let ids = shelf.into_iter().flat_map(|shelf| {
            let mut left = shelf.present.clone();
            shelf.keep_multiples(&mut left, monomial.powers());
            slots(left).map(|slot| shelf.ids[slot])
        });
        ids.filter(|&id| monomial.divides(&self.monomials[id]))
    }

    /// One id for each minimal generator of the colon ideal by `monomial`: the partners of its essential pairs.
    /// Among equal quotients, a monomial coprime to `monomial` is chosen if there is one.
    #[doc(hidden)]
    pub fn minimal_quotients(&self, monomial: &Monomial) -> Vec<usize> {
        let Some(shelf) = self.shelves.get(&monomial.position()) else { return Vec::new() };
        let (mut left, mut minimal) = (shelf.present.clone(), Vec::new());
        // Quotients in one variable strike out most of the others, which then need not be looked at.
        let mut first = left.clone();
        if shelf.ids.len() > 16 && !shelf.coarse {
            let mut once = Set::from_elem(Block::default(), left.len());
            for set in shelf.above.iter().filter_map(|(variable, sets)| sets.get(level(monomial.exponent(*variable)))) {
                let words = first.as_flattened_mut().iter_mut().zip(once.as_flattened_mut());
                for ((first, once), set) in words.zip(set.as_flattened()) {
                    *first &= !(*once & set);
                    *once |= set;
                }
            }
        }
        for round in [Some(first), None] {
            let rank = |slot: usize| {
                let other = &self.monomials[shelf.ids[slot]];
                let (degree, shared) = other.powers().fold((0, false), |(degree, shared), (variable, exponent)| {
                    let common = monomial.exponent(variable);
                    (degree + u64::from(exponent.saturating_sub(common)), shared || common > 0)
                });
                (degree, shared, slot)
            };
            let mut candidates: Vec<_> = slots(round.unwrap_or_else(|| left.clone())).map(rank).collect();
            candidates.sort_unstable();
            for (.., slot) in candidates {
                if left.as_flattened()[slot / 64] >> (slot % 64) & 1 == 1 {
                    minimal.push(shelf.ids[slot]);
                    let other = &self.monomials[shelf.ids[slot]];
                    self.strike_multiples(shelf, &mut left, other.powers().filter(|&(v, e)| e > monomial.exponent(v)));
                }
            }
        }
        minimal
    }

    fn strike_multiples(&self, shelf: &Shelf, left: &mut Set, powers: impl Iterator<Item = (usize, u32)>) {
        let powers: SmallVec<[_; 16]> = powers.collect();
        let mut struck = Set::from_slice(left);
        shelf.keep_multiples(&mut struck, powers.iter().copied());
        if !shelf.coarse {
            return combine(left, &struck, |left, struck| left & !struck);
        }
        for slot in slots(struck) {
            if powers.iter().all(|&(v, e)| self.monomials[shelf.ids[slot]].exponent(v) >= e) {
                left.as_flattened_mut()[slot / 64] &= !(1 << (slot % 64));
            }
        }
    }
}

impl Shelf {
    /// Keeps the monomials whose levels reach those of `powers`.
    fn keep_multiples(&self, left: &mut Set, powers: impl Iterator<Item = (usize, u32)>) {
        for (variable, exponent) in powers {
            let place = self.above.binary_search_by_key(&variable, |sets| sets.0).ok();
            let set = place.and_then(|place| self.above[place].1.get(level(exponent) - 1));
            let set = set.map_or(&[][..], |set| set);
            left.truncate(set.len());
            combine(left, set, |left, set| left & set);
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

#[inline(always)]
fn combine(target: &mut [Block], source: &[Block], operation: impl Fn(u64, u64) -> u64) {
    for (target, source) in target.iter_mut().zip(source) {
        *target = std::array::from_fn(|i| operation(target[i], source[i]));
    }
}

/// The members of a set, in increasing order.
#[inline]
fn slots(set: Set) -> impl Iterator<Item = usize> {
    let (mut next, mut bits) = (0, 0u64);
    std::iter::from_fn(move || {
        if bits == 0 {
            let words = set.as_flattened();
            next += words[next..].iter().position(|&word| word != 0)? + 1;
            bits = words[next - 1];
        }
        let slot = (next - 1) * 64 + bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(slot)
    })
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
                assert_eq!(index.multiples(&query).collect::<Vec<_>>(), scan(&|m| query.divides(m)));
                let lcms: Vec<_> =
                    index.minimal_quotients(&query).iter().map(|&id| monomials[id].lcm(&query)).collect();
                let divisors = |m: &Monomial| lcms.iter().filter(|lcm| lcm.divides(m)).count();
                assert!(lcms.iter().all(|lcm| divisors(lcm) == 1));
                assert_eq!(scan(&|m| m.position() == query.position() && divisors(&m.lcm(&query)) == 0), []);
            }
        }
    }
}
