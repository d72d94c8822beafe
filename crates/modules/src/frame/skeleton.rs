//! The leading terms of a Schreyer resolution, which follow from those of the Gröbner basis alone.
//!
//! If generators i and j < i of a level lead with mᵢe and mⱼe, the next level has a syzygy that leads with
//! (mⱼ : mᵢ)eᵢ, and the minimal ones among these quotients suffice.

use crate::{BigInt, Control, Error, ErrorKind, Grading, Limits, Monomial, Result};
use escalier_monomial::DivisorIndex;
use hashbrown::HashMap;
use std::cmp::Ordering;
use std::ops::Range;

/// The most generators in a frame, which then takes some gigabytes.
const MOST_GENERATORS: usize = 1 << 25;

/// A degree in the ring's grading, and a linear hash of that in a finer one. A collision only merges two blocks.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Degree {
    pub(super) given: Vec<i64>,
    pub(super) fine: u64,
}

/// The generators of one degree in a level.
pub(super) struct Block {
    pub(super) degree: Degree,
    /// The degree in positive weights.
    pub(super) height: i128,
    pub(super) members: Vec<u32>,
    /// The block of the same degree one level down. Only then can the differential have constant entries.
    pub(super) below: Option<usize>,
}

/// A basis vector of a level, whose image leads with `lead` times the basis vector `parent` one level down.
pub(super) struct Generator {
    pub(super) lead: Monomial,
    pub(super) parent: u32,
    pub(super) block: u32,
    /// Its place among the members of the block.
    pub(super) place: u32,
}

/// A free module of the frame. Its generators are sorted by parent.
#[derive(Default)]
pub(super) struct Level {
    pub(super) generators: Vec<Generator>,
    pub(super) blocks: Vec<Block>,
    /// Where the children of each parent end.
    ends: Vec<usize>,
    by_degree: HashMap<Degree, usize>,
}

impl Level {
    /// The generators that lead in this position.
    pub(super) fn children(&self, parent: u32) -> Range<usize> {
        parent.checked_sub(1).map_or(0, |before| self.ends[before as usize])..self.ends[parent as usize]
    }
}

/// How monomials are measured.
pub(super) struct Scales<'a> {
    pub(super) grading: &'a Grading,
    /// The combination of the grading's rows that is positive.
    pub(super) witness: Vec<BigInt>,
    /// The hash of each variable's fine degree.
    pub(super) fine: Vec<u64>,
}

impl Scales<'_> {
    fn raise(&self, degree: &Degree, monomial: &Monomial) -> Result<Degree> {
        let mut given = self.grading.degree(monomial)?;
        for (entry, &shift) in given.iter_mut().zip(&degree.given) {
            *entry = entry.checked_add(shift).ok_or_else(overflow)?;
        }
        let add = |sum: u64, (i, exponent): (usize, u32)| sum.wrapping_add(self.fine[i].wrapping_mul(exponent.into()));
        Ok(Degree { given, fine: monomial.powers().fold(degree.fine, add) })
    }

    fn push(&self, level: &mut Level, lead: Monomial, parent: u32, degree: Degree) -> Result<()> {
        let block = *level.by_degree.entry(degree.clone()).or_insert(level.blocks.len());
        if block == level.blocks.len() {
            let height: BigInt = self.witness.iter().zip(&degree.given).map(|(factor, entry)| factor * entry).sum();
            let height = i128::try_from(height).map_err(|_| overflow())?;
            level.blocks.push(Block { degree, height, members: Vec::new(), below: None });
        }
        let members = &mut level.blocks[block].members;
        members.push(level.generators.len() as u32);
        level.generators.push(Generator { lead, parent, block: block as u32, place: members.len() as u32 - 1 });
        Ok(())
    }
}

fn overflow() -> Error {
    Error::new(ErrorKind::Overflow, "the degree of a syzygy does not fit in 64 bits")
}

/// The order of leading monomials in one position: by degree, and then the last variables as late as can be.
///
/// The frame of a stable ideal is then its minimal resolution, and each level needs one variable less.
pub(super) fn sibling_order(a: &Monomial, b: &Monomial) -> Ordering {
    a.degree().cmp(&b.degree()).then_with(|| a.powers().rev().cmp(b.powers().rev()))
}

/// Levels 0 to `length + 1` of the frame, or fewer if it ends. `leads` are sorted by position and [`sibling_order`],
/// and lie within the limit on the degree.
pub(super) fn levels<'a>(
    scales: &Scales,
    shifts: Vec<Degree>,
    leads: impl Iterator<Item = &'a Monomial>,
    limits: Limits,
    control: &Control,
) -> Result<Vec<Level>> {
    let mut families = vec![Vec::new(); shifts.len()];
    leads.for_each(|lead| families[lead.position() as usize].push(lead.at(0)));
    let mut cover = Level::default();
    shifts.into_iter().try_for_each(|shift| scales.push(&mut cover, Monomial::one(), 0, shift))?;
    let (mut levels, mut size) = (vec![cover], 0);
    while limits.length.is_none_or(|length| levels.len() - 1 <= length) {
        let (last, mut next) = (&levels[levels.len() - 1], Level::default());
        let mut elders = DivisorIndex::new();
        for (parent, generator) in last.generators.iter().enumerate() {
            control.check()?;
            let leads = if levels.len() == 1 {
                std::mem::take(&mut families[parent])
            } else {
                quotients(last, parent, &mut elders)
            };
            for lead in leads {
                let degree = scales.raise(&last.blocks[generator.block as usize].degree, &lead)?;
                if limits.degree.is_none_or(|limit| degree.given[0] <= limit) {
                    scales.push(&mut next, lead, parent as u32, degree)?;
                }
            }
            next.ends.push(next.generators.len());
            if size + next.generators.len() > MOST_GENERATORS {
                let message = "the resolution's frame has more than 2^25 generators: limit its length or degree";
                return Err(Error::new(ErrorKind::Limit, message));
            }
        }
        if next.generators.is_empty() {
            break;
        }
        next.blocks.iter_mut().for_each(|block| block.below = last.by_degree.get(&block.degree).copied());
        size += next.generators.len();
        levels.push(next);
    }
    Ok(levels)
}

/// The leading monomials of the children of a generator. `elders` holds those of its earlier siblings.
fn quotients(level: &Level, index: usize, elders: &mut DivisorIndex) -> Vec<Monomial> {
    let Generator { lead, parent, .. } = &level.generators[index];
    let family = level.children(*parent);
    let (siblings, rank) = (&level.generators[family.clone()], index - family.start);
    // Most families consist of variables, which are their own quotients.
    if siblings[siblings.len() - 1].lead.degree() == 1 {
        return siblings[..rank].iter().map(|elder| elder.lead.clone()).collect();
    }
    if rank == 0 {
        *elders = DivisorIndex::new();
    }
    let mut leads: Vec<_> = elders.minimal_quotients(lead).into_iter().map(|j| siblings[j].lead.colon(lead)).collect();
    leads.sort_unstable_by(sibling_order);
    elders.insert(lead.clone());
    leads
}
