//! Which rays on opposite sides of a hyperplane are adjacent. Only their supports are needed to tell.
//!
//! Two rays are adjacent just when they lie in one orthant and no third has its support in the union of theirs. In
//! dimension d they then have at least d − 2 zeros in common, and few pairs pass that test.

use super::supports::{Supports, insert, members};
use super::tree::Tree;
use crate::parallel::map_chunks;
use crate::{Control, Result};
use escalier_arith::Kernel;
use std::cmp::Ordering;

/// The adjacent pairs of rays on opposite `sides`. If the rays 2k and 2k + 1 are opposite, as `is_symmetric` says, only
/// one of two opposite pairs is listed.
pub(super) fn pairs(
    supports: &Supports,
    sides: &[Ordering],
    dimension: usize,
    is_symmetric: bool,
    control: &Control,
) -> Result<Vec<[usize; 2]>> {
    let on = |side| (0..sides.len()).filter(move |&ray| sides[ray] == side);
    let smaller =
        if on(Ordering::Less).count() <= on(Ordering::Greater).count() { Ordering::Less } else { Ordering::Greater };
    let few = Vec::from_iter(on(smaller));
    let (largest_union, kernel) = (supports.columns + 2 - dimension, Kernel::best());
    // A ray plays no part if it is too far even from what the supports of the few have in common.
    let mut shared = vec![!0; supports.words];
    few.iter().for_each(|&u| shared.iter_mut().zip(supports.get(u)).for_each(|(shared, word)| *shared &= word));
    let mut near = Vec::new();
    kernel.vectorize(
        #[inline(always)]
        || {
            for ray in 0..sides.len() {
                let union = shared.iter().zip(supports.get(ray)).map(|(a, b)| (a | b).count_ones() as usize);
                if union.sum::<usize>() <= largest_union {
                    near.push(ray);
                }
            }
        },
    );
    let many = Vec::from_iter(near.iter().copied().filter(|&ray| sides[ray] == smaller.reverse()));
    if few.is_empty() || many.is_empty() {
        return Ok(Vec::new());
    }
    let is_degenerate = |&&u: &&usize| size(supports.get(u)) + 1 < largest_union;
    let degenerate = few.iter().filter(is_degenerate).count();
    let all = (degenerate > 0).then(|| Tree::new(supports, near, 16 * degenerate));
    let chunk = (1_usize << 20).div_ceil(many.len()).max(16);
    let partners = Tree::new(supports, many, few.len());
    let search = Search { supports, sides, partners, all, largest_union, is_symmetric, control };
    let parts = map_chunks(&few, chunk, |rays| {
        kernel.vectorize(
            #[inline(always)]
            || match supports.words {
                // Each of these calls is compiled for its own number of words.
                1 => search.pairs_of(rays, 1),
                2 => search.pairs_of(rays, 2),
                words => search.pairs_of(rays, words),
            },
        )
    })?;
    Ok(parts.concat())
}

#[inline(always)]
fn size(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline(always)]
fn shared_size(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

#[inline(always)]
fn are_disjoint(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |any, (a, b)| any | a & b) == 0
}

struct Search<'a> {
    supports: &'a Supports,
    sides: &'a [Ordering],
    /// The rays of the larger side.
    partners: Tree,
    /// The rays of all sides, if some ray of the smaller side has more zeros than an extreme ray needs.
    all: Option<Tree>,
    /// The most bits that the supports of two adjacent rays can have together.
    largest_union: usize,
    is_symmetric: bool,
    control: &'a Control,
}

impl Search<'_> {
    /// The pairs of some rays of the smaller side.
    ///
    /// Call the bits that v has and u lacks the excess of v. The neighbours of u are the rays of minimal excess. So an
    /// excess of one bit proves that v is a neighbour, and that no other ray with this bit is one.
    #[inline(always)]
    fn pairs_of(&self, rays: &[usize], words: usize) -> Result<Vec<[usize; 2]>> {
        let (mut pairs, mut candidates, mut witnesses) = (Vec::new(), Vec::new(), Vec::new());
        let mut masks = [(); 4].map(|()| vec![0; words]);
        let [lacking, barred, single, outside] = masks.each_mut().map(|mask| &mut mask[..words]);
        for &u in rays {
            self.control.check()?;
            let own = &self.supports.get(u)[..words];
            let room = self.largest_union - size(own);
            let is_listed = |v: usize| !self.is_symmetric || u < v ^ 1;
            lacking.iter_mut().zip(own).for_each(|(lacking, own)| *lacking = !own);
            barred.fill(0);
            members(own.iter().copied())
                .filter_map(|bit| self.supports.opposed[bit])
                .for_each(|bit| insert(barred, bit));
            let all = self.all.as_ref().filter(|_| room > 1);
            single.fill(0);
            all.unwrap_or(&self.partners).find(
                words,
                #[inline(always)]
                |set| are_disjoint(set, barred) & (shared_size(set, lacking) <= 1),
                #[inline(always)]
                |v, set| {
                    single
                        .iter_mut()
                        .zip(set)
                        .zip(&*lacking)
                        .for_each(|((single, set), lacking)| *single |= set & lacking);
                    pairs.extend((self.sides[v] == self.sides[u].reverse() && is_listed(v)).then_some([u, v]));
                    false
                },
            );
            let Some(all) = all else { continue };
            barred.iter_mut().zip(&*single).for_each(|(barred, single)| *barred |= single);
            candidates.clear();
            self.partners.find(
                words,
                #[inline(always)]
                |set| are_disjoint(set, barred) & (shared_size(set, lacking) <= room),
                #[inline(always)]
                |v, _| {
                    candidates.extend(is_listed(v).then_some(v));
                    false
                },
            );
            // A ray that refutes one candidate often refutes the next ones too.
            witnesses.clear();
            for &v in &candidates {
                let other = &self.supports.get(v)[..words];
                outside
                    .iter_mut()
                    .zip(&*lacking)
                    .zip(other)
                    .for_each(|((out, lacking), other)| *out = lacking & !other);
                let is_inside = |set: &[u64]| are_disjoint(set, outside);
                if witnesses.iter().rev().take(64).any(|&w| w != v && is_inside(&self.supports.get(w)[..words])) {
                    continue;
                }
                let witness = all.find(words, is_inside, |w, _| w != u && w != v);
                pairs.extend(witness.is_none().then_some([u, v]));
                witnesses.push(witness.unwrap_or(v));
            }
        }
        Ok(pairs)
    }
}
